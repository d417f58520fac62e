package cuts

import (
	"cmp"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/heuristic"
	"github.com/nocross-solver/nocross/internal/work"
)

// Guide makes tours of the relaxation's solutions. As a propagator it prunes by lowering the cutoff.
//
// A tour that follows the solution is seldom shorter than the best one, but often is so somewhere,
// and merging the two keeps the better of each part.
type Guide struct {
	relaxation *Relaxation
	improver   *heuristic.Improver
	costs      *graph.Problem // with the side constraints as costs, which is how the improver sees them
	errand     work.Errand
	spent      int64 // the work that it has done
	since      int64 // where the relaxation's meter stood at the start
}

const (
	tourShare    = 0.1 // of the work, which tours get as long as there is progress,
	lastShare    = 0.1 // and at most so much more when there is none
	kicksPerNode = 0.3
	partners     = 5 // for each node
)

// NewGuide returns a guide that takes over an improver of the given costs.
func NewGuide(r *Relaxation, improver *heuristic.Improver, costs *graph.Problem) *Guide {
	return &Guide{relaxation: r, improver: improver, costs: costs, since: r.meter.Spent()}
}

// Try looks for a better tour, unless tours have had their share of the work. It does so on another thread
// if one is idle, and otherwise reports whether it found one.
func (g *Guide) Try() bool {
	r, shared := g.relaxation, g.relaxation.shared
	if !r.solved || g.errand.Busy() || float64(g.spent) > tourShare*float64(r.meter.Spent()-g.since) {
		return false
	}
	merits, cutoff := r.merits(), shared.Cutoff()
	if g.errand.Start(&shared.Crew, r.meter.Ledger(), g.Name(), func(m *work.Meter) { g.round(merits, m) }) {
		return false
	}
	defer r.meter.Leave(r.meter.Enter(r.meter.Part(g.Name())))
	g.round(merits, r.meter)
	return shared.Cutoff() < cutoff
}

// merit ranks an edge: those that the solution uses most come first, then those of least reduced cost.
type merit struct {
	graph.Ends
	rank float32
}

func (r *Relaxation) merits() []merit {
	merits := make([]merit, len(r.edges))
	for j, e := range r.edges {
		merits[j] = merit{r.nodes(e), max(r.program.ColumnStatus(int32(j)).Reduced, 0) - float32(r.program.Value(int32(j)))}
	}
	r.meter.Spend(10 * len(merits))
	return merits
}

// round builds a tour of the best edges, and improves it with each node's next best.
func (g *Guide) round(merits []merit, m *work.Meter) {
	before, n := m.Spent(), g.costs.N
	slices.SortFunc(merits, func(e, f merit) int { return cmp.Compare(e.rank, f.rank) })
	edges, near := make([]graph.Ends, len(merits)), make(graph.Neighbours, n)
	for i, e := range merits {
		edges[i] = e.Ends
		for _, end := range [2]graph.Ends{e.Ends, {A: e.B, B: e.A}} {
			if len(near[end.A]) < partners {
				near[end.A] = append(near[end.A], end.B)
			}
		}
	}
	m.Spend(200 * len(merits))
	g.improver.ChargeTo(m)
	g.improver.SetNeighbours(near)
	g.improver.Round(edges)
	g.improver.Polish()
	g.improver.Kick(int(kicksPerNode * float64(n)))
	g.offer(m)
	g.spent += m.Spent() - before
}

func (g *Guide) offer(m *work.Meter) {
	shared, tour := g.relaxation.shared, g.improver.Tour()
	if best, _ := shared.Best(); best != nil {
		tour = heuristic.Merge(g.costs, tour, best, m)
	}
	shared.Offer(tour)
}

// Insist works on the best tour itself, for as long as that shortens it.
func (g *Guide) Insist() {
	r, shared := g.relaxation, g.relaxation.shared
	defer r.meter.Leave(r.meter.Enter(r.meter.Part(g.Name())))
	g.errand.Wait()
	g.improver.ChargeTo(r.meter)
	enough := int64((1 + lastShare) * float64(r.meter.Spent()))
	for !r.meter.Stopped() && r.meter.Spent() < enough {
		best, cutoff := shared.Best()
		if best != nil {
			g.improver.Start(best)
		}
		g.improver.Anneal(g.costs.N)
		g.offer(r.meter)
		if shared.Cutoff() < cutoff {
			enough = int64((1 + lastShare) * float64(r.meter.Spent()))
		}
	}
}

// offerIfTour offers the solution if it is a tour.
func (r *Relaxation) offerIfTour() {
	if !r.solved || len(r.solution.Edges) != r.problem.N {
		return
	}
	links := graph.NewLinks(r.problem.N)
	for _, e := range r.solution.Edges {
		if e = r.nodes(e); !links.Full(e.A) && !links.Full(e.B) {
			links.Join(e.A, e.B)
		}
	}
	if tour := links.AppendWalk(nil, 0); len(tour) == r.problem.N {
		r.shared.Offer(tour)
	}
}

// Name implements [engine.Propagator].
func (*Guide) Name() string { return "rounding" }

// Fork implements [engine.Forker].
func (g *Guide) Fork() engine.Propagator {
	g.errand.Wait()
	return &Guide{costs: g.costs, improver: g.improver.Fork()}
}

// Follow implements [engine.Follower].
func (g *Guide) Follow(e *engine.Engine) {
	if g.relaxation == nil {
		g.relaxation = e.Relaxation().(*Bound).Relaxation
	}
}

// Propagate implements [engine.Propagator].
func (g *Guide) Propagate(*engine.Store, engine.NodeSet) engine.Outcome {
	if g.Try() {
		return engine.Tightened
	}
	return engine.Fixpoint
}
