package windows

import (
	"math/bits"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/labelling"
	"github.com/nocross-solver/nocross/internal/heuristic/ruin"
	"github.com/nocross-solver/nocross/internal/work"
)

// Never is the close of a window that has none.
const Never = labelling.Never

// Times are what a route must keep, in ticks and by stop. None is negative, or above Never.
type Times struct {
	// Open and Close bound the start of service. A route that is early waits.
	Open, Close []int64
	Service     []int64
	Travel      [][]int64
	// A route is back at its first stop by Return, and within MaxDuration of the time at which it chose to start.
	Return, MaxDuration int64
}

// leg returns the least time from the start of one service to that of the next.
func (t *Times) leg(a, b int32) int64 { return min(t.Service[a]+t.Travel[a][b], Never) }

// stretch sums up some stops in a row (Vidal, Crainic, Gendreau and Prins, 2013). One that is late goes back in
// time to the close of the window, and that warp is its fault.
type stretch struct {
	duration, warp   int64 // the least that it can have
	earliest, latest int64 // at which it can begin and have those
}

func (t *Times) visit(v int32) stretch { return stretch{earliest: t.Open[v], latest: t.Close[v]} }

func (t *Times) homecoming() stretch { return stretch{latest: t.Return} }

// then appends a stretch, which takes so long to reach.
func (s stretch) then(leg int64, next stretch) stretch {
	reached := s.duration - s.warp + leg
	wait, warp := max(next.earliest-reached-s.latest, 0), max(s.earliest+reached-next.latest, 0)
	return stretch{
		duration: min(s.duration+leg+wait+next.duration, Never), warp: min(s.warp+warp+next.warp, Never),
		earliest: max(next.earliest-reached, s.earliest) - wait, latest: min(next.latest-reached, s.latest) + warp,
	}
}

func (t *Times) excess(s stretch) int64 { return s.warp + max(s.duration-t.MaxDuration, 0) }

// NewSummary implements that part of [ruin.Evaluator]. It measures an excess in small parts of a typical leg. In ticks,
// the fines of a late route would pass their cap, and all such routes would seem alike.
func (t *Times) NewSummary(meter *work.Meter) ruin.Summary {
	legs := []int64{0}
	for a := range int32(min(len(t.Open)-1, 32)) {
		legs = append(legs, t.leg(a, a+1))
	}
	slices.Sort(legs)
	return &summary{Times: t, meter: meter, shift: bits.Len64(uint64(legs[len(legs)/2] >> 8))}
}

type summary struct {
	*Times
	meter        *work.Meter
	shift        int // the unit of excess is 2 to this power, in ticks
	route        []int32
	heads, tails []stretch // by position: up to it, and from it to the return
}

// joinWork is the price of joining two stretches.
const joinWork = 7

// Load implements [ruin.Summary].
func (s *summary) Load(route []int32) int64 {
	n := len(route)
	if len(s.tails) <= n {
		s.heads, s.tails = make([]stretch, 2*n), make([]stretch, 2*n)
	}
	s.route, s.heads[0], s.tails[n] = route, s.visit(route[0]), s.homecoming()
	for i, next := 1, route[0]; i < n; i++ {
		back := route[n-i]
		s.heads[i] = s.heads[i-1].then(s.leg(route[i-1], route[i]), s.visit(route[i]))
		s.tails[n-i], next = s.visit(back).then(s.leg(back, next), s.tails[n-i+1]), back
	}
	s.meter.Tally(2 * joinWork * n)
	return s.Splice(n, nil, n)
}

// Splice implements [ruin.Summary].
func (s *summary) Splice(head int, middle []int32, tail int) int64 {
	joined, last, next := s.heads[head-1], s.route[head-1], s.route[0]
	for _, v := range middle {
		joined, last = joined.then(s.leg(last, v), s.visit(v)), v
	}
	if tail < len(s.route) {
		next = s.route[tail]
	}
	s.meter.Tally(joinWork * (2 + len(middle)))
	return -(-s.excess(joined.then(s.leg(last, next), s.tails[tail])) >> s.shift)
}
