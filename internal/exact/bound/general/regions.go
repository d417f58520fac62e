package general

import (
	"cmp"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
)

// Forbidding one edge changes little here: the relaxation takes the next stop of the same set, or the
// way back. So the search also branches on regions. With sets, a region is one node, which a tour passes
// once or never. With an order it is some stops, which a tour passes through once or more often.

const regionsTried = 6

// Regions implements [engine.Regional].
func (b *Bound) Regions(s *engine.Store, dst []engine.Doubt) []engine.Doubt {
	var found []engine.Doubt
	if s.Sets != nil {
		for a, y := range b.solution.Y {
			if isFractional(y) {
				found = append(found, engine.Doubt{Region: &engine.Region{Nodes: []int32{int32(a)}}, Share: y})
			}
		}
	} else {
		found = b.clusters()
	}
	slices.SortStableFunc(found, func(c, d engine.Doubt) int { return cmp.Compare(math.Abs(c.Share-0.5), math.Abs(d.Share-0.5)) })
	found = found[:min(regionsTried, len(found))]
	if s.Sets == nil {
		for _, d := range found {
			b.rowOf(d.Region)
		}
	}
	if !b.solved {
		b.Solve()
	}
	return append(dst, found...)
}

// clusters returns the heads of binding cuts, as sets of stops, that the solution enters about one and a half times.
func (b *Bound) clusters() (found []engine.Doubt) {
	seen := map[string]bool{}
	for i, w := range b.rows {
		for layer := 0; layer < 4 && b.binds(i); layer++ {
			region := &engine.Region{}
			for stop := range int32(b.problem.N / 2) {
				if w.Sides[graph.Arrival(stop)]&Head(layer) != 0 {
					region.Nodes = append(region.Nodes, graph.Arrival(stop), graph.Departure(stop))
				}
			}
			if len(region.Nodes) == 0 {
				break
			}
			boundary := b.boundary(region)
			share := 1 + b.solution.Violation(boundary, b.meter)/2
			if math.Abs(share-0.5) < 0.35 && !seen[boundary.identity()] {
				found, seen[boundary.key] = append(found, engine.Doubt{Region: region, Share: share}), true
			}
			b.meter.Spend(8 * b.problem.N)
		}
	}
	return found
}

// ProbeRegion implements [engine.Regional].
func (b *Bound) ProbeRegion(s *engine.Store, region *engine.Region, once bool) float64 {
	if s.Sets != nil {
		return b.probe(s, region.Nodes[0], once)
	}
	defer b.meter.Leave(b.meter.Enter(b.meter.Part("probes")))
	i := b.rowOf(region)
	low, high := b.confined(i, once)
	return b.program.ProbeRow(b.equations+i, low, high, s.Cutoff()-1, probePivots)
}

// boundary returns the same cut for a region as for the rest of the nodes.
func (b *Bound) boundary(region *engine.Region) *Cut {
	flip := region.Nodes[0] == 0
	inside := slices.Repeat([]bool{flip}, b.problem.N)
	for _, a := range region.Nodes {
		inside[a] = !flip
	}
	return Boundary(inside)
}

// rowOf returns which of the cuts is a region's boundary, and adds it if need be.
func (b *Bound) rowOf(region *engine.Region) int {
	c := b.boundary(region)
	b.addRow(c)
	b.meter.Spend(4*b.problem.N + 4*len(b.rows))
	return slices.IndexFunc(b.rows, func(w row) bool { return w.key == c.key })
}

// confined returns the limits of a boundary's row, if the tour passes through once or if it does so more often.
func (b *Bound) confined(i int, once bool) (low, high int32) {
	if once {
		return 2, 2
	}
	return 4, b.ceiling(b.rows[i].Cut)
}

// confine makes the rows follow the store's decisions about regions. Those about nodes are for the sets' propagator.
func (b *Bound) confine(s *engine.Store) {
	if s.Sets != nil {
		return
	}
	for i := range b.rows {
		if w := &b.rows[i]; w.pinned {
			w.pinned = false
			b.program.ConfineRow(b.equations+i, w.Least, b.ceiling(w.Cut))
		}
	}
	for region, once := range s.Confinements {
		i := b.rowOf(region)
		low, high := b.confined(i, once)
		b.rows[i].pinned = true
		b.program.ConfineRow(b.equations+i, low, high)
	}
}
