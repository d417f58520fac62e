package certificate

import "github.com/nocross-solver/nocross/internal/job"

// problem is a symmetric graph in which each tour of a job has a cycle of the same cost, through
// all nodes and required edges. That is all that a lower bound needs of it.
type problem struct {
	*job.Job
	stops   int  // the nodes of the instance; the one after them is the hub, if there is one
	nodes   int  // of the graph
	doubled bool // stop v has become its arrival 2v and its departure 2v+1

	required      map[[2]int]int64 // the costs of these edges, by their ends, the lower first
	contradictory bool
}

func newProblem(r *job.Job) *problem {
	n := r.Instance.Len()
	p := &problem{Job: r, stops: n, nodes: n, doubled: n > 1 && isDirected(r), required: map[[2]int]int64{}}
	for _, leg := range r.Required {
		p.require(leg.A, leg.B, r.Instance.Cost(leg.A, leg.B))
		p.contradictory = p.contradictory || !r.Allows(leg.A, leg.B)
	}
	switch first, last := r.First != job.Free, r.Last != job.Free; {
	case !r.Open || n == 1:
	case first && last:
		p.require(r.Last, r.First, 0)
		p.contradictory = p.contradictory || r.Requires(r.Last, r.First)
	default:
		p.nodes++
		if first {
			p.require(n, r.First, 0)
		} else if last {
			p.require(r.Last, n, 0)
		}
	}
	if p.doubled {
		for v := range p.nodes {
			p.require(v, v, 0)
		}
		p.nodes *= 2
	}
	return p
}

// isDirected reports whether a tour may differ from its reverse, in cost or in being allowed.
func isDirected(r *job.Job) bool {
	in := r.Instance
	if in.Symmetric() {
		return false
	}
	for a := range in.Len() {
		for b := range a {
			if in.Cost(a, b) != in.Cost(b, a) || in.Passable(a, b) != in.Passable(b, a) {
				return true
			}
		}
	}
	return len(r.Required)+len(r.Forbidden) > 0
}

func (p *problem) require(from, to int, cost int64) {
	if p.doubled {
		from, to = 2*from+1, 2*to
	}
	p.required[[2]int{min(from, to), max(from, to)}] = cost
}

// cheap returns the cost of an edge, if the graph has it, it is not required, and wanted accepts that cost.
func (p *problem) cheap(u, v int, wanted func(cost int64) bool) (cost int64, ok bool) {
	from, to := u, v
	if p.doubled {
		if u%2 == v%2 {
			return 0, false
		}
		from, to = u/2, v/2
		if u%2 == 0 {
			from, to = to, from
		}
	}
	atHub := from == p.stops || to == p.stops
	if !atHub {
		cost = p.Instance.Cost(from, to)
	}
	if !wanted(cost) {
		return 0, false
	}
	_, required := p.required[[2]int{min(u, v), max(u, v)}]
	return cost, !required && (atHub || p.Allows(from, to))
}

// ceiling returns a cost that every tour is below.
func (p *problem) ceiling() int64 {
	if p.nodes < 3 { // where the leg that closes a path hides the one that it travels
		return huge
	}
	var dearest int64
	for _, cost := range p.required {
		dearest = max(dearest, cost)
	}
	for u := range p.nodes {
		for v := range u {
			if cost, ok := p.cheap(u, v, func(cost int64) bool { return cost > dearest }); ok {
				dearest = cost
			}
		}
	}
	return int64(p.nodes)*dearest + 1
}
