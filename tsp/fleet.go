package tsp

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/input"
)

// maxLoad is the greatest capacity and demand. Six decimals of any sum of them are then exact.
const maxLoad = 1e8

// Fleet is alike vehicles that share the stops. Each leaves the start, which is their depot, and returns there.
// A [Tour] is then a plan: the routes one after another, each beginning with the depot.
type Fleet struct {
	// Vehicles is the most that may be used. Default: any number.
	Vehicles int
	// Capacity is the most that one carries. Default: no limit.
	Capacity float64
	// Demands are by node, and that of the depot counts for nothing. Default: 1 each, so that Capacity counts stops.
	Demands []float64
}

// Fleet returns the vehicles, with the demands filled in, or nil if the instance is for one tour.
func (in *Instance) Fleet() *Fleet { return in.variant.fleet }

// WithFleet returns the instance with this fleet in place of any that it had.
func (in *Instance) WithFleet(f Fleet) (*Instance, error) {
	f.Demands = slices.Clone(f.Demands)
	if f.Demands == nil {
		f.Demands = slices.Repeat([]float64{1}, in.n)
	}
	switch {
	case f.Vehicles < 0:
		return nil, input.Errorf("the number of vehicles cannot be negative: %d", f.Vehicles)
	case !isLoad(f.Capacity):
		return nil, input.Errorf("the capacity must be from 0 to %g, not %v", maxLoad, f.Capacity)
	case len(f.Demands) != in.n:
		return nil, input.Errorf("there are %d demands for %d nodes", len(f.Demands), in.n)
	}
	for v, demand := range f.Demands {
		if err := in.checkDemand(v, demand); err != nil {
			return nil, err
		}
	}
	with := *in
	with.variant.fleet = &f
	return &with, nil
}

func isLoad(x float64) bool { return 0 <= x && x <= maxLoad }

func (in *Instance) checkDemand(v int, demand float64) error {
	if !isLoad(demand) {
		return input.Errorf("the demand of %s must be from 0 to %g, not %v", in.mention(v), maxLoad, demand)
	}
	return nil
}

// Routes cuts a plan wherever its first node comes again, and leaves out the routes that go nowhere.
// They share its memory. Any other tour is one route.
func (t Tour) Routes() (routes []Tour) {
	for from, i := 0, 1; i <= len(t); i++ {
		if i < len(t) && t[i] != t[0] {
			continue
		}
		if i-from > 1 || routes == nil && i == len(t) {
			routes = append(routes, t[from:i:i])
		}
		from = i
	}
	return routes
}
