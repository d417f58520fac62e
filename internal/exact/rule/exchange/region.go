package exchange

import (
	"math"
	"math/bits"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
)

const (
	maxPlaces = 64 // so that a set of places is a word
	maxLinks  = 16 // a node with more live edges has too many cases to be a witness
)

// place numbers a node within a region. Taking one modulo maxPlaces spares a bounds check.
type place = uint8

// region is a copy of what one test reads, small enough to stay in the processor's first cache.
// Places 0 and 1 are the ends of the edge under test.
type region struct {
	store  *engine.Store
	prices *prices
	spent  int // the test's work so far

	placeOf []uint8 // by node: its place plus 1, or 0
	nodes   []int32 // by place
	// cost penalises a breach of the side constraints by more than any move gains.
	cost   [maxPlaces][maxPlaces]int64
	links  [maxPlaces][]link // nil unless the place has been surveyed
	buffer [maxPlaces][maxLinks]link
}

// link is a live edge, seen from one end.
type link struct {
	to   place
	must bool
	arc  int32
	// What a tour uses of the slack by having the edge, and by lacking it.
	take, drop int64
}

// reset empties the region.
func (r *region) reset(s *engine.Store) {
	for _, node := range r.nodes {
		r.placeOf[node] = 0
	}
	r.store, r.nodes, r.spent = s, r.nodes[:0], 0
}

// enlist returns a node's place. There must be room for a new one.
func (r *region) enlist(node int32) place {
	if p := r.placeOf[node]; p != 0 {
		return p - 1
	}
	s, p := r.store, place(len(r.nodes))%maxPlaces
	for q, other := range r.nodes {
		c := s.Cost(node, other)
		switch s.Mark(node, other) {
		case graph.Required:
			c = -maxMove*s.MaxCost - 1
		case graph.Forbidden:
			c = maxMove*s.MaxCost + 1
		case graph.Free:
		}
		r.cost[p][q%maxPlaces], r.cost[q%maxPlaces][p] = c, c
	}
	r.nodes, r.placeOf[node], r.links[p] = append(r.nodes, node), p+1, nil
	r.spent += 15 + (2+s.CostWork())*len(r.nodes)
	return p
}

// survey lists the live edges at a place, and reports whether there was room. Those that the
// relaxation favours come first: a case that stays open ends the test, and they lead to one soonest.
func (r *region) survey(p place) bool {
	s, node := r.store, r.nodes[p]
	if d := degree(s, node); d > maxLinks || len(r.nodes)+d > maxPlaces {
		return false
	}
	links := r.buffer[p][:0]
	for w, end := s.Span(node); w < end; w++ {
		for set := s.Alive(w); set != 0; set &= set - 1 {
			arc := engine.Lowest(w, set)
			price := r.prices.byEdge[s.Arcs[arc].Edge]
			l := link{r.enlist(s.Arcs[arc].Head), s.IsMandatory(arc), arc, max(price, 0), max(-price, 0)}
			i := len(links)
			for links = links[:i+1]; i > 0 && links[i-1].take-links[i-1].drop > price; i-- {
				links[i] = links[i-1]
			}
			links[i] = l
		}
	}
	r.links[p] = links
	r.spent += 30 + 30*len(links)
	return true
}

// nearest returns the place, outside a set, that lies least out of the way between places 0 and 1.
func (r *region) nearest(outside uint64) (best place, found bool) {
	least := int64(math.MaxInt64)
	for set := (uint64(1)<<len(r.nodes) - 1) &^ outside; set != 0; set &= set - 1 {
		p := place(bits.TrailingZeros64(set)) % maxPlaces
		if detour := r.cost[0][p] + r.cost[1][p]; detour < least {
			best, least, found = p, detour, true
		}
	}
	r.spent += 2 * len(r.nodes)
	return best, found
}

// degree counts the live edges at a node.
func degree(s *engine.Store, node int32) (d int) {
	for w, end := s.Span(node); w < end; w++ {
		d += bits.OnesCount64(s.Alive(w))
	}
	return d
}
