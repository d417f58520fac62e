// Package labelling finds the cheapest tour under time windows and an order by dynamic programming.
//
// The exact program has too many labels unless a bound on what is left prunes them. That bound comes from the
// ng-tours of Baldacci, Mingozzi and Roberti (2012): walks that keep the windows, and that may return to a stop
// once they have forgotten it. Here those walks are the paths of an explicit graph, which is pruned and refined
// in turn, as in Ibaraki and Nakamura's successive sublimation (1994). Each [Program.Step]:
//
//	refine   splits states, so that the cheapest walks of the last step are no longer paths
//	ascend   prices the stops, so that the cheapest path is dear
//	within   drops what lies on no path that beats the cutoff
//	search   runs the exact program with layers of limited width: for a tour, and for a proof if all labels fit
//
// Prices are integers, and only they prune.
package labelling

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// Program solves one network, a step at a time.
type Program struct {
	*Network
	mandatory graph.Bits
	dues      []dues // by stop

	cutoff, bound int64
	exhausted     bool

	graph    *states
	memory   []graph.Bits // by stop: the groups that its states tell apart
	tickBits int          // a tick of the states' clock is 2 to this power
	paths    [][]int32    // the cheapest at the end of the last ascent
	full     bool         // the last refinement did not fit
	width    int          // of the last search

	shift      int       // of fixed-point costs
	typical    float64   // price of a short leg, which sizes the steps of the ascent
	potentials []float64 // by group
	prices     []int64   // by leg
	total      int64     // of the potentials
	limit      int64     // the greatest price of a tour that beats the cutoff
}

// New takes over a network of at most [MaxStops], and looks for tours of two stops or more that cost less than cutoff.
func New(n *Network, cutoff int64, meter *work.Meter) *Program {
	p := &Program{Network: n, mandatory: n.mandatory(), cutoff: cutoff, bound: math.MinInt64}
	n.shorten()
	if !n.Tighten(meter) {
		p.bound = cutoff
	}
	p.exhausted = meter.Stopped()
	if p.Done() {
		return p
	}
	for v := range n.stops() {
		p.dues = append(p.dues, newDues(n, v))
	}
	meter.Spend(100 * len(n.Group) * len(n.Group))
	p.prepare()
	return p
}

// Bound returns a cost that no tour beats, unless it is no better than the cutoff.
func (p *Program) Bound() int64 { return min(p.bound, p.cutoff) }

// Done reports whether the bound has met the cutoff, or further steps would not fit in memory.
func (p *Program) Done() bool { return p.bound >= p.cutoff || p.exhausted }

// Usable yields the legs that a tour may have if it beats the cutoff.
func (p *Program) Usable(yield func(Leg) bool) {
	usable := slices.Repeat([]bool{p.graph == nil}, len(p.Legs))
	for i := 0; p.graph != nil && i < len(p.graph.arcs); i++ {
		usable[p.graph.arcs[i].leg] = true
	}
	for i, leg := range p.Legs {
		if usable[i] && !yield(leg) {
			return
		}
	}
}

// lower takes the cost of a tour.
func (p *Program) lower(cutoff int64) {
	p.cutoff = min(p.cutoff, cutoff)
	p.limit = p.fixed(p.cutoff-1-p.Offset) - p.total
}

// prepare chooses the first potentials, memories and clock.
func (p *Program) prepare() {
	const remembered = 3
	into := make([][]Leg, p.stops())
	leaving, dearest := slices.Repeat([]int64{math.MaxInt64}, len(into)), int64(0)
	for _, leg := range p.Legs {
		leaving[leg.From], dearest = min(leaving[leg.From], leg.Cost), max(dearest, leg.Cost, -leg.Cost)
	}
	for _, leg := range p.Legs {
		leg.Cost -= leaving[leg.From]
		into[leg.To] = append(into[leg.To], leg)
	}
	p.shift = min(costBits-bits.Len64(uint64(dearest)), 16)
	p.prices, p.potentials, p.memory = make([]int64, len(p.Legs)), make([]float64, p.stops()), graph.NewBits(len(p.Group), len(p.Group))
	var times []int64
	for v, legs := range into {
		if len(legs) == 0 || leaving[v] == math.MaxInt64 {
			continue
		}
		slices.SortStableFunc(legs, func(a, b Leg) int { return cmp.Compare(a.Cost, b.Cost) })
		near := legs[:min(remembered, len(legs))]
		for _, leg := range near {
			p.memory[v].Add(p.Group[leg.From])
		}
		p.potentials[p.Group[v]], times = float64(p.fixed(leaving[v]+near[0].Cost)), append(times, near[len(near)/2].Time)
		p.typical += float64(p.fixed(near[len(near)-1].Cost+1)+1) / float64(len(into))
	}
	p.move(p.potentials, p.potentials, 0)
	slices.Sort(times)
	// A tick is about an eighth of a short leg.
	p.tickBits = max(0, bits.Len64(uint64(times[len(times)/2]))-3)
}

// Step raises the bound, and returns a tour from the start if it finds one that beats the cutoff. The program
// then takes that tour's cost for its cutoff.
func (p *Program) Step(cutoff int64, meter *work.Meter) (tour []int32) {
	p.lower(cutoff)
	began := meter.Spent()
	if !p.full && !p.Done() {
		p.sublimate(meter)
	}
	p.exhausted = p.exhausted || p.graph == nil
	if p.Done() || meter.Stopped() {
		return nil
	}
	// The search gets about a fifth of the work, and more the longer it takes.
	const labelWork = 3000
	width, widest := max(int(meter.Spent()-began)/labelWork/len(p.Group), p.width*3/2, 8), maxLabels/max(len(p.Group), 40)
	if p.full {
		width = max(width, 4*p.width)
	}
	p.width = min(width, widest)
	tour, bound := p.search(p.width, meter)
	p.bound, p.exhausted = max(p.bound, bound), p.width == widest
	return tour
}

// sublimate makes the next graph, prices it and prunes it.
func (p *Program) sublimate(meter *work.Meter) {
	const iterations, shrink = 45, 6 // for each half of the ascent, and by how much its steps shrink
	p.setPrices(p.potentials, meter)
	step := p.typical / 4
	if p.graph == nil {
		step = p.typical * 0.6
	}
	fine := p.split(meter)
	if fine == nil {
		p.full = true
		return
	}
	p.graph = fine
	p.prune(meter)
	for range 2 {
		if !p.Done() {
			p.paths = p.ascend(iterations, step, step/shrink, meter)
			p.prune(meter)
		}
		step /= shrink
	}
}

// prune takes the bound of the present prices, and drops the states and arcs that they rule out.
func (p *Program) prune(meter *work.Meter) {
	p.graph.complete(p.prices, meter)
	if p.graph.rest[0] > p.limit {
		p.bound = p.cutoff
		return
	}
	p.bound, p.graph = max(p.bound, p.costOf(p.graph.rest[0])), p.graph.within(p.limit, p.prices, meter)
}
