package kdtree

import (
	"math"

	"github.com/nocross-solver/nocross/internal/work"
)

// Barred is the potential of a node that no search may find.
const Barred = math.MaxInt64 / 2

// Weights turns the cost of an edge from a to b into its weight: the cost in fixed point, plus
// the potential of b.
type Weights struct {
	Shift      int     // the number of fraction bits; if negative, low bits are dropped
	Potentials []int64 // by node, within ±2^60 or Barred
}

// Of returns the weight of an edge with the given cost and potential. Costs too large for the fixed
// point all weigh the same, which is more than any sum of two potentials.
func (w *Weights) Of(cost, potential int64) int64 {
	if w.Shift < 0 {
		return cost>>(-w.Shift&63) + potential
	}
	return min(cost, Barred>>(w.Shift&63))<<(w.Shift&63) + potential
}

// Search lists the nodes that may be reached from another by a light edge. Each cell knows the
// least potential in it, and so a weight that no edge into it is below.
type Search struct {
	*Tree
	weights Weights
	meter   *work.Meter
	least   []int64 // by cell
	group   []int32 // by cell: the group of all its nodes, or mixed
	groups  []int32 // by node; nil unless grouped

	// The present query.
	from     int32
	limit    int64
	quadrant quadrant // zero for all of space
	visit    func(b int32) int64
	steps    int
}

const mixed = -1

// NewSearch returns a search for one goroutine.
func NewSearch(t *Tree, w Weights, m *work.Meter) *Search {
	s := &Search{Tree: t, weights: w, meter: m, least: make([]int64, len(t.boxes))}
	for cell := len(s.least) - 1; cell > 0; cell-- {
		s.sumUp(cell)
	}
	m.Spend(4 * len(t.order))
	return s
}

func (s *Search) sumUp(cell int) {
	if cell < s.leaves {
		s.least[cell] = min(s.least[2*cell], s.least[2*cell+1])
		return
	}
	s.least[cell] = Barred
	for _, a := range s.nodes(cell) {
		s.least[cell] = min(s.least[cell], s.weights.Potentials[a])
	}
}

// Update must follow a change of a's potential.
func (s *Search) Update(a int32) {
	for cell := int(s.leaf[a]); cell > 0; cell /= 2 {
		s.sumUp(cell)
	}
}

// Group makes later queries skip the nodes with the same number as the one that they start from.
func (s *Search) Group(groups []int32) {
	s.groups = groups
	if s.group == nil {
		s.group = make([]int32, len(s.boxes))
	}
	for cell := len(s.group) - 1; cell >= s.leaves; cell-- {
		nodes := s.nodes(cell)
		s.group[cell] = groups[nodes[0]]
		for _, a := range nodes {
			if groups[a] != s.group[cell] {
				s.group[cell] = mixed
			}
		}
	}
	for cell := s.leaves - 1; cell > 0; cell-- {
		if s.group[cell] = s.group[2*cell]; s.group[cell] != s.group[2*cell+1] {
			s.group[cell] = mixed
		}
	}
	s.meter.Spend(4 * len(groups))
}

// From visits every other node whose edge from a may weigh less than limit, roughly the lightest
// first. visit returns the limit from then on.
func (s *Search) From(a int32, limit int64, visit func(b int32) int64) {
	s.from, s.limit, s.visit, s.steps = a, min(limit, Barred), visit, 0
	cell := int(s.leaf[a])
	for s.enter(cell, s.bound(cell)); cell > 1 && s.reachesOutOf(cell); cell /= 2 {
		s.enter(cell^1, s.bound(cell^1))
	}
	s.meter.Spend(18 * s.steps)
}

// reachesOutOf reports whether a wanted edge may leave a cell around the query's node. No other
// cell has a node inside its box, so such an edge must cross a face.
func (s *Search) reachesOutOf(cell int) bool {
	p, b := &s.Sites[s.from], &s.boxes[cell]
	margin := min(p[0]-b.lo[0], b.hi[0]-p[0], p[1]-b.lo[1], b.hi[1]-p[1])
	if !s.flat {
		margin = min(margin, p[2]-b.lo[2], b.hi[2]-p[2])
	}
	return s.tangled || s.weights.Of(s.round(margin), s.least[1]) < s.limit
}

// bound returns a weight that no wanted edge into the cell is below.
func (s *Search) bound(cell int) int64 {
	s.steps++
	p, b := &s.Sites[s.from], &s.boxes[cell]
	if s.groups != nil && s.group[cell] == s.groups[s.from] || s.quadrant.strictSign != 0 && !s.quadrant.meets(b, p) {
		return Barred
	}
	return s.weights.Of(s.floor(b.gap(p, 0), b.gap(p, 1), b.gap(p, 2)), s.least[cell])
}

func (s *Search) enter(cell int, bound int64) {
	switch {
	case bound >= s.limit:
	case cell >= s.leaves:
		s.scan(s.nodes(cell))
	default:
		first, second := 2*cell, 2*cell+1
		low, high := s.bound(first), s.bound(second)
		if high < low {
			first, second, low, high = second, first, high, low
		}
		s.enter(first, low)
		s.enter(second, high)
	}
}

func (s *Search) scan(nodes []int32) {
	a := s.from
	s.steps += len(nodes)
	for _, b := range nodes {
		if b != a && (s.groups == nil || s.groups[b] != s.groups[a]) &&
			s.weights.Of(s.Floor(a, b), s.weights.Potentials[b]) < s.limit &&
			(s.quadrant.strictSign == 0 || s.quadrant.holds(&s.Sites[b], &s.Sites[a])) {
			s.limit = min(s.visit(b), Barred)
			s.steps += 2
		}
	}
}
