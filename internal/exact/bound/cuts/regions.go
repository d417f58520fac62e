package cuts

import (
	"cmp"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/engine"
)

// A tour leaves a set of nodes twice, or else at least four times. So the search can branch on a set that the
// solution leaves about three times (Clochard and Naddef), by changing the limits of its subtour cut.

// regionsTried is the most that are offered at one search node.
const regionsTried = 8

// Regions implements [engine.Regional]. It appends sets of the binding cuts that the solution leaves about three times, and gives
// the program their rows, which bind nothing yet.
func (b *Bound) Regions(s *engine.Store, dst []engine.Doubt) []engine.Doubt {
	type candidate struct {
		set            cut.Set
		leaving, score float64
	}
	var found []candidate
	index := map[uint64]int{}
	for i, row := range b.rows {
		dual := b.program.Dual(s.N + i)
		if dual <= 0 || len(row.Teeth) == 0 {
			continue
		}
		for set := range row.Shares {
			set = set.Smaller(s.N)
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
	for _, c := range found[:min(regionsTried, len(found))] {
		if c.score > 0 {
			region := &engine.Region{}
			for k := range c.set.All {
				region.Nodes = append(region.Nodes, b.order[k])
			}
			b.rowOf(region)
			dst = append(dst, engine.Doubt{Region: region, Share: 2 - c.leaving/2})
		}
	}
	if !b.solved {
		b.Solve()
	}
	return dst
}

// ProbeRegion implements [engine.Regional].
func (b *Bound) ProbeRegion(s *engine.Store, region *engine.Region, once bool) float64 {
	defer b.meter.Leave(b.meter.Enter(b.meter.Part("probes")))
	i := b.rowOf(region)
	low, high := b.rows[i].confined(s.N, once)
	return b.program.ProbeRow(s.N+i, low, high, s.Cutoff()-1, probePivots)
}

// rowOf returns which of the cuts is a region's, and adds it if need be.
func (b *Bound) rowOf(region *engine.Region) int {
	var ends []int32
	for _, a := range region.Nodes {
		ends = append(ends, b.place[a], b.place[a]+1)
	}
	e := newEntry(cut.Subtour(cut.SetOf(ends)))
	b.addRow(e)
	b.meter.Spend(20*len(ends) + 2*len(b.rows))
	return slices.IndexFunc(b.rows, func(w row) bool {
		return w.hash == e.hash && len(w.Teeth) == 0 && slices.Equal(w.Handles[0], e.Handles[0])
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
			b.program.ConfineRow(s.N+i, w.low, w.high(s.N))
		}
	}
	for region, once := range s.Confinements {
		i := b.rowOf(region)
		low, high := b.rows[i].confined(s.N, once)
		b.rows[i].pinned = true
		b.program.ConfineRow(s.N+i, low, high)
	}
}
