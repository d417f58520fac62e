package job

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/files/clock"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

// Times are compared in ticks, so that a tour is in time or not, with no doubt. Five decimals of any unit are
// exact, and so are seconds.
const (
	ticksPerUnit = 3_600_000
	// Never is the tick of a limit that is not there.
	Never = 1 << 60
)

// Ticks rounds a time of the instance's schedule.
func Ticks(time float64) int64 { return int64(math.Round(min(time*ticksPerUnit, Never))) }

func fromTicks(ticks int64) float64 { return float64(ticks) / ticksPerUnit }

// limitsTime reports whether any tour could break a schedule.
func limitsTime(s *tsp.Schedule) bool {
	return s != nil && (s.MaxDuration > 0 || slices.ContainsFunc(s.Windows, func(w tsp.Window) bool { return !math.IsInf(w.Close, 1) }))
}

// TravelTicks returns how long a leg takes under the instance's schedule.
func (j *Job) TravelTicks(a, b int) int64 {
	return Ticks(j.Instance.Distance(a, b) * j.Instance.Schedule().Pace)
}

// Timetable says when a tour is where, in the unit of the instance's schedule.
type Timetable struct {
	// Visits go by position in the tour.
	Visits []Visit
	// End is when the tour is back at its start, or when a path's last service ends.
	End float64
}

// Visit is the time at one stop. Service starts after the wait, and ends at the departure.
type Visit struct{ Arrival, Wait, Departure float64 }

// Duration returns how long the tour takes.
func (t Timetable) Duration() float64 { return fromTicks(Ticks(t.End) - Ticks(t.Visits[0].Arrival)) }

// Timetable follows a tour in standard form of an instance with a schedule. The tour starts when its first stop
// opens, or as much later as its longest duration needs. By the clock and with no such time, it starts as late as
// spares it waiting.
func (j *Job) Timetable(tour tsp.Tour) Timetable {
	s := j.Instance.Schedule()
	first := Ticks(s.Windows[tour[0]].Open)
	arrivals := j.arrivals(tour, first)
	// A later start eats into the waits, and delays a stop only by what is left of it there.
	waited, room := int64(0), int64(Never)
	for i, arrival := range arrivals {
		w := j.windowAt(tour, i)
		room, waited = min(room, Ticks(w.Close)-arrival+waited), waited+max(Ticks(w.Open)-arrival, 0)
	}
	delay := int64(0)
	if s.Clock && first == 0 {
		delay = waited
	} else if s.MaxDuration > 0 {
		delay = min(waited, arrivals[len(tour)]-first-Ticks(s.MaxDuration))
	}
	arrivals = j.arrivals(tour, first+max(0, min(delay, room)))
	t := Timetable{End: fromTicks(arrivals[len(tour)])}
	for i, v := range tour {
		start := max(arrivals[i], Ticks(s.Windows[v].Open))
		t.Visits = append(t.Visits, Visit{fromTicks(arrivals[i]), fromTicks(start - arrivals[i]), fromTicks(start + Ticks(s.Service[v]))})
	}
	return t
}

// windowAt returns that of a position in the tour, or of its end.
func (j *Job) windowAt(tour tsp.Tour, position int) tsp.Window {
	windows := j.Instance.Schedule().Windows
	switch {
	case position < len(tour):
		return windows[tour[position]]
	case j.Open:
		return tsp.Window{Close: math.Inf(1)}
	}
	return tsp.Window{Close: windows[tour[0]].Close}
}

// arrivals returns the tick at each stop, and then at the end.
func (j *Job) arrivals(tour tsp.Tour, start int64) []int64 {
	s, arrivals := j.Instance.Schedule(), []int64{start}
	for i, v := range tour {
		now := max(arrivals[i], Ticks(s.Windows[v].Open)) + Ticks(s.Service[v])
		if i+1 < len(tour) || !j.Open {
			now += j.TravelTicks(v, tour[(i+1)%len(tour)])
		}
		arrivals = append(arrivals, min(now, Never))
	}
	return arrivals
}

// checkTimes takes a tour in standard form.
func (j *Job) checkTimes(tour tsp.Tour) error {
	if !j.Timed {
		return nil
	}
	s := j.Instance.Schedule()
	for i, arrival := range j.arrivals(tour, Ticks(s.Windows[tour[0]].Open)) {
		if limit := j.windowAt(tour, i).Close; arrival > Ticks(limit) {
			verb := "reaches"
			if i == len(tour) {
				verb = "is back at"
			}
			return input.Errorf("the %s %s %s %s after it closes at %s", j.Noun(), verb, j.label(tour[i%len(tour)]),
				j.Face().Span(fromTicks(arrival-Ticks(limit))), j.Face().Time(limit))
		}
	}
	if s.MaxDuration == 0 {
		return nil
	}
	if over := Ticks(j.Timetable(tour).Duration()) - Ticks(s.MaxDuration); over > 0 {
		return input.Errorf("the %s takes %s more than the %s that it may", j.Noun(), j.Face().Span(fromTicks(over)), j.Face().Span(s.MaxDuration))
	}
	return nil
}

// Face returns how to show the times of an instance with a schedule.
func (j *Job) Face() clock.Face {
	s := j.Instance.Schedule()
	return clock.Face{Unit: s.Unit, Clock: s.Clock, Date: s.Date}
}
