package certificate

import "math/big"

// huge bounds a scaled cost, a node's multiplier, and the sum over the cuts of reach times the
// magnitude of the multiplier. So a reduced cost and all its partial sums lie within ±4·huge, and
// fit in 64 bits. Sums over all edges need not, and are taken in big integers.
const huge = 1 << 60

// duals are multipliers for the equation of each place, that it has two edges, and for some cuts.
// Any will do: poor ones give a poor bound, never a wrong one.
type duals struct {
	shift  int // costs are multiplied by 2 to this power
	places []int64
	cuts   []multiple
}

type multiple struct {
	*cut
	times int64
}

func readDuals(r *reader, n int, cuts []*cut) *duals {
	d := &duals{shift: int(r.number("a shift", -60, 60)), places: make([]int64, n)}
	for a := range d.places {
		d.places[a] = r.number("a node's multiplier", -huge, huge)
	}
	for room := int64(huge); r.more(); {
		i := r.index("a cut", len(cuts))
		if r.err == nil {
			most := room / max(cuts[i].reach, 1)
			times := r.number("a cut's multiplier", -most, most)
			d.cuts, room = append(d.cuts, multiple{cuts[i], times}), room-max(times, -times)*cuts[i].reach
		}
	}
	return d
}

// scaled never rounds up, and to lower a cost keeps every bound valid.
func (d *duals) scaled(cost int64) int64 {
	switch {
	case d.shift < 0:
		return cost >> -d.shift
	case cost > huge>>d.shift:
		return huge
	}
	return cost << d.shift
}

// slack returns the reduced costs, and how far the duals fall short of refuting the case.
//
// A tour costs the multiples of its sums in the equations and cuts, plus the reduced costs of its
// edges, as the multipliers cancel. Each of these terms has a least value in the present case. If
// the tour beats the bound, they exceed their least values by no more than the slack, all told.
func (c *checker) slack(d *duals) (reduced []int64, slack int64) {
	reduced = make([]int64, len(c.edges))
	for i, e := range c.edges {
		reduced[i] = d.scaled(e.cost) - d.places[e.a] - d.places[e.b]
	}
	var x, y big.Int
	left := big.NewInt(c.bound - 1)
	left.Lsh(left, uint(max(d.shift, 0))).Rsh(left, uint(max(-d.shift, 0)))
	for _, times := range d.places {
		left.Sub(left, x.SetInt64(2*times))
	}
	for _, m := range d.cuts {
		y.SetInt64(m.least)
		if m.times < 0 {
			y.SetInt64(m.most)
		}
		left.Sub(left, x.Mul(x.SetInt64(m.times), &y))
		for _, t := range m.terms {
			reduced[t.edge] -= m.times * int64(t.count)
		}
	}
	for e, s := range c.status {
		if s == taken || s == open && reduced[e] < 0 {
			left.Sub(left, x.SetInt64(reduced[e]))
		}
	}
	switch {
	case left.Sign() < 0:
		return reduced, -1
	case left.Cmp(x.SetInt64(4*huge)) > 0:
		return reduced, 4 * huge // which no reduced cost exceeds either
	}
	return reduced, left.Int64()
}

// apply refutes the case, or else decides each edge whose other state would use up the slack.
func (c *checker) apply(d *duals) {
	reduced, slack := c.slack(d)
	if c.refuted = slack < 0; c.refuted {
		return
	}
	for e, s := range c.status {
		switch {
		case s == open && reduced[e] > slack:
			c.drop(int32(e))
		case s == open && -reduced[e] > slack:
			c.take(int32(e))
		}
	}
	c.deduce()
}
