package heuristic

import (
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// The nodes of a window. In a large one reversals are slow, and a small one misses the moves that
// reach far, so only more threads make it smaller.
const windowSize, minWindowSize = 10000, 1000

// Quilt holds a tour of any size, and shortens it a region at a time, on several threads.
// The result depends on their number, but not on their timing.
type Quilt struct {
	cycle
	problem    *graph.Problem
	near       graph.Neighbours
	potentials []float64
	random     *rand.PCG
	meter      *work.Meter
	hands      []hand
	size       int // of a window
}

// hand is what one thread works with.
type hand struct {
	*Improver
	local   []int32 // see open
	patches []patch
}

// NewQuilt returns a quilt with no tour yet, which uses one thread for each meter. The first is
// that of the calling goroutine.
func NewQuilt(p *graph.Problem, seed uint64, meters []*work.Meter) *Quilt {
	q := &Quilt{problem: p, random: rand.NewPCG(seed, 2), meter: meters[0]}
	q.size = max(minWindowSize, min(windowSize, p.N/len(meters)+1))
	for _, m := range meters {
		q.hands = append(q.hands, hand{Improver: blank(p, q.random.Uint64(), m)})
	}
	return q
}

// Guide sets the edges that moves may add, and the potentials of [Improver.SetPotentials], which may be nil.
func (q *Quilt) Guide(near graph.Neighbours, potentials []float64) {
	q.near, q.potentials = near, potentials
}

// SetTour replaces the tour.
func (q *Quilt) SetTour(tour []int32) { q.load(tour) }

// Tour returns the current tour, which is valid until the next call of any other method.
func (q *Quilt) Tour() []int32 { return q.order }

// Sweep cuts the tour into new regions, and has improve work on each, perhaps on several at once.
// It calls progress whenever the tour may have changed.
func (q *Quilt) Sweep(improve func(window *Improver), progress func()) {
	if q.meter.Stopped() {
		return
	}
	for batch := range slices.Chunk(q.regions(), len(q.hands)) {
		if q.meter.Stopped() {
			return
		}
		var group sync.WaitGroup
		for i := 1; i < len(batch); i++ {
			group.Go(func() { q.hands[i].work(q, batch[i], improve) })
		}
		q.hands[0].work(q, batch[0], improve)
		group.Wait()
		for i := range batch {
			q.sew(q.hands[i].patches)
		}
		progress()
	}
}

func (q *Quilt) regions() [][]int32 {
	n := q.problem.N
	if q.problem.Space() == nil {
		return [][]int32{count(n)}
	}
	regions := (n + q.size - 1) / q.size
	if threads := len(q.hands); regions > threads {
		regions += (threads - regions%threads) % threads
	}
	return q.problem.Space().Regions(regions, q.random, q.meter)
}

func (h *hand) work(q *Quilt, region []int32, improve func(*Improver)) {
	if h.local == nil {
		h.local = make([]int32, q.problem.N)
	}
	h.open(q, region, h.local)
	improve(h.Improver)
	h.patches = h.changes()
}

// sew applies a window's patches. They all fit, unless another window has meanwhile changed how
// the paths outside are joined. Then the few that would split the tour are found by halving.
func (q *Quilt) sew(patches []patch) {
	var taken []patch
	var try func(some []patch)
	try = func(some []patch) {
		var gain int64
		for _, p := range some {
			gain += p.gain
		}
		switch {
		case gain >= 0 && q.fits(q.meter, slices.Concat(taken, some)...):
			taken = append(taken, some...)
		case len(some) > 1 && !q.meter.Stopped():
			try(some[:len(some)/2])
			try(some[len(some)/2:])
		}
	}
	if len(patches) > 0 {
		try(patches)
	}
	if len(taken) > 0 {
		q.rewire(q.meter, taken...)
	}
}
