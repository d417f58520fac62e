package solver

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/heldkarp"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/primal"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/heuristic"
)

const (
	// maxEdges caps the memory of the sparse graph. Every edge of 1,000 nodes fits.
	maxEdges = heldkarp.MaxEdges / 2
	// The heuristic's partners for each node: first by cost, then by the Held-Karp bound.
	nearest, partners = 8, 6
	longestAscent     = 200

	boundPart = "first-bound"
)

// opening is the work on the complete graph: a good tour, a first bound, and from the gap
// between them the few edges that a better tour may use.
type opening struct {
	*engine.Shared
	problem *graph.Problem
	config  Config

	search primal.Search // for branch-and-cut to take over
	near   graph.Neighbours
	draft  []int32 // the heuristic's tour, for when none is admitted

	// Lin-Kernighan and Held-Karp see the marks as costs.
	penalised *graph.Problem
	surcharge int64
	improver  *heuristic.Improver
	root      *heldkarp.Root
}

func newOpening(p *graph.Problem, shared *engine.Shared, c Config) *opening {
	o := &opening{Shared: shared, problem: p, config: c}
	o.penalised, o.surcharge = p.Penalised()
	return o
}

// run reports whether the solve goes on.
func (o *opening) run() bool {
	defer o.MainMeter.Leave(o.MainMeter.Enter(o.MainMeter.Part("first-tour")))
	n := o.problem.N
	near := graph.Nearest(o.penalised, nearest)
	o.improver = heuristic.New(o.penalised, near, o.config.Seed, o.MainMeter)
	o.search = primal.LinKernighan{Shared: o.Shared, Improver: o.improver, Costs: o.penalised}
	tour, _ := o.Best()
	if tour == nil {
		tour = heuristic.Greedy(o.penalised, near)
	}
	o.improver.Start(tour)
	o.kick(n / 10)
	if o.config.Bound == Basic {
		o.kick(n)
	} else {
		o.tighten(near)
	}
	o.draft = slices.Clone(o.improver.Tour())
	return !o.over()
}

// survivors returns the edges to search, once the tour is good enough to leave few, or false if the solve is over.
func (o *opening) survivors() ([]graph.Ends, bool) {
	for !o.over() {
		if edges, ok := o.promising(maxEdges); ok {
			return edges, true
		}
		if o.config.limited() {
			break // no search can start, so the limit would never be met
		}
		o.kick(o.problem.N)
	}
	return nil, false
}

// tighten works on the bound and the tour in turn, as each guides the other.
//
// The counts are those at which a little more costs about what it saves. A better tour shortens a search
// under Held-Karp a great deal. Cuts find their own tours, and need this one only to order their nodes
// and to settle the easiest problems.
func (o *opening) tighten(near graph.Neighbours) {
	n, m := o.problem.N, o.MainMeter
	if o.over() {
		return
	}
	outer := m.Enter(m.Part(boundPart))
	o.root = heldkarp.NewRoot(o.penalised, near, o.improver.Tour(), m)
	o.ascend(20 + min(n/10, longestAscent))
	var favoured []graph.Ends
	if !o.over() {
		favoured = o.choosePartners()
	}
	m.Leave(outer)
	if o.over() {
		return
	}
	o.improver.SetNeighbours(o.near)
	o.improver.SetPotentials(o.root.Penalties())
	o.improver.Round(o.root.Favourites())
	o.improver.Polish()
	o.follow(favoured)
	if o.config.Bound == HeldKarp {
		o.kick(2 * n)
		o.kick((n - 200) * n / 40) // a proof is far off, so the tour itself is worth more
	} else {
		o.kick(n / 5)
	}
	o.ascend(1 + min(n/20, longestAscent))
}

func (o *opening) over() bool { return o.Stopped() || o.LowerBound() == o.Cutoff() }

// kick improves the tour in batches, and reports each gain.
func (o *opening) kick(times int) {
	o.Offer(o.improver.Tour())
	for ; times > 0 && !o.over(); times -= o.problem.N {
		o.improver.Kick(min(times, o.problem.N))
		o.Offer(o.improver.Tour())
	}
}

func (o *opening) ascend(iterations int) {
	if !o.over() {
		defer o.MainMeter.Leave(o.MainMeter.Enter(o.MainMeter.Part(boundPart)))
		o.Prove(o.root.Ascend(iterations, o.Cutoff()+o.surcharge) - o.surcharge)
	}
}

// tour returns the best one, or else the heuristic's, which then breaks some side constraint.
func (o *opening) tour() []int32 {
	if tour, _ := o.Best(); tour != nil {
		return tour
	}
	return o.draft
}

// core returns a few edges for each node that good tours are likely to use, and those of the tour.
func (o *opening) core() (edges []graph.Ends) {
	tour := o.tour()
	for i, a := range tour {
		edges = append(edges, graph.Ends{A: a, B: tour[(i+1)%len(tour)]})
	}
	for a, near := range o.near {
		for _, b := range near {
			edges = append(edges, graph.Ends{A: int32(a), B: b})
		}
	}
	return edges
}

// promising returns the edges that a better tour may use, unless they number more than most.
func (o *opening) promising(most int) ([]graph.Ends, bool) {
	defer o.MainMeter.Leave(o.MainMeter.Enter(o.MainMeter.Part(boundPart)))
	p := o.problem
	if o.root == nil {
		if p.N*(p.N-1)/2 > most {
			return nil, false
		}
		return graph.AllEdges(p), true
	}
	edges, ok := o.root.Survivors(o.Cutoff()+o.surcharge, most)
	edges = slices.DeleteFunc(edges, func(e graph.Ends) bool { return p.Mark(e.A, e.B) != graph.Free })
	return append(edges, p.RequiredEdges()...), ok
}
