package fleet

import (
	"github.com/nocross-solver/nocross/internal/heuristic/ruin"
	"github.com/nocross-solver/nocross/internal/work"
)

// Terms implements [ruin.Evaluator].
func (f *Fleet) Terms() ruin.Terms { return ruin.Terms{Starts: f.Depots, Sizes: f.Demands} }

// NewSummary implements [ruin.Evaluator].
func (f *Fleet) NewSummary(meter *work.Meter) ruin.Summary {
	return &load{demands: f.Demands, capacity: f.Capacity, meter: meter}
}

// load measures how far a route is overloaded.
type load struct {
	demands  []int64
	capacity int64
	meter    *work.Meter
	route    []int32
	total    int64
}

func (l *load) sum(stops []int32) (sum int64) {
	for _, a := range stops {
		sum += l.demands[a]
	}
	l.meter.Tally(4 + len(stops))
	return sum
}

// Load implements [ruin.Summary].
func (l *load) Load(route []int32) int64 {
	l.route, l.total = route, l.sum(route)
	return max(0, l.total-l.capacity)
}

// Splice implements [ruin.Summary].
func (l *load) Splice(head int, middle []int32, tail int) int64 {
	return max(0, l.total-l.sum(l.route[head:tail])+l.sum(middle)-l.capacity)
}

// AtLeast implements [ruin.Bounded].
func (l *load) AtLeast(stops []int32) int64 { return max(0, l.total+l.sum(stops)-l.capacity) }
