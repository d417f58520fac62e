package certificate

import "slices"

// narrow makes the first net, of all the edges of the complete graph that some duals might not drop.
// The slack that decides this depends only on the edges whose reduced cost is negative. It reports
// whether there is more to do.
func (c *checker) narrow(d *duals) bool {
	if !c.listUpTo(d, -1) {
		return false
	}
	_, slack := c.slack(d)
	c.refuted = slack < 0
	return !c.refuted && c.listUpTo(d, slack)
}

// listUpTo makes a net of the required edges, and of at least those whose reduced cost is at most the limit.
// It reports whether there is more to do.
func (c *checker) listUpTo(d *duals, limit int64) bool {
	var edges []edge
	for ends, cost := range c.problem.required {
		edges = append(edges, edge{c.place[ends[0]], c.place[ends[1]], cost})
	}
	potentials := newPotentials(len(c.order), d)
	for a, u := range c.order {
		potentials.moveTo(a)
		potential, listed := potentials.base, len(edges)
		for b, v := range c.order[:a] {
			potential += potentials.steps[b]
			price := d.places[a] + d.places[b] + potential
			if cost, ok := c.problem.cheap(u, v, func(cost int64) bool { return d.scaled(cost)-price <= limit }); ok {
				edges = append(edges, edge{int32(a), int32(b), cost})
			}
		}
		if !c.hold(edgeBytes * (len(edges) - listed)) {
			return false
		}
	}
	c.replaceNet(edges, len(c.problem.required))
	return !c.refuted && c.err == nil
}

// potentials bound what the cuts can take off the reduced costs of the edges at one place. An edge counts
// in a cut at most once for each handle and tooth that it leaves, and twice for each part. So each
// of those sets charges the edges that leave it. The edge to b pays base, and the steps up to b.
type potentials struct {
	base    int64
	steps   []int64
	borders [][]charge // by place: the sets that start there, and those that end there with the sign changed
}

type charge struct {
	set
	potential int64
}

func newPotentials(n int, d *duals) *potentials {
	t := &potentials{steps: make([]int64, n+1), borders: make([][]charge, n+1)}
	add := func(s set, potential int64) {
		t.charge(s, potential)
		for run := range slices.Chunk(s, 2) {
			t.borders[run[0]] = append(t.borders[run[0]], charge{s, potential})
			t.borders[run[1]] = append(t.borders[run[1]], charge{s, -potential})
		}
	}
	sums := map[*cut]int64{}
	for _, m := range d.cuts {
		sums[m.cut] += max(m.times, 0)
	}
	for u, times := range sums {
		for _, handle := range u.handles {
			add(handle, times)
		}
		for _, tooth := range u.teeth {
			add(tooth.set, times)
			for _, s := range tooth.splits {
				add(s.part, 2*times)
			}
		}
	}
	return t
}

func (t *potentials) charge(s set, potential int64) {
	for run := range slices.Chunk(s, 2) {
		t.steps[run[0]] += potential
		t.steps[run[1]] -= potential
	}
}

// moveTo takes the places in rising order. From within a set, all pay its potential but its own places.
func (t *potentials) moveTo(a int) {
	for _, border := range t.borders[a] {
		t.base += border.potential
		t.charge(border.set, -2*border.potential)
	}
}
