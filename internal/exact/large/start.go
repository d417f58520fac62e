package large

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/heuristic"
	"github.com/nocross-solver/nocross/internal/kdtree"
	"github.com/nocross-solver/nocross/internal/work"
)

// layOut numbers the nodes along a space-filling curve, which is the first tour too.
// Without coordinates they keep their numbers.
func (r *run) layOut(p *graph.Problem) {
	r.meter.Spend(150 * p.N)
	if p.Space() == nil {
		r.names = make([]int32, p.N)
		for a := range r.names {
			r.names[a] = int32(a)
		}
		order := slices.Clone(r.names)
		heuristic.Sketch(order, p.Cost)
		r.Offer(heuristic.Follow(p, order))
	} else {
		r.names = curve(p)
		r.Offer(heuristic.Follow(p, r.names))
		if r.over() {
			return
		}
		p = p.Renumbered(r.names)
	}
	r.problem, r.surcharge = p.Penalised()
}

func curve(p *graph.Problem) []int32 {
	sites := p.Space().Sites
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
	r.near = r.nearest()
	if r.over() {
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
	r.reorderClusters()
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
