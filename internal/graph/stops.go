package graph

import "slices"

// Arrival returns the node at which a tour of a directed problem reaches a stop.
func Arrival(stop int32) int32 { return 2 * stop }

// Departure returns the node from which it leaves.
func Departure(stop int32) int32 { return 2*stop + 1 }

// Leg returns the stops of an edge between a departure and an arrival.
func Leg(e Ends) (from, to int32) {
	if e.A%2 == 0 {
		return e.B / 2, e.A / 2
	}
	return e.A / 2, e.B / 2
}

// StopOf returns the stop that a node belongs to, which is the node itself unless the problem is directed.
func (p *Problem) StopOf(a int32) int32 {
	if p.Directed {
		return a / 2
	}
	return a
}

// Stops returns how many there are.
func (p *Problem) Stops() int { return int(p.StopOf(int32(p.N))) }

// NodesOf is the inverse of StopOf. The two nodes are one unless the problem is directed.
func (p *Problem) NodesOf(stop int32) (arrival, departure int32) {
	if p.Directed {
		return Arrival(stop), Departure(stop)
	}
	return stop, stop
}

// EdgesBetween returns the one or two edges by which a tour may join two stops.
func (p *Problem) EdgesBetween(a, b int32) []Ends {
	if p.Directed {
		return []Ends{{Departure(a), Arrival(b)}, {Departure(b), Arrival(a)}}
	}
	return []Ends{{a, b}}
}

// Route returns the stops of a cycle from one of them on, and in the direction of travel if there is one.
func (p *Problem) Route(cycle []int32, start int32) []int32 {
	arrival, departure := p.NodesOf(start)
	n, at, step := len(cycle), slices.Index(cycle, arrival), int(1+departure-arrival)
	route := make([]int32, n/step)
	if p.Directed && cycle[(at+1)%n] != departure {
		step = n - step
	}
	for i := range route {
		route[i], at = p.StopOf(cycle[at]), (at+step)%n
	}
	return route
}
