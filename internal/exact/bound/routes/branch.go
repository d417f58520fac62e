package routes

import (
	"cmp"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// cluster is a set of customers that lie apart from the others. To branch on how many vehicles enter it moves the bound
// where a single link is easily replaced by its neighbour (Silva, Uchoa and Subramanian). For the set of all, that is the size of the fleet.
type cluster struct {
	boundary
	stops []int32
	apart float64 // from the nearest other stop, less half the longest step within it
	hash  uint64
}

// findClusters returns those of single linkage.
func (w *Network) findClusters(meter *work.Meter) (clusters []cluster) {
	type step struct {
		link
		length int64
	}
	var steps []step
	for a := range w.customers {
		for b := range w.customers {
			if a < b {
				steps = append(steps, step{link{a, b}, w.apart(a, b)})
			}
		}
	}
	slices.SortStableFunc(steps, func(s, t step) int { return cmp.Compare(s.length, t.length) })
	meter.Spend(150 * len(steps))
	of := make([]*cluster, w.stops())
	for a := range w.customers {
		of[a] = &cluster{stops: []int32{a}, hash: cut.Mix(uint64(a) + 1)}
	}
	keep := func(c cluster, distance int64) {
		if len(c.stops) > 2 {
			home := w.apart(w.depot(), slices.MinFunc(c.stops, func(a, b int32) int { return cmp.Compare(w.apart(w.depot(), a), w.apart(w.depot(), b)) }))
			c.boundary, c.apart = w.boundaryOf(c.stops...), float64(min(distance, home))-c.apart/2
			clusters = append(clusters, c)
		}
	}
	for _, s := range steps {
		c, d := of[s.from], of[s.to]
		if c == d {
			continue
		}
		keep(*c, s.length)
		keep(*d, s.length)
		both := &cluster{stops: slices.Concat(c.stops, d.stops), apart: float64(s.length), hash: c.hash + d.hash}
		for _, a := range both.stops {
			of[a] = both
		}
		if len(both.stops) == len(w.Demands)-1 {
			clusters = append(clusters, cluster{w.boundaryOf(both.stops...), both.stops, math.MaxFloat32, both.hash})
		}
	}
	return clusters
}

// require leaves the LP with the rows of just the decisions in a store.
func (b *Bound) require(s *engine.Store, mandatory []link) {
	var wanted []row
	for _, l := range mandatory {
		wanted = append(wanted, row{form: l, low: 1, role: decided})
	}
	for region, few := range s.Confinements {
		wanted = append(wanted, b.confinement(region, few))
	}
	b.removeRows(func(i int) bool {
		r := &b.rows[i]
		at := -1
		if r.role == decided {
			at = slices.IndexFunc(wanted, func(w row) bool {
				return w.region == r.region && w.sense == r.sense && (r.region != nil || w.form == r.form)
			})
		}
		if at >= 0 {
			wanted = slices.Delete(wanted, at, at+1)
		}
		return at < 0 && (r.role == decided || r.role == probed)
	})
	for _, r := range wanted {
		b.addRow(r)
	}
}

// confinement returns the row of one side of a region.
func (b *Bound) confinement(region *engine.Region, few bool) row {
	r := row{form: boundary{graph.NewBits(1, len(b.Demands))[0]}, role: decided, region: region}
	for _, node := range region.Nodes {
		r.form.(boundary).inside.Add(b.Problem.StopOf(node))
	}
	if few {
		r.sense, r.high = atMost, b.passes(region.Extra+1)
	} else {
		r.low = b.passes(region.Extra + 2)
	}
	return r
}

// Candidates implements [engine.Bound]: the open links between customers that the solution is least sure of, or else any,
// and the clusters that it enters a fractional number of times.
func (b *Bound) Candidates(s *engine.Store, dst []engine.Candidate) []engine.Candidate {
	const most = 24
	var open []usage
	for _, f := range b.support() {
		if edge, ok := b.edgeOf[f.link]; ok && s.IsOpen(s.Edges[edge].Arc) {
			open = append(open, f)
		}
	}
	slices.SortStableFunc(open, func(f, g usage) int { return cmp.Compare(math.Abs(f.x-0.5), math.Abs(g.x-0.5)) })
	for i, f := range open[:min(most, len(open))] {
		if i == 0 || f.x < 1-fractional {
			dst = append(dst, engine.Candidate{Edge: b.edgeOf[f.link], Value: min(f.x, 1)})
		}
	}
	for i := 0; len(dst) == 0 && i < len(s.Edges); i++ {
		if l := b.linkOf(s.Edges[i].Ends); l.from != l.to && !b.atDepot(l) && s.IsOpen(s.Edges[i].Arc) {
			dst = append(dst, engine.Candidate{Edge: int32(i)})
		}
	}
	dst = b.appendUnsettledStops(s, dst)
	if !b.solved || b.lp.Value(0) > fractional {
		return dst // such a solution need not keep the decisions on clusters
	}
	return append(dst, b.unsettledClusters()...)
}

// appendUnsettledStops appends the optional stops that the solution visits in part, or any if there is nothing else to branch on.
func (b *Bound) appendUnsettledStops(s *engine.Store, dst []engine.Candidate) []engine.Candidate {
	var found []engine.Candidate
	for a, x := range b.skipped() {
		if b.undecided(s, int32(a)) && (len(dst) == 0 || fractional < x && x < 1-fractional) {
			arrival, _ := b.Problem.NodesOf(int32(a))
			found = append(found, engine.Candidate{Subject: engine.OnNode, Node: arrival, Value: 1 - x, Key: cut.Mix(uint64(a))})
		}
	}
	slices.SortStableFunc(found, func(c, d engine.Candidate) int { return cmp.Compare(math.Abs(c.Value-0.5), math.Abs(d.Value-0.5)) })
	return append(dst, found...)
}

func (b *Bound) unsettledClusters() (found []engine.Candidate) {
	const least, most = 0.05, 12
	for _, c := range b.clusters {
		passes := 0.0
		for _, f := range b.support() {
			if c.inside.Has(f.from) != c.inside.Has(f.to) {
				passes += f.x / 2
			}
		}
		b.meter.Spend(2 * len(b.support()))
		few, more := math.Modf(passes)
		if more < least || more > 1-least {
			continue
		}
		region := &engine.Region{Extra: int32(few) - 1}
		for _, a := range c.stops {
			arrival, _ := b.Problem.NodesOf(a)
			region.Nodes = append(region.Nodes, arrival)
		}
		found = append(found, engine.Candidate{Subject: engine.OnBoundary, Region: region, Value: 1 - more, Dual: min(c.apart, b.Value()) * min(more, 1-more), Key: c.hash + uint64(few)})
	}
	slices.SortStableFunc(found, func(c, d engine.Candidate) int { return cmp.Compare(d.Dual, c.Dual) })
	return found[:min(len(found), most)]
}

// formOf returns what a link or a stop is probed by.
func (b *Bound) formOf(c engine.Candidate) form {
	if c.Subject == engine.OnNode {
		return skip(b.Problem.StopOf(c.Node))
	}
	return b.linkOf(b.store.Edges[c.Edge].Ends)
}

// Expect implements [engine.Expecter], with a row for each candidate that binds nothing.
func (b *Bound) Expect(candidates []engine.Candidate) {
	defer b.meter.Leave(b.meter.Enter(b.meter.Part("probes")))
	for _, c := range candidates {
		r := row{form: b.formOf(c), role: probed, region: c.Region}
		if c.Region != nil {
			r.form = b.confinement(c.Region, true).form
		}
		b.addRow(r)
	}
	b.solve()
}

// Probe implements [engine.Bound] by a few pivots, with no pricing.
func (b *Bound) Probe(s *engine.Store, c engine.Candidate, take bool) float64 {
	const pivots = 30
	defer b.meter.Leave(b.meter.Enter(b.meter.Part("probes")))
	if !b.solved {
		return b.Value()
	}
	own := b.formOf(c)
	i := slices.IndexFunc(b.rows, func(r row) bool {
		return r.role == probed && r.region == c.Region && (c.Region != nil || r.form == own)
	})
	low, high := int32(0), b.rows[i].high
	switch {
	case c.Region != nil && take:
		high = b.passes(c.Region.Extra + 1)
	case c.Region != nil:
		low = b.passes(c.Region.Extra + 2)
	case take == (c.Subject == engine.OnEdge):
		low = 1
	default:
		high = 0
	}
	return b.lp.ProbeRow(i, low, high, s.Cutoff()-1, pivots)
}
