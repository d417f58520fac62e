package graph

import (
	"math/bits"
	"slices"
)

// Mark is a side constraint on one edge.
type Mark uint8

// The marks.
const (
	Free Mark = iota
	Required
	Forbidden
)

// marks holds the side constraints. It is nil until there is one.
type marks struct {
	lists [][]marked // by node, in order of the other end
	ruled [][]uint64 // by node: a bit for each edge that a rule forbids; nil without a rule
}

type marked struct {
	node int32
	mark Mark
}

func (m *marks) at(a int32) []marked {
	if m == nil {
		return nil
	}
	return m.lists[a]
}

// place returns where the edge to b is in the list, or would be.
func place(list []marked, b int32) int {
	lo, hi := 0, len(list)
	for lo < hi {
		if middle := (lo + hi) / 2; list[middle].node < b {
			lo = middle + 1
		} else {
			hi = middle
		}
	}
	return lo
}

func (m *marks) find(a, b int32) Mark {
	list := m.lists[a]
	if i := place(list, b); i < len(list) && list[i].node == b {
		return list[i].mark
	}
	if m.ruled != nil {
		return Forbidden * Mark(m.ruled[a][b>>6]>>(b&63)&1)
	}
	return Free
}

func (p *Problem) markable() *marks {
	if p.marks == nil {
		p.marks = &marks{lists: make([][]marked, p.N)}
	}
	return p.marks
}

// ForbidWhere forbids each edge that is still free, and of which the symmetric rule holds.
// It takes a bit for every edge, so it is for rules that forbid a good share of them.
func (p *Problem) ForbidWhere(rule func(a, b int) bool) {
	m := p.markable()
	for len(m.ruled) < p.N {
		m.ruled = append(m.ruled, make([]uint64, (p.N+63)/64))
	}
	for a := range int32(p.N) {
		for b := range a {
			if rule(int(a), int(b)) && m.find(a, b) == Free {
				m.ruled[a][b>>6] |= 1 << (b & 63)
				m.ruled[b][a>>6] |= 1 << (a & 63)
			}
		}
	}
}

// SetMark places a side constraint on the edge ab, which must still be free.
func (p *Problem) SetMark(a, b int32, m Mark) {
	lists := p.markable().lists
	lists[a] = slices.Insert(lists[a], place(lists[a], b), marked{b, m})
	lists[b] = slices.Insert(lists[b], place(lists[b], a), marked{a, m})
	if m == Required {
		p.required = append(p.required, Ends{a, b})
	}
}

// Mark returns the side constraint on the edge ab.
func (p *Problem) Mark(a, b int32) Mark {
	if p.marks == nil {
		return Free
	}
	return p.marks.find(a, b)
}

// Marked reports whether any edge is.
func (p *Problem) Marked() bool { return p.marks != nil }

// RequiredEdges lists the edges so marked.
func (p *Problem) RequiredEdges() []Ends { return p.required }

// Blocked reports whether the marks plainly admit no tour: the required edges branch or close
// a cycle too soon, or a node has fewer than two edges left.
func (p *Problem) Blocked() bool {
	if p.marks == nil {
		return false
	}
	links, parts := NewLinks(p.N), make(Components, p.N)
	parts.Reset()
	for i, e := range p.required {
		if links.Full(e.A) || links.Full(e.B) || !parts.Union(e.A, e.B) && i < p.Visits()-1 {
			return true
		}
		links.Join(e.A, e.B)
	}
	for a, list := range p.marks.lists {
		allowed := p.N - 1
		if p.marks.ruled != nil {
			for _, word := range p.marks.ruled[a] {
				allowed -= bits.OnesCount64(word)
			}
		}
		for _, e := range list {
			if e.mark == Forbidden {
				allowed--
			}
		}
		if allowed < 2 && !p.Optional(int32(a)) {
			return true
		}
	}
	return false
}

// Penalised returns a problem with no marks, whose costs steer tours to respect those of p.
// A tour that does so costs exactly surcharge more there, so bounds carry over too.
func (p *Problem) Penalised() (q *Problem, surcharge int64) {
	if p.marks == nil {
		return p, 0
	}
	penalty := 4*p.MaxCost + 1
	q = &Problem{N: p.N, MaxCost: p.MaxCost + 2*penalty, Penalty: penalty, space: p.space, hub: p.hub, plain: p}
	return q, penalty * int64(p.N-min(len(p.required), p.N))
}

func (p *Problem) surcharge(m Mark) int64 {
	return p.Penalty * [...]int64{Required: 0, Free: 1, Forbidden: 2}[m]
}

// Plain returns the problem that Penalised made p from, or else p itself.
func (p *Problem) Plain() *Problem {
	if p.plain != nil {
		return p.plain
	}
	return p
}

// CanReverse reports whether the side constraints let a tour trade a→x and b→y for ab and xy.
func (p *Problem) CanReverse(a, x, b, y int32) bool {
	return p.marks == nil || p.Mark(a, x) != Required && p.Mark(b, y) != Required &&
		p.Mark(a, b) != Forbidden && p.Mark(x, y) != Forbidden
}
