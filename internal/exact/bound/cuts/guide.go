package cuts

import (
	"cmp"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/heuristic"
)

// Guide makes tours of the relaxation's solutions. As a propagator it prunes by lowering the cutoff.
type Guide struct {
	relaxation *Relaxation
	improver   *heuristic.Improver
	costs      *graph.Problem // with the side constraints as costs, which is how the improver sees them
	spent      int64          // the work that it has done
	since      int64
}

// NewGuide returns a guide that takes over an improver.
func NewGuide(r *Relaxation, improver *heuristic.Improver) *Guide {
	costs, _ := r.problem.Penalised()
	return &Guide{relaxation: r, costs: costs, improver: improver, since: r.meter.Spent()}
}

const (
	tourShare    = 0.1 // of the work
	kicksPerNode = 0.3
	partners     = 5
)

// Try looks for a better tour, unless tours have had their share of the work.
func (g *Guide) Try() bool {
	r, shared := g.relaxation, g.relaxation.shared
	before, cutoff := r.meter.Spent(), shared.Cutoff()
	if !r.solved || float64(g.spent) > tourShare*float64(before-g.since) {
		return false
	}
	defer r.meter.Leave(r.meter.Enter(r.meter.Part(g.Name())))
	edges := r.ranked()
	near := make(graph.Neighbours, r.problem.N)
	for _, e := range edges {
		if len(near[e.A]) < partners {
			near[e.A] = append(near[e.A], e.B)
		}
		if len(near[e.B]) < partners {
			near[e.B] = append(near[e.B], e.A)
		}
	}
	g.improver.SetNeighbours(near)
	g.improver.Round(edges)
	g.improver.Polish()
	g.improver.Kick(int(kicksPerNode * float64(r.problem.N)))
	tour := g.improver.Tour()
	if best, _ := shared.Best(); best != nil {
		tour = heuristic.Merge(g.costs, tour, best, r.meter)
	}
	shared.Offer(tour)
	g.spent += r.meter.Spent() - before
	return shared.Cutoff() < cutoff
}

// ranked lists the columns' edges: those that the solution uses most first, then those of least reduced cost.
func (r *Relaxation) ranked() []graph.Ends {
	type keyed struct {
		key    float32
		column int32
	}
	keys := make([]keyed, len(r.edges))
	for j := range int32(len(keys)) {
		keys[j] = keyed{max(r.program.ColumnStatus(j).Reduced, 0) - float32(r.program.Value(j)), j}
	}
	slices.SortFunc(keys, func(k, l keyed) int { return cmp.Compare(k.key, l.key) })
	edges := make([]graph.Ends, len(keys))
	for i, k := range keys {
		edges[i] = r.nodes(r.edges[k.column])
	}
	r.meter.Spend(150 * len(keys))
	return edges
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
func (g *Guide) Fork() engine.Propagator { return &Guide{costs: g.costs, improver: g.improver.Fork()} }

// Follow implements [engine.Follower].
func (g *Guide) Follow(e *engine.Engine) {
	g.relaxation = e.Relaxation().(*Bound).Relaxation
	g.improver.ChargeTo(e.Meter)
}

// Propagate implements [engine.Propagator].
func (g *Guide) Propagate(*engine.Store, engine.NodeSet) engine.Outcome {
	if g.Try() {
		return engine.Tightened
	}
	return engine.Fixpoint
}
