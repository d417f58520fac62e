// Package fleet is the constraint that alike vehicles from one depot share the stops, each within a capacity
// and a schedule: vehicle routing.
//
// The problem has a copy of the depot for each further vehicle. Its cycle is the routes one after another, and
// a vehicle that stays at home is a leg of no cost between two copies.
package fleet

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/routes"
	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/property"
	"github.com/nocross-solver/nocross/internal/heuristic/ruin"
	"github.com/nocross-solver/nocross/internal/work"
)

// Fleet implements [constraint.Relaxer].
type Fleet struct {
	constraint.Lazy
	routes.Network
}

// New takes the demand of each stop but the copies, which is 0 at the depot and nowhere above the capacity.
func New(p *graph.Problem, depot int32, demands []int64, capacity int64) *Fleet {
	f := &Fleet{Network: routes.Network{Problem: p, Depots: []int32{depot}, Demands: demands, Capacity: capacity}}
	for a := len(demands); a < p.Stops(); a++ {
		f.Depots = append(f.Depots, int32(a))
	}
	// Where all fits into one vehicle, the labels need another measure of how far a route has come.
	if sum(demands) <= capacity {
		f.Demands, f.Capacity = slices.Repeat([]int64{1}, len(demands)), int64(len(demands)-1)
		f.Demands[depot] = 0
	}
	f.Fits = f.carries
	return f
}

func (f *Fleet) carries(route []int32) bool {
	room := f.Capacity
	for _, a := range route {
		room -= f.Demands[a]
	}
	return room >= 0
}

func sum(demands []int64) (total int64) {
	for _, d := range demands {
		total += d
	}
	return total
}

// Keeps implements [graph.Constraint].
func (*Fleet) Keeps() (property.Set, string) { return property.EveryNode, "there are several vehicles" }

// Evaluator implements [constraint.Constraint].
func (f *Fleet) Evaluator() ruin.Evaluator { return f }

// Size implements [constraint.Relaxer].
func (f *Fleet) Size() int { return len(f.Demands) }

// Relax implements [constraint.Relaxer].
func (f *Fleet) Relax(shared *engine.Shared, pause func(*work.Meter)) constraint.Relaxation {
	return routes.New(&f.Network, shared, pause)
}

// Timed makes each route keep a schedule, which the clock states and the summaries measure. It returns
// a constraint to impose beside the fleet, so that the search gives lateness a price of its own.
func (f *Fleet) Timed(clock *routes.Clock, newSummary func(*work.Meter) ruin.Summary) constraint.Constraint {
	f.Clock, f.Fits = clock, func(route []int32) bool { return f.carries(route) && newSummary(work.Free()).Load(route) == 0 }
	return timed{newSummary: newSummary}
}

type timed struct {
	constraint.Lazy
	newSummary func(*work.Meter) ruin.Summary
}

func (timed) Keeps() (property.Set, string) { return property.EveryNode, "there are time windows" }

// Admits leaves that to the fleet, which judges each route as a whole.
func (timed) Admits([]int32) bool { return true }

func (t timed) Evaluator() ruin.Evaluator { return t }

func (timed) Terms() ruin.Terms { return ruin.Terms{} }

func (t timed) NewSummary(meter *work.Meter) ruin.Summary { return t.newSummary(meter) }
