package engine_test

import (
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// ring has six nodes, and its optimal tour takes them in order at a cost of 6.
func ring(t *testing.T) (*graph.Problem, *engine.Shared) {
	t.Helper()
	p, err := graph.NewProblem(t.Context(), 6, func(a, b int) int64 { return int64(min((a-b+6)%6, (b-a+6)%6)) }, nil)
	if err != nil {
		t.Fatal(err)
	}
	shared := engine.NewShared(p, work.Free(), func() {})
	shared.Debug = engine.NewDebugSolution(p, []int32{0, 1, 2, 3, 4, 5})
	return p, shared
}

func arc(s *engine.Store, a, b int32) int32 {
	at := s.FirstArc(a)
	for s.Arcs[at].Head != b {
		at++
	}
	return at
}

// suspect is a propagator that takes one step, and fails if the step says so.
type suspect func(*engine.Store) (fails bool)

func (suspect) Name() string { return "suspect" }

func (step suspect) Propagate(s *engine.Store, _ engine.NodeSet) engine.Outcome {
	if step(s) {
		return engine.Failed
	}
	return engine.Fixpoint
}

func TestADebugSolutionNamesWhatLosesIt(t *testing.T) {
	for _, c := range []struct {
		want string
		step func(*engine.Store)
	}{
		{"", func(s *engine.Store) { s.RemoveEdge(arc(s, 0, 2)); s.Require(arc(s, 0, 1)); s.Raise(6) }},
		{"", func(s *engine.Store) { s.RemoveArc(arc(s, 0, 1)); s.RemoveArc(arc(s, 3, 4)) }},
		{"", func(s *engine.Store) { s.Offer([]int32{5, 4, 3, 2, 1, 0}); s.RemoveEdge(arc(s, 0, 1)) }},
		{"", func(s *engine.Store) { s.Debug.CheckCut("subtours", 0) }},
		{"subtours made a cut that the optimal tour misses by 1", func(s *engine.Store) { s.Debug.CheckCut("subtours", 1) }},
		{"suspect lost the optimal tour at depth 0: the edge 2:3 is removed", func(s *engine.Store) { s.RemoveEdge(arc(s, 3, 2)) }},
		{"suspect lost the optimal tour at depth 0: the edge 1:4 is required", func(s *engine.Store) { s.Require(arc(s, 1, 4)) }},
		{"suspect lost the optimal tour at depth 0: both", func(s *engine.Store) { s.RemoveArc(arc(s, 0, 1)); s.RemoveArc(arc(s, 4, 3)) }},
		{"suspect proved 7", func(s *engine.Store) { s.Raise(7) }},
		{"the opening or the search proved 7", func(s *engine.Store) { s.Prove(7) }},
		{"inner step lost", func(s *engine.Store) { s.As("inner step", func() { s.RemoveEdge(arc(s, 0, 1)) }) }},
	} {
		p, shared := ring(t)
		s := engine.NewStore(graph.New(p, graph.AllEdges(p)), shared)
		engine.New(s, suspect(func(s *engine.Store) bool { c.step(s); return false })).Propagate()
		expect(t, shared.Debug, c.want)
	}
}

func TestADebugSolutionSeesAMissingEdge(t *testing.T) {
	p, shared := ring(t)
	engine.NewStore(graph.New(p, graph.AllEdges(p)[1:]), shared)
	expect(t, shared.Debug, "the filter of the complete graph lost")
}

func TestAMarginKeepsADebugSolutionAheadOfTheIncumbent(t *testing.T) {
	p, shared := ring(t)
	shared.Debug.Margin = 1
	shared.Offer([]int32{0, 1, 2, 3, 4, 5})
	s := engine.NewStore(graph.New(p, graph.AllEdges(p)), shared)
	e := engine.New(s, suspect(func(s *engine.Store) bool { return s.Depth() > 0 }))
	e.Propagate()
	for b, want := range []string{"suspect refuted a node at depth 1", ""} {
		shared.Debug = engine.NewDebugSolution(p, []int32{0, 1, 2, 3, 4, 5})
		s.Push()
		s.Require(arc(s, 0, int32(1+b))) // an edge of the tour, and then one that excludes it
		e.Propagate()
		s.Pop()
		expect(t, shared.Debug, want)
	}
}

func expect(t *testing.T, w *engine.DebugSolution, want string) {
	t.Helper()
	if err := w.Err(); (err == nil) != (want == "") || err != nil && !strings.HasPrefix(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}
