package lp

// pair is one place of two vectors that are solved for in the same pass.
type pair struct{ a, b float64 }

// step adds a multiple of one place to another.
type step struct {
	from, to int32
	factor   float64
}

// steps is the inverse of a triangular matrix with ones on its diagonal. Taken backwards, with from
// and to exchanged, they are the inverse of its transpose.
//
// A tour's program has factors of about three entries a column, and solutions that are mostly not zero.
// A loop over columns that skips the zeros then spends its time on mispredicted branches. These loops
// have none, and need no copy of the factors by row.
type steps []step

func (s steps) apply(x []pair) {
	for _, e := range s {
		from, to := &x[e.from], &x[e.to]
		to.a, to.b = to.a+e.factor*from.a, to.b+e.factor*from.b
	}
}

func (s steps) applyTransposed(y []float64) {
	for i := len(s) - 1; i >= 0; i-- {
		e := &s[i]
		y[e.from] += e.factor * y[e.to]
	}
}

// scheduler reorders steps so that neighbours touch different places, and the processor can overlap them.
type scheduler struct{ busy, turn, start []int32 }

// spread writes the steps to dst. Two that share a place keep their order. It returns where each has gone.
func (c *scheduler) spread(dst *steps, s steps, places int) []int32 {
	c.busy, c.turn, c.start = zeroed(c.busy, places), resize(c.turn, len(s)), zeroed(c.start, len(s)+2)
	for i, e := range s {
		turn := max(c.busy[e.from], c.busy[e.to])
		c.turn[i], c.busy[e.from], c.busy[e.to] = turn, turn+1, turn+1
		c.start[turn+1]++
	}
	for t := range s {
		c.start[t+1] += c.start[t]
	}
	*dst = resize(*dst, len(s))
	for i, turn := range c.turn {
		c.turn[i], (*dst)[c.start[turn]] = c.start[turn], s[i]
		c.start[turn]++
	}
	return c.turn
}
