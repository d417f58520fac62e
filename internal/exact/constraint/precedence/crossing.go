package precedence

import (
	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/graph"
)

// crossing is the cut of some passages: so many legs go from the near side to the far side of any of them.
type crossing struct {
	// By node, a bit for each passage: at a departure if the stop is near, and at an arrival if it is far.
	sides []uint8
	// The nodes with any bit among the departures or among the arrivals, whichever are fewer. Each leg
	// that counts has one end there.
	ends  []int32
	least int32
}

func newCrossing(passages []*passage, group []int32) *crossing {
	c := &crossing{sides: make([]uint8, 2*len(group)), least: int32(len(passages))}
	for k, p := range passages {
		for stop, g := range group {
			switch p.sides[g] {
			case near:
				c.sides[graph.Departure(int32(stop))] |= 1 << k
			case far:
				c.sides[graph.Arrival(int32(stop))] |= 1 << k
			case avoided:
			}
		}
	}
	var ends [2][]int32
	for a, bits := range c.sides {
		if bits != 0 {
			ends[a%2] = append(ends[a%2], int32(a))
		}
	}
	if c.ends = ends[0]; len(ends[1]) < len(ends[0]) {
		c.ends = ends[1]
	}
	return c
}

// Terms implements [cut.Cut].
func (c *crossing) Terms(t *cut.Net, terms []cut.Term) []cut.Term {
	steps := 0
	for _, a := range c.ends {
		links := t.At(t.Place[a])
		for _, l := range links {
			if b := t.Node[l.To]; c.sides[a]&c.sides[b] != 0 && b != a {
				terms = append(terms, cut.Term{Edge: l.Edge, Coefficient: 1})
			}
		}
		steps += 2 + len(links)
	}
	t.Spend(10 + 2*steps)
	return terms
}

// RHS implements [cut.Cut].
func (c *crossing) RHS() int32 { return c.least }

// Reach implements [cut.Cut].
func (*crossing) Reach() int32 { return 1 }

// Charge implements [cut.Cut].
func (c *crossing) Charge(p *cut.Potentials, dual int64) {
	for _, a := range c.ends {
		p.AddNode(a, max(dual, 0))
	}
}

// Hash implements [cut.Cut].
func (c *crossing) Hash() uint64 {
	hash := uint64(c.least)
	for _, bits := range c.sides {
		hash = hash*0x100000001b3 + uint64(bits)
	}
	return cut.Mix(hash)
}

// Regions implements [cut.Regional]: the far side of each passage.
func (c *crossing) Regions(p *cut.Places) (sets []cut.Set) {
	for bit := uint8(1); ; bit <<= 1 {
		set := p.SetOf(func(a int32) bool { return c.sides[graph.Arrival(a/2)]&bit != 0 })
		if set == nil {
			return sets
		}
		sets = append(sets, set)
	}
}
