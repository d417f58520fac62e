// Package heuristic finds short tours fast: Lin-Kernighan chains of 3-opt moves on neighbour
// lists, shaken by local double-bridge kicks. It ignores marks; give it a penalised problem.
package heuristic

import (
	"math/rand/v2"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// kickWalk is the length of the random walks that pick the nodes of a kick: short enough to
// keep the repair local, long enough that it does not simply undo the kick.
const kickWalk = 50

// Improver holds a tour and shortens it.
type Improver struct {
	cycle
	problem *graph.Problem
	near    [][]partner // cheapest first
	random  *rand.Rand
	meter   *work.Meter

	active  []int32 // nodes from which a move may gain
	waiting []bool
	chain   []move
}

type partner struct {
	node int32
	cost int64
}

// New returns an improver with no tour yet. Its methods return early once the meter is stopped.
func New(p *graph.Problem, near graph.Neighbours, seed uint64, meter *work.Meter) *Improver {
	im := &Improver{problem: p, random: rand.New(rand.NewPCG(seed, 1)), meter: meter, waiting: make([]bool, p.N)}
	im.SetNeighbours(near)
	return im
}

// Fork returns an improver for another goroutine, which should call ChargeTo first.
func (im *Improver) Fork() *Improver {
	return &Improver{
		problem: im.problem, near: im.near, meter: work.Free(),
		random: rand.New(rand.NewPCG(im.random.Uint64(), 1)), waiting: make([]bool, im.problem.N),
	}
}

// ChargeTo replaces the meter.
func (im *Improver) ChargeTo(m *work.Meter) { im.meter = m }

// SetNeighbours replaces the edges that moves may add.
func (im *Improver) SetNeighbours(near graph.Neighbours) {
	im.near = make([][]partner, len(near))
	all := make([]partner, 0, len(near)*len(near[0]))
	for a, list := range near {
		from := len(all)
		for _, b := range list {
			all = append(all, partner{b, im.problem.Cost(int32(a), b)})
		}
		im.near[a] = all[from:]
		slices.SortStableFunc(im.near[a], func(p, q partner) int { return int(min(max(p.cost-q.cost, -1), 1)) })
	}
}

// Tour returns the current tour, which is valid until the next call of any other method.
func (im *Improver) Tour() []int32 { return im.order }

// Start takes a tour and improves it to a local optimum.
func (im *Improver) Start(tour []int32) {
	im.load(tour)
	im.activate(tour...)
	im.descend()
}

// Round starts from a tour made of the given edges, best first, as far as they fit.
func (im *Improver) Round(edges []graph.Ends) { im.Start(Assemble(im.problem, edges)) }

// Kick perturbs and repairs the tour so many times, keeping each result that is no longer.
func (im *Improver) Kick(times int) {
	const smallest = 8 // below this, four edges that share no node may not exist
	for range times {
		if len(im.order) < smallest || im.meter.Stopped() {
			return
		}
		im.log = im.log[:0]
		if im.doubleBridge() > im.descend() {
			im.undo(0)
		}
	}
}

// doubleBridge turns the stretches A B C D into A D C B, and returns the rise in cost.
func (im *Improver) doubleBridge() int64 {
	var at [4]int32
	start := int32(im.random.IntN(len(im.order)))
	for i := 0; i < len(at); {
		a := im.wander(start)
		for slices.Contains(at[:i], im.pos[a]) {
			a = im.step(a, 1)
		}
		at[i] = im.pos[a]
		i++
	}
	slices.Sort(at[:])
	a, b, c, d := im.order[at[0]], im.order[at[1]], im.order[at[2]], im.order[at[3]]
	w, x, y, z := im.step(a, 1), im.step(b, 1), im.step(c, 1), im.step(d, 1)
	im.exchange(a, w, d, z) // a d..y c..x b..w z
	im.exchange(a, d, y, c) // a y..d c..x b..w z
	im.exchange(d, c, x, b) // a y..d x..c b..w z
	im.exchange(c, b, w, z) // a y..d x..c w..b z
	im.activate(a, b, c, d, w, x, y, z)
	cost := im.problem.Cost
	return cost(a, y) + cost(d, x) + cost(c, w) + cost(b, z) - cost(a, w) - cost(b, x) - cost(c, y) - cost(d, z)
}

// wander walks at random along neighbour lists and the tour, which also leads out of clusters.
func (im *Improver) wander(a int32) int32 {
	for range kickWalk {
		near := im.near[a]
		if k := im.random.IntN(len(near) + 2); k < len(near) {
			a = near[k].node
		} else {
			a = im.step(a, int32(2*(k-len(near))-1))
		}
	}
	return a
}

func (im *Improver) activate(nodes ...int32) {
	for _, a := range nodes {
		if !im.waiting[a] {
			im.waiting[a] = true
			im.active = append(im.active, a)
		}
	}
}

// descend applies gaining chains until no active node has one, and returns the total gain.
func (im *Improver) descend() (total int64) {
	for i := 0; i < len(im.active); i++ { //nolint:intrange // the list grows on the way
		a := im.active[i]
		im.waiting[a] = false
		if im.meter.Stopped() {
			continue
		}
		gain := im.improve(a, im.step(a, 1))
		if gain == 0 {
			gain = im.improve(a, im.step(a, -1))
		}
		total += gain
	}
	im.active = im.active[:0]
	return total
}
