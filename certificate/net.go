package certificate

import (
	"math/bits"
	"slices"
)

// edge joins two places.
type edge struct {
	a, b int32
	cost int64
}

// term says how much an edge counts in a cut.
type term struct{ edge, count int32 }

// net holds the edges that the tour may still use.
type net struct {
	edges []edge
	links [][]link // by place
	marks []mark   // by edge; zero between cuts
}

type link struct{ to, edge int32 }

type mark struct {
	listed bool
	count  int32
	left   *tooth // the last that the edge leaves
	odd    uint64 // by handle: whether the edge counts once more
}

func newNet(n int, edges []edge) *net {
	t := &net{edges: edges, links: make([][]link, n), marks: make([]mark, len(edges))}
	for i, e := range edges {
		t.links[e.a] = append(t.links[e.a], link{e.b, int32(i)})
		t.links[e.b] = append(t.links[e.b], link{e.a, int32(i)})
	}
	return t
}

// absent stands for an edge that the net lacks, and so is dropped.
const absent = -1

// between returns the edge that joins two places.
func (t *net) between(a, b int32) int32 {
	for _, l := range t.links[a] {
		if l.to == b {
			return l.edge
		}
	}
	return absent
}

// terms returns the counts of the edges that leave some set of a cut. No other edge counts at all.
func (t *net) terms(c *cut) (terms []term) {
	leaving := func(s set, visit func(*mark)) {
		t.leaving(s, func(e int32) {
			m := &t.marks[e]
			if !m.listed {
				m.listed, terms = true, append(terms, term{edge: e})
			}
			visit(m)
		})
	}
	for h, handle := range c.handles {
		leaving(handle, func(m *mark) { m.odd ^= 1 << h })
	}
	for i := range c.teeth {
		tooth := &c.teeth[i]
		leaving(tooth.set, func(m *mark) { m.count, m.left = m.count+1, tooth })
		for _, s := range tooth.splits {
			leaving(s.part, func(m *mark) {
				if m.left != tooth {
					m.count, m.odd = m.count+1, m.odd^1<<s.handle
				}
			})
		}
	}
	for i := range terms {
		m := &t.marks[terms[i].edge]
		terms[i].count, *m = m.count+int32(bits.OnesCount64(m.odd)), mark{}
	}
	return terms
}

// leaving visits each edge with just one end in a set. It looks from the smaller side.
func (t *net) leaving(s set, visit func(e int32)) {
	if n := len(t.links); 2*s.size() > n {
		s = slices.Concat(set{0}, s, set{int32(n)})
	}
	for run := range slices.Chunk(s, 2) {
		for _, links := range t.links[run[0]:run[1]] {
			for _, l := range links {
				if (l.to < run[0] || l.to >= run[1]) && s.rank(l.to)%2 == 0 {
					visit(l.edge)
				}
			}
		}
	}
}
