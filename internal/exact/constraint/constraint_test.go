package constraint_test

import (
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/property"
)

// shunning rejects the cycles that are listed from one node.
type shunning struct {
	constraint.Lazy
	node int32
	kept property.Set
	why  string
}

func (s shunning) Keeps() (property.Set, string) { return s.kept, s.why }
func (s shunning) Admits(cycle []int32) bool     { return cycle[0] != s.node }

func TestAPropertyOrATourNeedsEveryConstraint(t *testing.T) {
	p, _ := graph.NewProblem(t.Context(), 3, func(int, int) int64 { return 1 }, nil)
	m := constraint.Model{Problem: p}
	m.Impose(shunning{node: 0, kept: property.EveryNode | property.Reversible, why: "first"})
	m.Impose(shunning{node: 1, kept: property.EveryNode | property.Dominance, why: "second"})
	for needs, want := range map[property.Set]string{property.EveryNode: "", property.Dominance: "first", property.Reversible: "second"} {
		if got := m.Properties().Obstacle(needs); got != want {
			t.Errorf("against %b stands %q, want %q", needs, got, want)
		}
	}
	for first, cycle := range [][]int32{{0, 1, 2}, {1, 2, 0}, {2, 0, 1}} {
		if _, ok := m.TourCost(cycle); ok != (first == 2) {
			t.Errorf("%v is admitted: %t", cycle, ok)
		}
	}
}
