package graph

// optional holds the nodes that a tour may skip.
type optional struct {
	is       []bool  // by node; nil if a tour visits all
	forfeits []int64 // by node
	total    int64   // of the forfeits
	fewest   int     // nodes on a tour
}

// SetOptional lets a tour skip a stop, at a cost. None of its edges may be required.
func (p *Problem) SetOptional(stop int32, forfeit int64) {
	o := &p.optional
	if o.is == nil {
		*o = optional{is: make([]bool, p.N), forfeits: make([]int64, p.N), fewest: 3}
	}
	arrival, departure := p.NodesOf(stop)
	o.is[arrival], o.is[departure] = true, true
	o.forfeits[arrival], o.total = o.forfeits[arrival]+forfeit, o.total+forfeit
}

// VisitAtLeast states that no tour has fewer stops, once some are optional.
func (p *Problem) VisitAtLeast(stops int) {
	p.optional.fewest = max(p.optional.fewest, stops*p.N/p.Stops())
}

// HasOptional reports whether a tour may skip any node.
func (p *Problem) HasOptional() bool { return p.optional.is != nil }

// Optional reports whether it may skip this one.
func (p *Problem) Optional(a int32) bool { return p.optional.is != nil && p.optional.is[a] }

// Forfeit returns the cost of skipping a node. That of a stop stands at its arrival.
func (p *Problem) Forfeit(a int32) int64 {
	if p.optional.is == nil {
		return 0
	}
	return p.optional.forfeits[a]
}

// Visits returns the fewest nodes that a tour has.
func (p *Problem) Visits() int {
	if p.optional.is == nil {
		return p.N
	}
	return p.optional.fewest
}

// forfeited returns what a cycle pays for the nodes that it skips, and whether they are all optional.
func (o *optional) forfeited(cycle []int32) (cost int64, ok bool) {
	visited := make([]bool, len(o.is))
	for _, a := range cycle {
		visited[a] = true
	}
	ok = true
	for a, optional := range o.is {
		if !visited[a] {
			cost, ok = cost+o.forfeits[a], ok && optional
		}
	}
	return cost, ok
}
