package solver

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/rule/circuit"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/heuristic"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

// twin is a propagator with its naive definition.
type twin struct {
	name string
	// of lists the other entries of the table of rules that it stands for.
	of []string
	// post returns the propagators, or false if the rule does not apply to the problem.
	post func(s *engine.Store) ([]engine.Propagator, bool)
	// holds says whether the rule must keep a directed tour.
	holds func(s *engine.Store, tour []int32) bool
	// exact is set if the rule also rejects every complete tour that it need not keep.
	exact bool
	// settled, if set, says whether the domains are at the rule's fixpoint.
	settled func(s *engine.Store) bool
}

// TestRulesAgainstTheirDefinitions walks up and down random search trees, and compares the
// domains at each node with the tours that meet the decisions and the definition.
func TestRulesAgainstTheirDefinitions(t *testing.T) {
	for _, r := range twins() {
		t.Run(r.name, func(t *testing.T) {
			t.Parallel()
			pruned := 0
			for seed := range uint64(oracle.Draws(testing.Short(), 600)) {
				w := walk{T: t, twin: r, seed: seed, random: rand.New(rand.NewPCG(seed, 0))}
				w.run()
				pruned += w.pruned
			}
			if pruned == 0 {
				t.Error("the rule never pruned")
			}
		})
	}
}

func TestEveryRuleHasANaiveTwin(t *testing.T) {
	for _, r := range (&Solver{}).rules() {
		if !slices.ContainsFunc(twins(), func(w twin) bool { return w.name == r.name || slices.Contains(w.of, r.name) }) {
			t.Errorf("the rule %q has none", r.name)
		}
	}
}

// randomProblem draws a problem with coordinates and, now and then, side constraints.
func randomProblem(t *testing.T, random *rand.Rand, n int) *graph.Problem {
	t.Helper()
	points := oracle.Points(random, n)
	p, err := graph.NewProblem(t.Context(), n, oracle.Rounded(points), points)
	if err != nil {
		t.Fatal(err)
	}
	for range max(0, random.IntN(10)-6) {
		if a, b := random.Int32N(int32(n)), random.Int32N(int32(n)); a != b && p.Mark(a, b) == graph.Free {
			p.SetMark(a, b, graph.Required+graph.Mark(random.IntN(2)))
		}
	}
	return p
}

// allTours lists the directed tours that meet the side constraints.
func allTours(p *graph.Problem) (tours [][]int32) {
	for order := range oracle.Orders(p.N, 0) {
		tour := make([]int32, p.N)
		for i, a := range order {
			tour[i] = int32(a)
		}
		if _, ok := p.TourCost(tour); ok {
			tours = append(tours, tour)
		}
	}
	return tours
}

// randomGraph is complete up to 7 nodes. From there to 14 it is so sparse that its tours can
// still be listed: a greedy tour, and each node's two or three cheapest edges.
func randomGraph(t *testing.T, random *rand.Rand) *graph.Graph {
	t.Helper()
	if random.IntN(5) > 0 {
		p := randomProblem(t, random, 4+random.IntN(4))
		return graph.New(p, graph.AllEdges(p))
	}
	p := randomProblem(t, random, 8+random.IntN(7))
	near := graph.Nearest(p, 2+random.IntN(2))
	tour := heuristic.Greedy(p, near)
	return graph.New(p, slices.DeleteFunc(graph.AllEdges(p), func(e graph.Ends) bool {
		cheap := slices.Contains(near[e.A], e.B) || slices.Contains(near[e.B], e.A)
		return !cheap && !follows(tour, e.A, e.B) && !follows(tour, e.B, e.A) && p.Mark(e.A, e.B) == graph.Free
	}))
}

// toursIn lists the directed tours of a graph that meet the side constraints.
func toursIn(g *graph.Graph) (tours [][]int32) {
	var extend func(path []int32)
	extend = func(path []int32) {
		for _, arc := range g.Out(path[len(path)-1]) {
			if !slices.Contains(path, arc.Head) {
				extend(append(path, arc.Head))
			} else if arc.Head == 0 && len(path) == g.N {
				if _, ok := g.TourCost(path); ok {
					tours = append(tours, slices.Clone(path))
				}
			}
		}
	}
	extend(make([]int32, 1, g.N))
	return tours
}

type walk struct {
	*testing.T
	twin
	seed   uint64
	random *rand.Rand

	engine *engine.Engine
	tours  [][]int32 // those that meet the decisions so far and the definition
	pruned int
}

func (w *walk) run() {
	g := randomGraph(w.T, w.random)
	s := engine.NewStore(g, engine.NewShared(g.Problem, work.Free(), func() {}))
	tours := toursIn(g)
	if len(tours) > 0 {
		s.Offer(tours[w.random.IntN(len(tours))])
	}
	basics := circuit.New(s)
	posted, ok := w.post(s)
	if !ok {
		return
	}
	w.tours = slices.DeleteFunc(tours, func(tour []int32) bool { return !w.holds(s, tour) })
	w.engine = engine.New(s, append([]engine.Propagator{basics}, posted...)...)
	arcs := countArcs(s)
	w.engine.Observe = func(p engine.Propagator, outcome engine.Outcome) {
		if before := arcs; p != engine.Propagator(basics) || len(posted) == 0 {
			w.pruned += max(0, before-countArcs(s))
		}
		arcs = countArcs(s)
		for _, tour := range w.tours {
			if (outcome == engine.Failed || !within(s, tour)) && w.holds(s, tour) {
				w.Fatalf("seed %d: %s lost the tour %v of %v", w.seed, p.Name(), tour, s.Points)
			}
		}
	}
	w.visit(0)
}

func (w *walk) visit(depth int) {
	s := w.engine.Store
	if !w.engine.Propagate() {
		return
	}
	if w.settled != nil && !w.settled(s) {
		w.Fatalf("seed %d: the rule could prune more", w.seed)
	}
	var undecided []int32
	for i, arc := range s.Arcs {
		if s.HasArc(int32(i)) && s.Successor(arc.Tail) < 0 {
			undecided = append(undecided, int32(i))
		}
	}
	if len(undecided) == 0 {
		if w.exact && len(w.tours) != 1 {
			w.Fatalf("seed %d: the rule accepts a solution that %d tours match", w.seed, len(w.tours))
		}
		return
	}
	for range 1 + max(0, min(1, 3-depth)) {
		tours := w.tours
		s.Push()
		w.decide(undecided[w.random.IntN(len(undecided))])
		w.visit(depth + 1)
		s.Pop()
		w.tours = tours
	}
}

// decide takes or removes an arc or its edge.
func (w *walk) decide(i int32) {
	s := w.engine.Store
	arc, directed, take := s.Arcs[i], w.random.IntN(2) == 0, w.random.IntN(2) == 0
	w.tours = slices.DeleteFunc(slices.Clone(w.tours), func(tour []int32) bool {
		return take != (follows(tour, arc.Tail, arc.Head) || !directed && follows(tour, arc.Head, arc.Tail))
	})
	if take {
		s.Require(i)
	} else {
		s.RemoveArc(i)
	}
	if take == directed {
		s.RemoveArc(arc.Reverse)
	}
}

func follows(tour []int32, a, b int32) bool { return tour[(slices.Index(tour, a)+1)%len(tour)] == b }

// within reports whether the domains hold a directed tour.
func within(s *engine.Store, tour []int32) bool {
	for k, a := range tour {
		next, previous := tour[(k+1)%s.N], tour[(k+s.N-1)%s.N]
		for j, arc := range s.Out(a) {
			i := s.FirstArc(a) + int32(j)
			if arc.Head == next && !s.HasArc(i) || arc.Head != next && arc.Head != previous && s.IsMandatory(i) {
				return false
			}
		}
	}
	return true
}

func countArcs(s *engine.Store) (n int) {
	for a := range int32(s.N) {
		n += len(successors(s, a))
	}
	return n
}

func successors(s *engine.Store, a int32) (heads []int32) {
	for j, arc := range s.Out(a) {
		if s.HasArc(s.FirstArc(a) + int32(j)) {
			heads = append(heads, arc.Head)
		}
	}
	return heads
}
