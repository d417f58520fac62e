// Package large finds a near-optimal tour and a lower bound for a problem of up to a million
// nodes, in memory that is linear in them.
//
// It does not know when it will be stopped. So each stage takes a few times as long as those
// before it, and leaves a better tour or a better bound.
package large

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/heldkarp"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/heuristic"
	"github.com/nocross-solver/nocross/internal/kdtree"
	"github.com/nocross-solver/nocross/internal/work"
)

// Config says how to run.
type Config struct {
	Threads int
	Seed    uint64
	// Effort is the work for each node after which Run returns. With 0 it goes on until it is stopped.
	Effort int64
}

// Run offers its tours to shared and proves its bounds there. It starts from the best tour so far,
// and offers one of its own even if the solve is stopped already. The marks must not block p.
func Run(p *graph.Problem, shared *engine.Shared, c Config) {
	r := &run{Shared: shared, meter: shared.MainMeter, config: c}
	defer r.meter.Leave(r.meter.Enter(r.meter.Part(tourPart)))
	if r.layOut(p); r.over() {
		return
	}
	if r.construct(); r.over() {
		return
	}
	if r.guide(); r.over() {
		return
	}
	r.refine()
}

// The heuristic's partners for each node: first by cost, then by the Held-Karp bound.
const nearest, promising = 6, 5

// The names of the parts that the work is charged to.
const tourPart, boundPart = "large-tour", "large-bound"

type run struct {
	*engine.Shared
	meter  *work.Meter
	config Config

	// The run has its own numbers for the nodes, and sees side constraints as costs.
	names     []int32 // by node: the caller's number
	problem   *graph.Problem
	surcharge int64

	near    graph.Neighbours
	quilt   *heuristic.Quilt
	root    *heldkarp.Root
	cost    int64 // of the quilt's tour, when it was last offered
	offered int64 // the work at that time
}

func (r *run) over() bool { return r.Stopped() || r.Floor() == r.Cutoff() }

// layOut numbers the nodes along a space-filling curve, which is the first tour too.
func (r *run) layOut(p *graph.Problem) {
	r.names = curve(p)
	r.meter.Spend(100 * p.N)
	if r.Offer(heuristic.Follow(p, r.names)); r.over() {
		return
	}
	if p.Space() != nil {
		p = p.Renumbered(r.names)
	}
	r.problem, r.surcharge = p.Penalised()
}

func curve(p *graph.Problem) []int32 {
	space := p.Space()
	if space == nil {
		return kdtree.Curve(make([]kdtree.Site, p.N))
	}
	sites := space.Sites
	// A curve through a map of the globe is shorter than one through the ball.
	if p.Points != nil && slices.ContainsFunc(sites, func(s kdtree.Site) bool { return s[2] != 0 }) {
		sites = make([]kdtree.Site, p.N)
		for a, point := range p.Points {
			sites[a] = kdtree.Site{point.X, point.Y}
		}
	}
	order := kdtree.Curve(sites)
	// A 1-tree gives node 0 just two edges, and would otherwise hang every node from the hub.
	if at := slices.Index(order, p.Hub()); at > 0 {
		copy(order[1:], order[:at])
		order[0] = p.Hub()
	}
	return order
}

// construct makes the greedy tour, and takes it or the caller's to a local optimum.
func (r *run) construct() {
	if r.near = r.nearest(); r.over() {
		return
	}
	meters := []*work.Meter{r.meter}
	for len(meters) < r.config.Threads {
		meters = append(meters, r.meter.Fork())
	}
	r.quilt = heuristic.NewQuilt(r.problem, r.config.Seed, meters)
	r.quilt.Guide(r.near, nil)
	edges := heuristic.Cheapest(r.problem, r.near, r.meter)
	if r.over() {
		return
	}
	r.quilt.SetTour(heuristic.Assemble(r.problem, edges, r.meter))
	r.offer()
	r.takeBest()
	r.sweep((*heuristic.Improver).Tidy)
}

// takeBest goes back to the best tour so far, if the quilt's is worse.
func (r *run) takeBest() {
	if best, cost := r.Best(); best != nil && cost+r.surcharge < r.cost && !r.over() {
		r.quilt.SetTour(translate(best, graph.Inverse(r.names)))
		r.cost = cost + r.surcharge
	}
}

// nearest lists each node's cheapest partners, and one in each direction that those leave out.
func (r *run) nearest() graph.Neighbours {
	const k = nearest
	scanner, best := graph.NewScanner(r.problem, kdtree.Weights{}, r.meter), graph.NewShortlist(k)
	near, all := make(graph.Neighbours, r.problem.N), make([]int32, 0, r.problem.N*(k+1))
	var list []int32
	for a := int32(0); int(a) < len(near) && !r.Stopped(); a++ {
		list = scanner.Surround(a, append(list[:0], scanner.Lightest(a, best)...))
		all = append(all, list...)
		near[a] = all[len(all)-len(list):]
	}
	return near
}

// guide climbs most of the way to the Held-Karp bound. That gives the heuristic its neighbours and
// tolls, and a new tour to start from.
func (r *run) guide() {
	outer := r.meter.Enter(r.meter.Part(boundPart))
	r.root = heldkarp.NewRoot(r.problem, r.near, r.quilt.Tour(), r.meter)
	r.Prove(r.root.Bound() - r.surcharge)
	r.meter.Leave(outer)
	r.ascend(25)
	if r.ascend(45); r.over() {
		return
	}
	r.followBound()
	edges := r.root.Favourites()
	if r.over() {
		return
	}
	r.quilt.SetTour(heuristic.Assemble(r.problem, edges, r.meter))
	r.sweep((*heuristic.Improver).Polish)
	r.sweep(func(window *heuristic.Improver) { window.Anneal(0) })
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
	r.near = near
	r.quilt.Guide(near, r.root.Penalties())
}

// refine kicks the tour in ever longer sweeps, and now and then goes on with the bound.
func (r *run) refine() {
	kicks := 0.1 // for each node
	for sweep := 1; !r.over() && (r.config.Effort == 0 || r.meter.Spent() < r.config.Effort*int64(r.problem.N)); sweep++ {
		r.sweep(func(window *heuristic.Improver) { window.Anneal(int(kicks * float64(len(window.Tour())))) })
		kicks = min(1.2*kicks, 20)
		if sweep == 14 || sweep == 20 {
			if r.ascend(10 * sweep); !r.over() {
				r.followBound()
			}
		}
	}
}

// sweep reports the tour at its end, and on the way as often as that takes little of the time.
func (r *run) sweep(improve func(*heuristic.Improver)) {
	r.quilt.Sweep(improve, func() {
		if r.meter.Spent()-r.offered > 2000*int64(r.problem.N) && !r.Stopped() {
			r.offer()
		}
	})
	r.offer()
}

func (r *run) offer() {
	tour := r.quilt.Tour()
	if !r.Stopped() {
		r.cost, _ = r.problem.TourCost(tour)
	}
	r.Offer(translate(tour, r.names))
	r.meter.Spend(25 * len(tour))
	r.offered = r.meter.Spent()
}

func translate(tour, names []int32) []int32 {
	named := make([]int32, len(tour))
	for i, a := range tour {
		named[i] = names[a]
	}
	return named
}
