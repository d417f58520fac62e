package graph

import "github.com/nocross-solver/nocross/internal/graph/property"

// Sets confines a tour to exactly one node of each set.
type Sets struct {
	Members [][]int32 // by set
	Of      []int32   // by node: its set, or -1 if no tour may visit it
}

// SetSets gives the problem three or more disjoint sets, none of them empty. A node with a required
// edge must be alone in its set.
func (p *Problem) SetSets(members [][]int32) {
	p.Sets = &Sets{Members: members, Of: make([]int32, p.N)}
	for a := range p.Sets.Of {
		p.Sets.Of[a] = -1
	}
	for k, set := range members {
		for _, a := range set {
			p.Sets.Of[a] = int32(k)
		}
	}
	p.Lack(property.EveryNode, "a tour visits only one stop of each set")
}

// Visits returns the number of nodes on a tour.
func (p *Problem) Visits() int {
	if p.Sets != nil {
		return len(p.Sets.Members)
	}
	return p.N
}

// Usable reports whether the marks, the sets and the order leave a tour that may use the edge ab.
func (p *Problem) Usable(a, b int32) bool {
	switch {
	case p.Mark(a, b) == Forbidden:
		return false
	case p.Sets != nil:
		return p.Sets.Of[a] != p.Sets.Of[b] && min(p.Sets.Of[a], p.Sets.Of[b]) >= 0
	case p.Order != nil && a/2 != b/2:
		return p.Order.MayFollow(Leg(Ends{a, b}))
	}
	return true
}

// admits reports whether a tour has one node of each set.
func (s *Sets) admits(tour []int32) bool {
	seen := make([]bool, len(s.Members))
	for _, a := range tour {
		if s.Of[a] < 0 || seen[s.Of[a]] {
			return false
		}
		seen[s.Of[a]] = true
	}
	return len(tour) == len(seen)
}
