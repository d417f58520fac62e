// Package primal puts the tour heuristics to work for branch-and-cut.
package primal

import (
	"cmp"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/heuristic"
	"github.com/nocross-solver/nocross/internal/heuristic/ruin"
	"github.com/nocross-solver/nocross/internal/work"
)

// A Search looks for tours, and offers them to the solve.
type Search interface {
	// Round looks near a solution of the LP. It may use up the hints.
	Round(hints []Hint, m *work.Meter)
	// Improve works on the incumbent for a while.
	Improve(m *work.Meter)
	// Patience returns how many rounds in a row may fail before the next deserve ever less of the work.
	Patience() int
	// Fork returns the search for another worker.
	Fork() Search
}

// Hint is what the LP says of an edge.
type Hint struct {
	graph.Ends
	Value, Reduced float32
}

// rank puts the edges that the solution uses most first, and then those of least reduced cost.
func (h Hint) rank() float32 { return max(h.Reduced, 0) - h.Value }

// LinKernighan is the search where only the marks restrict a tour.
//
// A tour that follows the solution is seldom shorter than the best one, but often is so somewhere,
// and merging the two keeps the better of each part.
type LinKernighan struct {
	Shared   *engine.Shared
	Improver *heuristic.Improver
	Costs    *graph.Problem // with the marks as costs, which is how the improver sees them
}

// Round implements [Search]. It builds a tour of the best edges, and improves it with each node's next best.
func (l LinKernighan) Round(hints []Hint, m *work.Meter) {
	const partners, kicksPerNode = 5, 0.3
	slices.SortFunc(hints, func(e, f Hint) int { return cmp.Compare(e.rank(), f.rank()) })
	edges, near := make([]graph.Ends, len(hints)), make(graph.Neighbours, l.Costs.N)
	for i, e := range hints {
		edges[i] = e.Ends
		for _, end := range [2]graph.Ends{e.Ends, {A: e.B, B: e.A}} {
			if len(near[end.A]) < partners {
				near[end.A] = append(near[end.A], end.B)
			}
		}
	}
	m.Spend(200 * len(hints))
	l.Improver.ChargeTo(m)
	l.Improver.SetNeighbours(near)
	l.Improver.Round(edges)
	l.Improver.Polish()
	l.Improver.Kick(int(kicksPerNode * float64(l.Costs.N)))
	l.offer(m)
}

// Improve implements [Search].
func (l LinKernighan) Improve(m *work.Meter) {
	l.Improver.ChargeTo(m)
	if best, _ := l.Shared.Best(); best != nil {
		l.Improver.Start(best)
	}
	l.Improver.Anneal(l.Costs.N)
	l.offer(m)
}

func (l LinKernighan) offer(m *work.Meter) {
	tour := l.Improver.Tour()
	if best, _ := l.Shared.Best(); best != nil {
		tour = heuristic.Merge(l.Costs, tour, best, m)
	}
	l.Shared.Offer(tour)
}

// Patience implements [Search]. Trees are small, and a better tour is worth much until their end.
func (LinKernighan) Patience() int { return math.MaxInt }

// Fork implements [Search].
func (l LinKernighan) Fork() Search { return LinKernighan{l.Shared, l.Improver.Fork(), l.Costs} }

// RuinAndRecreate is the search under constraints.
type RuinAndRecreate struct {
	Shared *engine.Shared
	Search *ruin.Search
}

// The kicks for each node of a tour, near a solution and on the incumbent.
const roundingKicks, improvingKicks = 3, 10

// Round implements [Search].
func (r RuinAndRecreate) Round(hints []Hint, m *work.Meter) {
	var edges []graph.Ends
	var values []float64
	for _, h := range hints {
		if h.Value > 0 {
			edges, values = append(edges, h.Ends), append(values, float64(h.Value))
		}
	}
	r.Search.Lean(edges, values, roundingKicks*r.resume(m))
	r.Shared.Offer(r.Search.Tour())
}

// Improve implements [Search].
func (r RuinAndRecreate) Improve(m *work.Meter) {
	r.Search.Kick(improvingKicks * r.resume(m))
	r.Shared.Offer(r.Search.Tour())
}

// resume trades tours with the solve, and returns the number of nodes on the search's own.
func (r RuinAndRecreate) resume(m *work.Meter) int {
	r.Search.ChargeTo(m)
	if best, _ := r.Shared.Best(); best != nil {
		r.Search.Consider(best)
	}
	tour := r.Search.Tour()
	r.Shared.Offer(tour)
	return len(tour)
}

// Patience implements [Search]. Trees are large, and the root's tour is mostly the best.
func (RuinAndRecreate) Patience() int { return 10 }

// Fork implements [Search].
func (r RuinAndRecreate) Fork() Search { return RuinAndRecreate{r.Shared, r.Search.Fork()} }
