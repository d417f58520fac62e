package tourcmd

import (
	"encoding/json"

	"github.com/nocross-solver/nocross/internal/cli/tourfile"
	"github.com/nocross-solver/nocross/internal/files/clock"
	"github.com/nocross-solver/nocross/internal/job"
	"github.com/nocross-solver/nocross/tsp"
)

// jsonDay holds the keys that describe a tour stop by stop. Its lists go by position in the tour.
type jsonDay struct {
	Legs       []json.Number       `json:"legs"`
	LengthUnit string              `json:"length_unit,omitempty"`
	Columns    map[string][]string `json:"columns,omitempty"`
	*jsonTimes
	*jsonPrizes
	*jsonFleet
}

type jsonTimes struct {
	Arrivals   []float64 `json:"arrivals"`
	Waits      []float64 `json:"waits"`
	Departures []float64 `json:"departures"`
	Clock      []string  `json:"clock,omitempty"`
	End        *float64  `json:"end"`
	Duration   *float64  `json:"duration"`
	TimeUnit   string    `json:"time_unit,omitempty"`
}

type jsonPrizes struct {
	Skipped    []int        `json:"skipped"`
	Prize      *json.Number `json:"prize"`
	PrizeBound *json.Number `json:"prize_bound"`
	Total      *json.Number `json:"total"`
}

// dayJSON takes nil for no tour.
func (p problem) dayJSON(tour tsp.Tour) jsonDay {
	out := jsonDay{Legs: []json.Number{}, LengthUnit: p.in.LengthUnit(), Columns: tourfile.Columns(p.in, tour), jsonFleet: p.fleetJSON(tour)}
	if s := p.in.Schedule(); s != nil {
		out.jsonTimes = &jsonTimes{Arrivals: []float64{}, Waits: []float64{}, Departures: []float64{}, TimeUnit: clock.UnitName(s.Unit)}
	}
	if p.in.Prizes() != nil {
		out.jsonPrizes = &jsonPrizes{Skipped: []int{}}
	}
	if tour == nil {
		return out
	}
	for _, leg := range p.job.Legs(tour) {
		out.Legs = append(out.Legs, exact(p.in.Distance(leg.A, leg.B)))
	}
	if out.jsonTimes != nil {
		out.End, out.Duration = new(0.0), new(0.0)
		for _, route := range tour.Routes() {
			out.add(p.job.Timetable(route), p.job.Face())
		}
	}
	if out.jsonPrizes != nil {
		out.Skipped, out.Prize = append(out.Skipped, fromOne(p.job.Skipped(tour))...), new(exact(p.job.Prize(tour)))
	}
	if out.jsonPrizes != nil && !p.job.Limited() {
		out.Total = new(exact(p.total(tour)))
	}
	return out
}

// add takes the times of a route. Of several, the latest end and the longest duration count.
func (t *jsonTimes) add(times job.Timetable, face clock.Face) {
	*t.End, *t.Duration = max(*t.End, times.End), max(*t.Duration, times.Duration())
	for _, v := range times.Visits {
		t.Arrivals, t.Waits, t.Departures = append(t.Arrivals, v.Arrival), append(t.Waits, v.Wait), append(t.Departures, v.Departure)
		if face.Clock {
			t.Clock = append(t.Clock, face.Stamp(v.Arrival))
		}
	}
}

func fromOne(nodes []int) (positions []int) {
	for _, v := range nodes {
		positions = append(positions, v+1)
	}
	return positions
}
