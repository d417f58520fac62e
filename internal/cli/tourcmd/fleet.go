package tourcmd

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/nocross-solver/nocross/internal/cli/tourfile"
	"github.com/nocross-solver/nocross/tsp"
)

// planFacts sums up the routes of several vehicles.
func (p problem) planFacts(plan tsp.Tour) []tourfile.Field {
	used := fmt.Sprint(len(plan.Routes()))
	if most := p.in.Fleet().Vehicles; most > 0 {
		used += fmt.Sprintf(" of %d", most)
	}
	facts := []tourfile.Field{{Heading: "Length", Text: p.withUnit(p.job.Length(plan))}, {Heading: "Vehicles", Text: used}}
	if p.in.Prizes() != nil {
		facts = append(facts, p.prizeFact(plan))
	}
	return facts
}

// routeFacts sums up one of them.
func (p problem) routeFacts(route tsp.Tour) []tourfile.Field {
	facts := p.tourFacts(route)
	if capacity := p.in.Fleet().Capacity; capacity > 0 {
		facts = append(facts, tourfile.Field{Heading: "Load", Text: fmt.Sprintf("%s of %s", exact(p.job.Load(route)), exact(capacity))})
	}
	return facts
}

func (p problem) facts(tour tsp.Tour) []tourfile.Field {
	if p.job.Fleet != nil {
		return p.planFacts(tour)
	}
	return p.tourFacts(tour)
}

// printPlan lists each vehicle's stops, as numbers where there is no more to say of them.
func (r report) printPlan(out io.Writer) {
	plan := r
	for k, route := range r.Routes {
		var facts []string
		for _, fact := range r.routeFacts(route) {
			facts = append(facts, strings.ToLower(fact.Heading)+" "+fact.Text)
		}
		if k > 0 {
			fmt.Fprintln(out)
		}
		fmt.Fprintf(out, "Vehicle %d: %s\n", k+1, strings.Join(facts, "; "))
		r.Tour = route
		if r.in.Names() == nil && r.in.Schedule() == nil {
			r.printNumbers(out)
		} else {
			r.printDay(out)
		}
	}
	plan.printSkipped(out)
}

// jsonFleet holds the keys that go by vehicle.
type jsonFleet struct {
	Routes    [][]int       `json:"routes"`
	Loads     []json.Number `json:"loads"`
	Lengths   []json.Number `json:"route_lengths"`
	Ends      []float64     `json:"route_ends,omitempty"`
	Durations []float64     `json:"route_durations,omitempty"`
}

// fleetJSON is nil without a fleet.
func (p problem) fleetJSON(plan tsp.Tour) *jsonFleet {
	if p.job.Fleet == nil {
		return nil
	}
	out := &jsonFleet{Routes: [][]int{}, Loads: []json.Number{}, Lengths: []json.Number{}}
	for _, route := range plan.Routes() {
		out.Routes, out.Loads, out.Lengths = append(out.Routes, fromOne(route)), append(out.Loads, exact(p.job.Load(route))), append(out.Lengths, exact(p.job.Length(route)))
		if p.in.Schedule() != nil {
			times := p.job.Timetable(route)
			out.Ends, out.Durations = append(out.Ends, times.End), append(out.Durations, times.Duration())
		}
	}
	return out
}

// fleetWarnings speaks up where nothing gives a second vehicle a reason to leave.
func (p problem) fleetWarnings() []string {
	if f := p.in.Fleet(); f != nil && p.job.Fleet.Vehicles > 1 && f.Capacity == 0 && !p.job.Timed {
		return []string{"nothing limits a route, so the shortest plan is likely to use one vehicle: " +
			"share the stops out with --capacity, which counts stops unless there is a --demand-column, or with --max-duration"}
	}
	return nil
}
