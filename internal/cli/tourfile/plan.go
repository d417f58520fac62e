package tourfile

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
)

const vehicleHeading = "vehicle"

// parts returns the routes to draw or to drive: one for each vehicle of a plan, and else the tour itself.
func (r Route) parts() []Route {
	if r.Vehicles == nil {
		return []Route{r}
	}
	return r.Vehicles
}

// title is what a map or a page calls a route.
func (r Route) title() string {
	if r.Vehicle == 0 {
		return r.Instance.Name()
	}
	return fmt.Sprintf("%s, vehicle %d", r.Instance.Name(), r.Vehicle)
}

// Add appends the route of one more vehicle to a plan.
func (r *Route) Add(route Route) {
	route.Vehicle = len(r.Vehicles) + 1
	r.Vehicles, r.Times.Visits = append(r.Vehicles, route), append(r.Times.Visits, route.Times.Visits...)
	for range route.Tour {
		r.vehicleAt = append(r.vehicleAt, route.Vehicle)
	}
}

// writePlan writes CVRPLIB's format: each route without its depot and with the nodes from 0, then the length.
func (r Route) writePlan(w io.Writer) error {
	out := bufio.NewWriter(w)
	for _, route := range r.Vehicles {
		fmt.Fprintf(out, "Route #%d: %s\n", route.Vehicle, strings.Trim(fmt.Sprint(route.Tour[1:]), "[]"))
	}
	fmt.Fprintln(out, "Cost", exact(r.Length))
	// Without this line the depot is the first node that no route has.
	if depot := r.Tour[0]; len(r.Skipped) > 0 && slices.Min(r.Skipped) < depot {
		fmt.Fprintln(out, "Depot", depot)
	}
	return out.Flush()
}
