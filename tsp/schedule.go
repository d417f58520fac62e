package tsp

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/nocross-solver/nocross/internal/input"
)

// maxTime is the latest time and the longest duration, in a schedule's unit. A later close is no limit.
const maxTime = 1e11

// Window bounds when service at a stop may start. Close is infinite if there is no limit.
type Window struct{ Open, Close float64 }

// Schedule holds the times that a tour must keep, all in one unit and counted from 0. A tour that is early waits.
// The window of the start bounds both the departure and the return.
type Schedule struct {
	// Windows and Service, the time that a visit takes, are by node. Either may be nil.
	Windows []Window
	Service []float64
	// MaxDuration is the longest that a tour may take, from the time at which it chooses to start. Default: no limit.
	MaxDuration float64
	// Pace is the time that one unit of [Instance.Distance] takes. Default: 1.
	Pace float64

	// Unit, Clock and Date are only for showing times. Unit is how long the unit is, or 0 if that is not known.
	// Clock says that times count from midnight, and Date from which, if that is known.
	Unit  time.Duration
	Clock bool
	Date  time.Time
}

// Schedule returns the times that a tour must keep, with every list and default filled in, or nil if there are none.
func (in *Instance) Schedule() *Schedule { return in.variant.schedule }

// WithSchedule returns the instance with this schedule in place of any that it had.
func (in *Instance) WithSchedule(s Schedule) (*Instance, error) {
	s.Windows, s.Service, s.Pace = slices.Clone(s.Windows), slices.Clone(s.Service), cmp.Or(s.Pace, 1)
	if s.Windows == nil {
		s.Windows = slices.Repeat([]Window{{Close: math.Inf(1)}}, in.n)
	}
	if s.Service == nil {
		s.Service = make([]float64, in.n)
	}
	switch {
	case len(s.Windows) != in.n || len(s.Service) != in.n:
		return nil, input.Errorf("there are %d windows and %d service times for %d nodes", len(s.Windows), len(s.Service), in.n)
	case !isTime(s.MaxDuration):
		return nil, input.Errorf("the longest duration must be from 0 to %g, not %v", maxTime, s.MaxDuration)
	case !isTime(s.Pace):
		return nil, input.Errorf("the time for a unit of distance must be from 0 to %g, not %v", maxTime, s.Pace)
	}
	for v := range in.n {
		if err := in.checkTimes(v, s.Windows[v], s.Service[v]); err != nil {
			return nil, err
		}
		if s.Windows[v].Close > maxTime {
			s.Windows[v].Close = math.Inf(1)
		}
	}
	with := *in
	with.variant.schedule = &s
	return &with, nil
}

func isTime(x float64) bool { return 0 <= x && x <= maxTime }

func (in *Instance) checkTimes(v int, w Window, service float64) error {
	switch {
	case !isTime(w.Open):
		return input.Errorf("the window of %s must open from 0 to %g, not at %v", in.mention(v), maxTime, w.Open)
	case !(w.Open <= w.Close):
		return input.Errorf("the window of %s closes at %v, before it opens at %v", in.mention(v), w.Close, w.Open)
	case !isTime(service):
		return input.Errorf("the service time of %s must be from 0 to %g, not %v", in.mention(v), maxTime, service)
	}
	return nil
}
