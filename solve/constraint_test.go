package solve_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// The ice cream, at node 4, must be among the first three deliveries.
func ExampleConstraint() {
	in, _ := tsp.New("round", tsp.Euc2D, []tsp.Point{{X: 0, Y: 0}, {X: 10, Y: 0}, {X: 20, Y: 0}, {X: 30, Y: 5}, {X: 30, Y: 20}, {X: 20, Y: 20}, {X: 10, Y: 20}, {X: 0, Y: 20}})
	const iceCream, latest = 4, 3
	soon := solve.Constraint{
		Name:   "ice cream",
		Admits: func(tour tsp.Tour) bool { return slices.Index(tour, iceCream) <= latest },
		// Once the first two deliveries are decided and it is not among them, it must come next.
		Propagate: func(d solve.Domains) bool {
			at := 0
			for range latest - 1 {
				next, decided := d.Next(at)
				if !decided || next == iceCream {
					return true
				}
				at = next
			}
			for next := range d.Successors(at) {
				if next != iceCream {
					d.Forbid(at, next)
				}
			}
			return true
		},
	}
	result, err := solve.Solve(context.Background(), in, solve.Options{Constraints: []solve.Constraint{soon}})
	fmt.Println(result.Status, result.Cost, result.Tour, err)
	// Output: optimal 108 [0 2 3 4 5 6 7 1] <nil>
}

func TestAFaultyConstraintNeverYieldsATourThatItRejects(t *testing.T) {
	in := uniform(t, 9, 3)
	admits := func(tour tsp.Tour) bool { return tour[4] == 1 && tour[1] > 5 }
	calls := 0
	for name, c := range map[string]solve.Constraint{
		"":              {Admits: admits, Propagate: func(d solve.Domains) bool { d.Forbid(0, 6); d.Forbid(3, 1); return true }},
		"has no Admits": {},
		"panicked: oops": {Admits: func(tour tsp.Tour) bool {
			if calls++; calls == 20 {
				panic("oops")
			}
			return admits(tour)
		}},
		"panicked: node 9 is outside": {Admits: admits, Propagate: func(d solve.Domains) bool { d.Forbid(9, 0); return true }},
	} {
		c.Name = "mine"
		result, err := solve.Solve(t.Context(), in, solve.Options{Constraints: []solve.Constraint{c}, Threads: 2})
		if name == "" && (err != nil || !admits(result.Tour)) {
			t.Errorf("wrong pruning: got %v, %v", result.Tour, err)
		}
		if name != "" && (err == nil || !strings.Contains(err.Error(), `"mine" `+name) || result.Tour != nil) {
			t.Errorf("got %v, %v; want an error with %q", result.Tour, err, name)
		}
	}
}

func TestAnOrderThatOnlyPicksTheDirectionCostsLittle(t *testing.T) {
	plain := uniform(t, 120, 4)
	ordered, _ := plain.WithOrder([]tsp.Edge{{A: 70, B: 30}})
	want, got := mustSolve(t, plain, solve.Options{}), mustSolve(t, ordered, solve.Options{})
	if !isOptimal(got, want.Cost) || got.Work > 3*want.Work {
		t.Errorf("%s at %d in %d work, but without the order %d in %d", got.Status, got.Cost, got.Work, want.Cost, want.Work)
	}
}
