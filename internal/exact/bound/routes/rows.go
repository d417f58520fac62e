package routes

import (
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
)

// A form gives each walk its coefficient in a row. It never changes.
type form interface {
	count(w *Network, walk []int32) int32
}

// boundary counts the legs that leave a set, and in a problem with no direction those that enter it too.
type boundary struct{ inside graph.Bits }

func (w *Network) boundaryOf(stops ...int32) boundary {
	b := boundary{graph.NewBits(1, len(w.Demands))[0]}
	for _, a := range stops {
		b.inside.Add(a)
	}
	return b
}

func (b boundary) count(w *Network, walk []int32) (count int32) {
	was := b.inside.Has(walk[0])
	if was && len(walk) == 1 {
		return w.passes(1)
	}
	for _, a := range walk[1:] {
		is := b.inside.Has(a)
		if was != is && (was || !w.Problem.Directed) {
			count++
		}
		was = is
	}
	return count
}

// entries counts the legs into a stop, where each column is one leg.
type entries int32

func (e entries) count(_ *Network, walk []int32) int32 {
	if walk[len(walk)-1] == int32(e) {
		return 1
	}
	return 0
}

// passes returns what a boundary counts of so many passages through its set.
func (w *Network) passes(times int32) int32 {
	if w.Problem.Directed {
		return times
	}
	return 2 * times
}

// count makes a link the form of the row that the search branches by.
func (l link) count(w *Network, walk []int32) (count int32) {
	for i, a := range walk[1:] {
		if l == w.link(walk[i], a) {
			count++
		}
	}
	return count
}

// sense says which of a row's limits can bind.
type sense uint8

const (
	atLeast sense = iota
	atMost
	between
)

// role says how long a row stays.
type role uint8

const (
	cutting  role = iota // until it has been idle for a while
	standing             // for ever
	decided              // below the decision that it stands for
	probed               // until the next search node; it binds nothing
)

type row struct {
	form
	sense         sense
	low, high     int32
	centre, trial float64 // the multipliers of the best estimate so far, and of the last pricing
	idle          int     // rounds since it last bound
	role          role
	region        *engine.Region // whose boundary it is, if the search branches on that
}

// multiplier returns a dual with the noise of a wrong sign taken off.
func (r *row) multiplier(dual float64) float64 {
	switch r.sense {
	case atLeast:
		return max(dual, 0)
	case atMost:
		return min(dual, 0)
	default:
		return dual
	}
}
