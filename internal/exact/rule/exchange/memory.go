package exchange

import "github.com/nocross-solver/nocross/internal/exact/engine"

// refutedPaths holds the paths x-c-y that no optimal tour has, unless the incumbent is optimal too.
// By arc of c, it has the set of those in the same word of c's domain that cannot go with it.
type refutedPaths []uint64

func (r refutedPaths) has(arcs [2]int32) bool {
	word, bit := engine.Locate(arcs[1])
	return r[arcs[0]]&bit != 0 && arcs[0]>>6 == word
}

func (r refutedPaths) add(arcs [2]int32) {
	if word, bit := engine.Locate(arcs[1]); arcs[0]>>6 == word {
		_, back := engine.Locate(arcs[0])
		r[arcs[0]], r[arcs[1]] = r[arcs[0]]|bit, r[arcs[1]]|back
	}
}

// passage is a node with the two edges that a tour has at it.
type passage struct {
	node  int32
	edges [2]int32
}

// failure is what remains of a test that failed. While it stands, the test would fail again. Like
// a residue in arc consistency it is checked when it is needed, so nothing is undone on backtracking.
type failure struct {
	open []passage // the case that stayed open, nearest witness first; nil if the test gave up
	gap  float32   // the one that it ran under
}

// strain says how near a failure is to falling, which it does above 1. An open case falls when it
// loses an edge or uses up the gap. A test that gave up gets another chance once the gap has halved.
func (f *failure) strain(v *view) (strain float32) {
	if f.open == nil {
		return f.gap / (2 * v.gap)
	}
	for _, p := range f.open {
		strain += v.nodes[p.node].relief + v.edges[p.edges[0]].strain + v.edges[p.edges[1]].strain
	}
	v.spent += 5 + 4*len(f.open)
	return strain / 2 // most edges are counted at both ends
}

// history is what is known of one test.
type history struct {
	failures [MaxEffort]*failure // the latest at each effort
	verdict  verdict             // of its latest run, which may have been in another subtree
	work     int32               // likewise

	// An alibi is the open case of another test, in which this one's assumption holds too. It is no
	// proof that this one would fail, as it covers other witnesses, but it is a strong hint.
	alibi *failure
	cover int32 // how many of its witnesses lie further out than the edge
}

// due returns the least effort, from 0, that no standing failure rules out.
func (h *history) due(v *view) int {
	for e := MaxEffort; e > 0; e-- {
		if f := h.failures[e-1]; f != nil && f.strain(v) <= 1 {
			return e
		}
	}
	return 0
}

// memory holds the history of each test, by edge: first of removing it, then of requiring it.
type memory []*[2]history

func (m memory) of(t test) *history {
	if m[t.edge] == nil {
		m[t.edge] = new([2]history)
	}
	if t.require {
		return &m[t.edge][1]
	}
	return &m[t.edge][0]
}

// share offers a failure as an alibi to the tests of the edges at its inner witnesses.
func (m memory) share(s *engine.Store, v *view, f *failure) {
	for i, p := range f.open[:(len(f.open)+1)/2] {
		cover := int32(len(f.open) - i)
		for w, end := s.Span(p.node); w < end; w++ {
			for set := s.Open(w); set != 0; set &= set - 1 {
				edge := s.Arcs[engine.Lowest(w, set)].Edge
				h := m.of(test{edge, edge != p.edges[0] && edge != p.edges[1]})
				v.spent += 15
				if cover >= h.cover || h.alibi.strain(v) > 1 {
					h.alibi, h.cover = f, cover
				}
			}
		}
	}
}

// clone returns a copy for another worker. Failures never change, and so are shared.
func (m memory) clone() memory {
	c := make(memory, len(m))
	for edge, h := range m {
		if h != nil {
			c[edge] = new(*h)
		}
	}
	return c
}
