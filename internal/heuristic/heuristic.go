// Package heuristic finds short tours fast: Lin-Kernighan chains of 3-opt moves on neighbour
// lists, shaken by local double-bridge kicks. It sees marks only as costs; give it a penalised
// problem.
package heuristic

import (
	"cmp"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// Improver holds a tour and shortens it.
//
// It works on weights: an edge's cost in fixed point, plus a potential at each end. Every tour pays
// each potential twice, so potentials change no gain, only which chains look promising on the way.
type Improver struct {
	cycle
	chain
	problem *graph.Problem
	names   []int32 // by node: its number in the problem, if the improver sees only a window
	bridged []bool  // by node of a window: whether its edge to the next number stands for a path outside
	shift   int     // the fraction bits of a weight
	random  *rand.Rand
	meter   *work.Meter

	nodes    []node
	partners []partner // the neighbour lists, one after another, each lightest first

	settled [][2]partner // by node: its sides before the present kick
	touched []int32      // the nodes whose sides may differ from those
	active  []int32      // the nodes from which a chain may gain
	waiting []bool
}

// node is what a chain needs to know of one, in a single cache line.
type node struct {
	sides       [2]partner // its edges in the tour, in no order
	potential   int64
	closing     int64 // the weight of the edge to closingTo, the last that was asked for
	closingTo   int32
	first, last int32 // its neighbours are partners[first:last]
}

// partner is the other end of an edge.
type partner struct {
	weight int64
	node   int32
}

// locked is the weight of a side that must stay in the tour: no gain survives its removal.
const locked = math.MinInt64 / 2

// New returns an improver with no tour yet. Its methods return early once the meter is stopped.
func New(p *graph.Problem, near graph.Neighbours, seed uint64, m *work.Meter) *Improver {
	im := blank(p, seed, m)
	im.resize(p.N)
	im.SetNeighbours(near)
	return im
}

func blank(p *graph.Problem, seed uint64, m *work.Meter) *Improver {
	shift := max(0, min(8, 50-bits.Len64(uint64(p.MaxCost))))
	return &Improver{problem: p, shift: shift, random: rand.New(rand.NewPCG(seed, 1)), meter: m}
}

func (im *Improver) resize(n int) {
	im.nodes, im.settled, im.waiting = resized(im.nodes, n), resized(im.settled, n), resized(im.waiting, n)
	im.order = im.order[:0]
}

// resized returns n zeros, in the slice's own memory if they fit.
func resized[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

// Fork returns an improver with no tour for another goroutine, which should call ChargeTo first.
func (im *Improver) Fork() *Improver {
	fork := blank(im.problem, im.random.Uint64(), work.Free())
	fork.resize(len(im.nodes))
	copy(fork.nodes, im.nodes)
	fork.partners = slices.Clone(im.partners)
	return fork
}

// ChargeTo replaces the meter.
func (im *Improver) ChargeTo(m *work.Meter) { im.meter = m }

// SetNeighbours replaces the edges that moves may add.
func (im *Improver) SetNeighbours(near graph.Neighbours) {
	im.partners = im.partners[:0]
	for a, list := range near {
		im.list(int32(a), list)
	}
}

// list appends the neighbour list of a.
func (im *Improver) list(a int32, near []int32) {
	at := &im.nodes[a]
	at.first = int32(len(im.partners))
	for _, b := range near {
		im.partners = append(im.partners, partner{node: b})
	}
	at.last = int32(len(im.partners))
	im.weighPartners(a)
}

func (im *Improver) weighPartners(a int32) {
	near := im.near(a)
	for i := range near {
		near[i].weight = im.weigh(a, near[i].node)
	}
	slices.SortStableFunc(near, func(p, q partner) int { return cmp.Compare(p.weight, q.weight) })
	im.nodes[a].closingTo = -1
	im.meter.Spend(20 * len(near))
}

func (im *Improver) near(a int32) []partner { return im.partners[im.nodes[a].first:im.nodes[a].last] }

// SetPotentials takes the penalties of a Held-Karp bound, in units of cost. Under them, the edges of
// good tours are the light ones, so chains go astray far less.
func (im *Improver) SetPotentials(potentials []float64) {
	for a, potential := range potentials {
		im.setPotential(int32(a), potential)
	}
	for a := range int32(len(im.nodes)) {
		im.weighPartners(a)
	}
	if len(im.order) > 0 {
		im.adopt(im.order)
	}
}

func (im *Improver) setPotential(a int32, potential float64) {
	im.nodes[a].potential = int64(potential * float64(int64(1)<<im.shift))
}

func (im *Improver) cost(a, b int32) int64 {
	if im.names != nil {
		a, b = im.names[a], im.names[b]
	}
	return im.problem.Cost(a, b)
}

func (im *Improver) weigh(a, b int32) int64 {
	return im.cost(a, b)<<(im.shift&63) + im.nodes[a].potential + im.nodes[b].potential
}

// Tour returns the current tour, which is valid until the next call of any other method.
func (im *Improver) Tour() []int32 { return im.order }

// Start takes a tour and improves it to a local optimum.
func (im *Improver) Start(tour []int32) {
	im.adopt(tour)
	im.settle(narrow, im.order)
}

// Round starts from a tour made of the given edges, best first, as far as they fit.
func (im *Improver) Round(edges []graph.Ends) { im.Start(Assemble(im.problem, edges, im.meter)) }

// Tidy takes the tour to a local optimum of very short chains, which is quick.
func (im *Improver) Tidy() { im.settle(hasty, im.order) }

// Polish takes it to one of long and branching chains.
func (im *Improver) Polish() { im.settle(broad, im.order) }

// settle tries chains from the given nodes, and from all that they touch.
func (im *Improver) settle(e effort, nodes []int32) {
	im.activate(nodes...)
	im.descend(e, fresh)
	im.accept()
}
