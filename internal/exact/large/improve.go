package large

import (
	"github.com/nocross-solver/nocross/internal/exact/bound/heldkarp"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/heuristic"
	"github.com/nocross-solver/nocross/internal/kdtree"
)

const (
	// The iterations of the ascent before the heuristic first follows it. The tree over all edges
	// between the two shows the ascent which edges it lacks.
	firstClimb, secondClimb = 25, 45

	// The kicks for each node in a sweep. A stop leaves the regions uneven by one sweep, so each
	// is a small share of all so far.
	firstKicks, growth, mostKicks = 0.1, 1.2, 20.0
)

// guide climbs most of the way to the Held-Karp bound. That gives the heuristic its neighbours and
// potentials, and a new tour to start from.
func (r *run) guide() {
	outer := r.meter.Enter(r.meter.Part(boundPart))
	r.root = heldkarp.NewRoot(r.problem, r.near, r.quilt.Tour(), r.meter)
	r.Prove(r.root.Bound() - r.surcharge)
	r.meter.Leave(outer)
	r.ascend(firstClimb)
	r.ascend(secondClimb)
	if r.over() {
		return
	}
	r.followBound()
	edges := r.root.Favourites()
	if r.over() {
		return
	}
	r.quilt.SetTour(heuristic.Assemble(r.problem, edges, r.meter))
	r.reorderClusters()
	r.sweep((*heuristic.Improver).Polish)
	r.reorderClusters()
	r.sweep(func(window *heuristic.Improver) { window.Anneal(0) }) // which looks hard at the long edges
	r.takeBest()
}

func (r *run) ascend(iterations int) {
	if !r.over() {
		defer r.meter.Leave(r.meter.Enter(r.meter.Part(boundPart)))
		r.Prove(r.root.Resume(iterations, r.cost) - r.surcharge)
	}
}

// followBound gives the heuristic the edges that raise the bound least, and again one in each
// direction that those leave out.
func (r *run) followBound() {
	near := r.root.Neighbours(promising)
	scanner := graph.NewScanner(r.problem, kdtree.Weights{}, r.meter)
	for a := int32(0); int(a) < len(near) && !r.Stopped(); a++ {
		near[a] = scanner.Surround(a, near[a])
	}
	r.quilt.Guide(near, r.root.Penalties())
}

func (r *run) reorderClusters() {
	if !r.over() {
		r.quilt.Skeleton(func(window *heuristic.Improver) {
			window.Start(window.Tour())
			window.Kick(len(window.Tour()) / 4)
		})
	}
}

// refine kicks the tour in ever longer sweeps, and goes on with the bound once that takes little
// of the time.
func (r *run) refine() {
	budget := r.config.Effort * int64(r.problem.N)
	climbs := []struct {
		afterKicks float64
		iterations int
	}{{1, 100}, {3, 200}, {10, 400}}
	for kicks := firstKicks; !r.over() && (budget == 0 || r.meter.Spent() < budget); kicks = min(growth*kicks, mostKicks) {
		r.reorderClusters()
		r.sweep(func(window *heuristic.Improver) { window.Anneal(int(kicks * float64(len(window.Tour())))) })
		if len(climbs) > 0 && kicks >= climbs[0].afterKicks {
			r.ascend(climbs[0].iterations)
			if !r.over() {
				r.followBound()
			}
			climbs = climbs[1:]
		}
	}
}
