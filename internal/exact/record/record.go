// Package record writes a solve's proof as a certificate, in the format of docs/certificates.md.
//
// The checker works out the fixed edges for itself, so a proof is only the branching and the duals
// that mattered. It does so against the final bound, and so always knows at least as much as the
// solver did at the time. Workers report in any order, and the bound is known only at the end. So the
// duals go to a spool, and only the shape of the tree stays in memory until it is written depth-first.
package record

import (
	"sync"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// Recorder gathers the proof of one solve, from any number of workers. It must be closed.
type Recorder struct {
	mu      sync.Mutex
	spool   spool
	order   []int32 // by place: the node. The sets of all cuts are in these places.
	place   []int32
	cuts    []span         // each cut as the numbers of its line
	known   map[uint64]int // by hash: its position among those
	priced  []step         // the duals that hold on the complete graph
	cases   []node
	numbers []int64 // a buffer

	assignment assignment
}

type node struct {
	steps    []step
	edge     graph.Ends // what it branches on, in places,
	cut      int        // unless this is a position among the cuts, from 1
	children [2]int32   // the first takes the edge, or has the cut tight; 0 if never entered
}

// step is a set of duals in the spool.
type step struct {
	span
	bound int64
	fixed bool // some edge was decided by them
}

// Duals are multipliers in fixed point, with what they prove.
type Duals struct {
	Shift  int
	Places []int64
	Cuts   []Multiple
	Bound  int64
}

// Multiple is the multiplier of a cut.
type Multiple struct {
	Cut   cut.Cut // a comb or a star
	Hash  uint64
	Times int64
}

// New returns a recorder that has only the root.
func New() *Recorder { return &Recorder{known: map[uint64]int{}, cases: make([]node, 1)} }

// Close frees the spool. It does nothing to a nil recorder, and nor does SetOrder.
func (r *Recorder) Close() {
	if r != nil {
		r.spool.close()
	}
}

// SetOrder gives the node at each place, once and before any duals.
func (r *Recorder) SetOrder(order []int32) {
	if r == nil {
		return
	}
	r.order, r.place = order, make([]int32, len(order))
	for k, a := range order {
		r.place[a] = int32(k)
	}
}

// Priced notes duals whose bound holds on the complete graph. The last of them must be the reason
// for every edge that the search lacks.
func (r *Recorder) Priced(d Duals, meter *work.Meter) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.priced = append(r.priced, r.keep(d, meter))
}

// Bounded notes duals whose bound holds in a case, and whether they decided any edge there.
func (r *Recorder) Bounded(at int32, d Duals, fixed bool, meter *work.Meter) {
	r.mu.Lock()
	defer r.mu.Unlock()
	s := r.keep(d, meter)
	s.fixed = fixed
	r.cases[at].steps = append(r.cases[at].steps, s)
}

// Edge implements the engine's proof log.
func (r *Recorder) Edge(at int32, e graph.Ends, take bool) int32 {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.cases[at].edge = graph.Ends{A: r.place[e.A], B: r.place[e.B]}
	return r.child(at, take)
}

// Region does too.
func (r *Recorder) Region(at int32, nodes []int32, once bool) int32 {
	r.mu.Lock()
	defer r.mu.Unlock()
	var ends []int32
	for _, a := range nodes {
		ends = append(ends, r.place[a], r.place[a]+1)
	}
	c := cut.Subtour(cut.SetOf(ends))
	r.cases[at].cut = 1 + r.define(c, c.Hash())
	return r.child(at, once)
}

func (r *Recorder) child(at int32, first bool) int32 {
	made, side := int32(len(r.cases)), 1
	if first {
		side = 0
	}
	r.cases = append(r.cases, node{})
	r.cases[at].children[side] = made
	return made
}

// spoolWork is the price of putting one number in the spool.
const spoolWork = 12

// keep spools the shift, the multipliers of the places, and then each cut's position and multiplier.
func (r *Recorder) keep(d Duals, meter *work.Meter) step {
	defer meter.Leave(meter.Enter(meter.Part("certificate")))
	numbers := append(append(r.numbers[:0], int64(d.Shift)), d.Places...)
	for _, m := range d.Cuts {
		numbers = append(numbers, int64(r.define(m.Cut, m.Hash)), m.Times)
	}
	r.numbers = numbers
	meter.Spend(spoolWork * len(numbers))
	return step{span: r.spool.put(numbers), bound: d.Bound}
}

// define returns a cut's position, and spools the cut if it is new.
func (r *Recorder) define(c cut.Cut, hash uint64) int {
	i, ok := r.known[hash]
	if !ok {
		i, r.known[hash] = len(r.cuts), len(r.cuts)
		r.cuts = append(r.cuts, r.spool.put(numbersOf(asComb(c))))
	}
	return i
}

func asComb(c cut.Cut) *cut.Comb {
	if star, ok := c.(*cut.Star); ok {
		return star.Comb()
	}
	return c.(*cut.Comb)
}

// numbersOf returns those of a cut's line. There a subtour cut is a tooth alone, and parts go from the outside in.
func numbersOf(c *cut.Comb) []int64 {
	if len(c.Teeth) == 0 {
		c = &cut.Comb{Teeth: []cut.Tooth{{Set: c.Handles[0]}}}
	}
	numbers := []int64{int64(len(c.Handles))}
	add := func(s cut.Set) {
		numbers = append(numbers, int64(len(s)/2))
		for _, end := range s {
			numbers = append(numbers, int64(end))
		}
	}
	for _, handle := range c.Handles {
		add(handle)
	}
	numbers = append(numbers, int64(len(c.Teeth)))
	for _, t := range c.Teeth {
		add(t.Set)
		numbers = append(numbers, int64(len(t.Splits)))
		for i := len(t.Splits) - 1; i >= 0; i-- {
			numbers = append(numbers, int64(t.Splits[i].Handle))
			add(t.Splits[i].Part)
		}
	}
	return numbers
}
