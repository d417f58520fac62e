package general

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/lp"
)

// coreEdges is how many of its cheapest edges each node brings to the first program.
const coreEdges = 6

// core returns the edges to start with, and leaves all other usable ones spare.
func (r *Relaxation) core() (core []graph.Ends) {
	p := r.problem
	wanted := graph.NewBits(p.N, p.N)
	tour, _ := r.shared.Best()
	for i, a := range tour {
		wanted[a].Add(tour[(i+1)%len(tour)])
	}
	for a := int32(0); int(a) < p.N && !r.meter.Stopped(); a++ {
		var near []int32
		for b := range int32(p.N) {
			if b == a || !p.Usable(a, b) {
				continue
			}
			if a < b {
				r.spare = append(r.spare, graph.Ends{A: a, B: b})
			}
			at := len(near)
			for at > 0 && p.Cost(a, b) < p.Cost(a, near[at-1]) {
				at--
			}
			if at < coreEdges {
				near = slices.Insert(near[:min(len(near), coreEdges-1)], at, b)
			}
		}
		for _, b := range near {
			wanted[a].Add(b)
		}
		r.meter.Spend(15 * p.N)
	}
	r.spare = slices.DeleteFunc(r.spare, func(e graph.Ends) bool {
		in := wanted[e.A].Has(e.B) || wanted[e.B].Has(e.A) || p.Mark(e.A, e.B) == graph.Required
		if in {
			core = append(core, e)
		}
		return in
	})
	return core
}

// Price extends the last solve's proof to the spare edges, and returns a cost that no tour beats unless
// the incumbent does. It drops those that no better tour has, and reports whether any joined the program.
func (r *Relaxation) Price() (bound int64, grown bool) {
	defer r.meter.Leave(r.meter.Enter(r.meter.Part("pricing")))
	reduced := r.reducedCosts()
	if r.meter.Stopped() {
		return math.MinInt64, false // some edges may have been missed
	}
	var wanted []int
	for i, cost := range reduced {
		if cost < 0 {
			r.proof.Include(cost)
			wanted = append(wanted, i)
		}
	}
	slices.SortFunc(wanted, func(i, j int) int { return cmp.Compare(reduced[i], reduced[j]) })
	r.meter.Spend(100 * len(wanted))
	slack, gone := r.proof.Slack(r.shared.Cutoff()-1), make([]bool, len(reduced))
	for i, cost := range reduced {
		gone[i] = cost > slack
	}
	// A few for each node, or the edges of the one whose dual is furthest off would crowd out the rest.
	const perNode = 3
	var joining []graph.Ends
	taken := make([]int, r.problem.N)
	for _, i := range wanted {
		if e := r.spare[i]; max(taken[e.A], taken[e.B]) < perNode {
			joining, gone[i], taken[e.A], taken[e.B] = append(joining, e), true, taken[e.A]+1, taken[e.B]+1
		}
	}
	r.spare = lp.Without(r.spare, gone)
	r.addColumns(joining)
	return r.proof.LowerBound(), len(joining) > 0
}

// reducedCosts returns those of the spare edges. It lays the cuts side by side in words, so that an
// edge pays only for those that it crosses.
func (r *Relaxation) reducedCosts() []int64 {
	const perWord = 16 // cuts, of four layers each
	duals, reduced := r.proof.Duals, make([]int64, len(r.spare))
	for i, e := range r.spare {
		reduced[i] = r.proof.Scaled(r.problem.Cost(e.A, e.B)) - duals[e.A] - duals[e.B]
	}
	r.meter.Spend(8 * len(reduced))
	var binding []int
	for i := range r.rows {
		if duals[r.equations+i] != 0 {
			binding = append(binding, i)
		}
	}
	tails, heads := make([]uint64, r.problem.N), make([]uint64, r.problem.N)
	for batch := range slices.Chunk(binding, perWord) {
		var charges [perWord]int64
		clear(tails)
		clear(heads)
		for k, i := range batch {
			charges[k] = duals[r.equations+i] * int64(r.rows[i].Weight)
			for a, side := range r.rows[i].Sides {
				tails[a] |= uint64(side&15) << (4 * k)
				heads[a] |= uint64(side>>4) << (4 * k)
			}
		}
		for i, e := range r.spare {
			for crossed := tails[e.A]&heads[e.B] | tails[e.B]&heads[e.A]; crossed != 0; {
				k := bits.TrailingZeros64(crossed) / 4 % perWord
				reduced[i], crossed = reduced[i]-charges[k], crossed&^(15<<(4*k))
			}
		}
		r.meter.Spend(12*len(reduced) + 30*len(tails))
		if r.meter.Stopped() {
			break
		}
	}
	return reduced
}

// Survivors returns the edges that a better tour may use, unless they number more than most.
func (r *Relaxation) Survivors(most int) ([]graph.Ends, bool) {
	if len(r.edges)+len(r.spare) > most {
		return nil, false
	}
	return slices.Concat(r.edges, r.spare), true
}

// Spare returns how many edges a better tour may use that the program lacks.
func (r *Relaxation) Spare() int { return len(r.spare) }
