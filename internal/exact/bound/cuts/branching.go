package cuts

import (
	"cmp"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/engine"
)

// mostOffered is the number of nodes or regions that are offered at one search node, the best first.
const mostOffered = 24

// Candidates implements [engine.Bound]: the edges with fractional values, and some nodes and regions.
func (b *Bound) Candidates(s *engine.Store, dst []engine.Candidate) []engine.Candidate {
	if !b.solved {
		return dst
	}
	var used []engine.Candidate
	first := len(dst)
	for j := b.loops; j < len(b.arcs); j++ {
		if x := b.lp.Value(int32(j)); x > fractional && s.IsOpen(b.arcs[j]) {
			if c := (engine.Candidate{Edge: s.Arcs[b.arcs[j]].Edge, Value: x}); x < 1-fractional {
				dst = append(dst, c)
			} else {
				used = append(used[:0], c)
			}
		}
	}
	if len(dst) == first { // a constraint rejects the tour, so one of its edges must go
		return append(dst, used...)
	}
	dst = append(dst, b.nodeCandidates()...)
	return append(dst, b.regionCandidates()...)
}

// nodeCandidates returns the nodes that the solution is least sure of. To forbid one edge changes little
// where nodes are optional, as the relaxation turns to the next node.
func (b *Bound) nodeCandidates() (found []engine.Candidate) {
	for j, e := range b.edges[:b.loops] {
		if skipped := b.lp.Value(int32(j)); skipped > fractional && skipped < 1-fractional {
			found = append(found, engine.Candidate{Subject: engine.OnNode, Node: b.Node[e.A], Key: uint64(j), Value: 1 - skipped})
		}
	}
	slices.SortStableFunc(found, func(c, d engine.Candidate) int { return cmp.Compare(math.Abs(c.Value-0.5), math.Abs(d.Value-0.5)) })
	return found[:min(mostOffered, len(found))]
}

// regionCandidates returns sets of the binding cuts that the solution leaves about three times.
//
// A tour leaves such a set twice, or else at least four times. So the search can branch on it by
// changing the limits of its subtour cut (Clochard and Naddef).
func (b *Bound) regionCandidates() (offered []engine.Candidate) {
	type candidate struct {
		set            cut.Set
		leaving, score float64
	}
	var found []candidate
	n, index := b.problem.N, map[uint64]int{}
	for i, row := range b.rows {
		regional, ok := row.Cut.(cut.Regional)
		dual := b.lp.Dual(n + i)
		if !ok || dual <= 0 {
			continue
		}
		for _, set := range regional.Regions(b.Places) {
			set = set.Smaller(n)
			k, ok := index[set.Hash()]
			if !ok {
				k, index[set.Hash()] = len(found), len(found)
				found = append(found, candidate{set: set, leaving: b.solution.Leaving(set)})
			}
			if c := &found[k]; set.Size() > 2 {
				c.score += dual * max(0, 0.8-math.Abs(c.leaving-3))
			}
		}
	}
	slices.SortFunc(found, func(c, d candidate) int { return cmp.Compare(d.score, c.score) })
	for _, c := range found[:min(mostOffered, len(found))] {
		if c.score > 0 {
			region := &engine.Region{}
			for k := range c.set.All {
				region.Nodes = append(region.Nodes, b.Node[k])
			}
			offered = append(offered, engine.Candidate{Subject: engine.OnBoundary, Region: region, Key: c.set.Hash(), Value: 2 - c.leaving/2, Dual: c.score})
		}
	}
	return offered
}

// Expect implements [engine.Fractional]. It gives the LP the regions' rows, which bind nothing yet.
func (b *Bound) Expect(candidates []engine.Candidate) {
	rows := len(b.rows)
	for _, c := range candidates {
		if c.Subject == engine.OnBoundary {
			b.rowOf(c.Region)
		}
	}
	if len(b.rows) > rows {
		b.Solve()
	}
}

// Probe implements [engine.Bound] by a few pivots.
func (b *Bound) Probe(s *engine.Store, c engine.Candidate, take bool) float64 {
	defer b.meter.Leave(b.meter.Enter(b.meter.Part("probes")))
	var value int8
	if take {
		value = 1
	}
	switch limit := s.Cutoff() - 1; c.Subject {
	case engine.OnNode:
		return b.lp.Probe(b.net.Find(b.Place[c.Node], b.Place[c.Node]), 1-value, limit, c.Pivots)
	case engine.OnBoundary:
		i := b.rowOf(c.Region)
		low, high := b.rows[i].confined(s.N, take)
		return b.lp.ProbeRow(s.N+i, low, high, limit, c.Pivots)
	default:
		return b.lp.Probe(b.columns[c.Edge], value, limit, c.Pivots)
	}
}

// rowOf returns which of the cuts is a region's, and adds it if need be.
func (b *Bound) rowOf(region *engine.Region) int {
	var ends []int32
	for _, a := range region.Nodes {
		ends = append(ends, b.Place[a], b.Place[a]+1)
	}
	set := cut.SetOf(ends)
	e := newEntry(cut.Subtour(set))
	b.addRow(e)
	b.meter.Spend(20*len(ends) + 2*len(b.rows))
	return slices.IndexFunc(b.rows, func(w row) bool {
		c, ok := w.Cut.(*cut.Comb)
		return ok && w.hash == e.hash && len(c.Teeth) == 0 && slices.Equal(c.Handles[0], set)
	})
}

// confined returns the limits of a region's row, if the tour passes through once or if it does so more often.
func (w *row) confined(n int, once bool) (low, high int32) {
	if once {
		return w.low, w.low
	}
	return w.low + 2, w.high(n)
}

// confine makes the rows follow the store's decisions about regions.
func (b *Bound) confine(s *engine.Store) {
	for i := range b.rows {
		if w := &b.rows[i]; w.pinned {
			w.pinned = false
			b.lp.ConfineRow(s.N+i, w.low, w.high(s.N))
		}
	}
	for region, once := range s.Confinements {
		i := b.rowOf(region)
		low, high := b.rows[i].confined(s.N, once)
		b.rows[i].pinned = true
		b.lp.ConfineRow(s.N+i, low, high)
	}
}
