package job

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

// Loads are compared in millionths, so that a route is within the capacity or not, with no doubt.
const unitsPerLoad = 1e6

// MaxFleetStops is the most stops that vehicles share, besides their depot.
const MaxFleetStops = 10_000

// Fleet is the instance's, in integers. Its depot is the job's First.
type Fleet struct {
	Vehicles int     // at least 1, and no more than could be used
	Capacity int64   // Never without one
	Demands  []int64 // by node, and 0 at the depot
}

func units(load float64) int64 { return int64(math.Round(load * unitsPerLoad)) }

func fromUnits(load int64) float64 { return float64(load) / unitsPerLoad }

// setFleet refuses what vehicles cannot be combined with, and a load that they plainly cannot carry.
func (j *Job) setFleet() error {
	in, given := j.Instance, j.Instance.Fleet()
	if given == nil {
		return nil
	}
	if in.Len() > MaxFleetStops+1 {
		return input.Errorf("%s has %d stops besides the depot; vehicles share at most %d", in.Name(), in.Len()-1, MaxFleetStops)
	}
	if other := j.besidesFleet(); other != "" {
		return input.Errorf("vehicles (ReadOptions.Vehicles, ReadOptions.Capacity, CVRP) cannot be combined with %s", other)
	}
	f := &Fleet{Vehicles: max(1, min(cmp.Or(given.Vehicles, in.Len()), in.Len()-1)), Capacity: Never, Demands: make([]int64, in.Len())}
	if given.Capacity > 0 {
		f.Capacity = max(1, units(given.Capacity))
	}
	var total int64
	var bulky []int
	for v, demand := range given.Demands {
		if v != j.First {
			f.Demands[v] = units(demand)
		}
		if !j.HasPrize(v) {
			total += f.Demands[v]
		}
		if f.Demands[v] > f.Capacity {
			bulky = append(bulky, v)
		}
	}
	j.Fleet = f
	if bulky != nil {
		return input.Errorf("no vehicle can carry the demand of %s: the capacity (ReadOptions.Capacity) is %.12g", j.someOf(bulky), given.Capacity)
	}
	if needed := (total + f.Capacity - 1) / f.Capacity; needed > int64(f.Vehicles) {
		return input.Errorf("the demands add up to %.12g, which takes at least %d vehicles with a capacity of %.12g, but ReadOptions.Vehicles allows %d",
			fromUnits(total), needed, given.Capacity, f.Vehicles)
	}
	return nil
}

func (j *Job) besidesFleet() string {
	switch in := j.Instance; {
	case j.Open:
		return "an open path (Options.Path)"
	case in.Sets() != nil:
		return "sets (ReadOptions.SetColumn, GTSP)"
	case in.Order() != nil:
		return "an order (Instance.WithOrder, SOP)"
	case j.Limited():
		return "a budget (ReadOptions.Budget)"
	case len(j.Required) > 0:
		return "required edges (Options.Require, FIXED_EDGES_SECTION)"
	case j.Drawing != nil:
		return "Options.NoCrossing"
	case j.Own != nil:
		return "Options.Constraints"
	}
	return ""
}

// someOf names the first few of some stops.
func (j *Job) someOf(stops []int) string {
	const most = 5
	var labels []string
	for _, v := range stops[:min(most, len(stops))] {
		labels = append(labels, j.label(v))
	}
	if len(stops) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(labels, ", "), len(stops)-most)
	}
	return strings.Join(labels, ", ")
}

// Load returns what a route carries.
func (j *Job) Load(route tsp.Tour) float64 { return fromUnits(j.load(route)) }

func (j *Job) load(route tsp.Tour) (load int64) {
	for _, v := range route {
		load += j.Fleet.Demands[v]
	}
	return load
}

// standardPlan lists a plan from the depot, with each route in standard form, in the order of their first stops.
func (j *Job) standardPlan(plan tsp.Tour) tsp.Tour {
	at := max(0, slices.Index(plan, j.First))
	routes := slices.Concat(plan[at:], plan[:at]).Routes()
	for _, route := range routes {
		if j.Instance.Symmetric() && !j.Directed() && len(route) > 2 && route[1] > route[len(route)-1] {
			slices.Reverse(route[1:])
		}
	}
	slices.SortFunc(routes, slices.Compare)
	return slices.Concat(routes...)
}

// admitPlan is Admit for a plan in which only the first node comes more than once.
func (j *Job) admitPlan(plan tsp.Tour) (tsp.Tour, error) {
	if plan[0] != j.First && slices.Contains(plan[1:], plan[0]) {
		return nil, input.Errorf("the routes begin at %s, but the depot is %s (see Options.Start)", j.label(plan[0]), j.label(j.First))
	}
	routes := plan.Routes()
	if plan[0] != j.First {
		routes = j.standardPlan(plan).Routes()
	}
	if len(routes) > j.Fleet.Vehicles {
		return nil, input.Errorf("the plan has %d routes, but ReadOptions.Vehicles allows %d", len(routes), j.Fleet.Vehicles)
	}
	for k, route := range routes {
		if err := j.CheckRoute(route); err != nil {
			return nil, input.Errorf("route %d: %w", k+1, err)
		}
	}
	return j.standardPlan(plan), j.checkStops(plan)
}

// CheckRoute says why one vehicle cannot drive a route from the depot, or returns nil.
func (j *Job) CheckRoute(route tsp.Tour) error {
	if j.load(route) > j.Fleet.Capacity {
		return input.Errorf("its load is %.12g, above the capacity of %.12g", j.Load(route), fromUnits(j.Fleet.Capacity))
	}
	for _, leg := range j.Legs(route) {
		if err := j.checkLeg(leg); err != nil {
			return err
		}
	}
	return j.checkTimes(route)
}
