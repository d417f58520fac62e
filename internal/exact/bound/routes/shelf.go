package routes

import (
	"math"
	"math/bits"
)

// shelf holds the labels of one side at one stop, and finds the cheap ones among those that are early enough.
type shelf struct {
	labels  []label
	batches []batch // in order of time, but for the labels that came late

	// The index covers the batches that there were when it was made. It cuts the time from first into cells.
	first int64
	shift int
	cells [cells]cell
}

const cells = 128

// batch is a run of labels, the cheapest first.
type batch struct {
	from, to int32
	earliest int64
	// Over this batch and those before it:
	latest, least int64
}

// cell says how many batches hold all the labels up to its end, and their lowest cost.
type cell struct {
	batches int32
	least   int64
}

// unreached is the cost of no label. No sum of it and a path's cost overflows.
const unreached = math.MaxInt64 / 2

func (s *shelf) clear() { s.labels, s.batches = s.labels[:0], s.batches[:0] }

// closeBatch makes one of the labels that are in none.
func (s *shelf) closeBatch() {
	b := batch{least: unreached}
	if len(s.batches) > 0 {
		b = s.batches[len(s.batches)-1]
	}
	b.from, b.to, b.earliest = b.to, int32(len(s.labels)), math.MaxInt64
	b.least = min(b.least, s.labels[b.from].cost)
	for i := b.from; i < b.to; i++ {
		b.earliest, b.latest = min(b.earliest, s.labels[i].time), max(b.latest, s.labels[i].time)
	}
	s.batches = append(s.batches, b)
}

// index takes the range of the labels' times.
func (s *shelf) index(first, last int64) {
	s.first, s.shift = first, bits.Len64(uint64(max(0, last-first)/cells))
	clear(s.cells[:])
	for k, b := range s.batches {
		s.cells[(b.earliest-first)>>s.shift].batches = int32(k + 1)
	}
	c := cell{least: unreached}
	for i := range s.cells {
		if count := s.cells[i].batches; count > c.batches {
			c = cell{count, s.batches[count-1].least}
		}
		s.cells[i] = c
	}
}

// until returns the cell of a time.
func (s *shelf) until(time int64) cell {
	if time < s.first {
		return cell{least: unreached}
	}
	return s.cells[min((time-s.first)>>s.shift, cells-1)]
}
