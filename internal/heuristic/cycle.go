package heuristic

import "slices"

// cycle is a tour that can be changed by reversals, and taken back to an earlier state.
type cycle struct {
	order []int32
	pos   []int32
	spare []int32 // room for the next order
	log   []reversal
	moved int // nodes that reversals have moved, and that have not yet been charged for
}

// reversal is a stretch of positions, which may wrap round.
type reversal struct{ from, length int32 }

func (c *cycle) load(tour []int32) {
	c.order = append(c.order[:0], tour...)
	c.pos = append(c.pos[:0], tour...)
	for i, a := range tour {
		c.pos[a] = int32(i)
	}
	c.log = c.log[:0]
}

// step returns the node after a if dir is 1, and the node before it if dir is -1.
func (c *cycle) step(a, dir int32) int32 {
	i, n := c.pos[a]+dir, int32(len(c.order))
	if i == n {
		i = 0
	}
	if i < 0 {
		i = n - 1
	}
	return c.order[i]
}

// distance returns the number of steps from a to b in the given direction.
func (c *cycle) distance(a, b, dir int32) int32 {
	d := (c.pos[b] - c.pos[a]) * dir
	return d + d>>31&int32(len(c.order))
}

// exchange trades the edges ax and by for ab and xy. In one direction, x follows a and y follows b.
func (c *cycle) exchange(a, x, b, y int32) {
	if c.step(a, 1) != x {
		a, x, b, y = y, b, x, a
	}
	r := reversal{c.pos[x], c.distance(x, b, 1) + 1}
	if rest := c.distance(y, a, 1) + 1; rest < r.length {
		r = reversal{c.pos[y], rest}
	}
	c.reverse(r)
	c.log = append(c.log, r)
}

func (c *cycle) reverse(r reversal) {
	order, pos, n := c.order, c.pos, int32(len(c.order))
	c.moved += int(r.length)
	i, j := r.from, r.from+r.length-1
	if j >= n {
		j -= n
	}
	for left := r.length / 2; left > 0; {
		run := min(left, n-i, j+1) // until either end wraps round
		for range run {
			a, b := order[i], order[j]
			order[i], order[j] = b, a
			pos[b], pos[a] = i, j
			i, j = i+1, j-1
		}
		left -= run
		if i == n {
			i = 0
		}
		if j < 0 {
			j = n - 1
		}
	}
}

// undo takes back the reversals in the log.
func (c *cycle) undo() {
	for _, r := range slices.Backward(c.log) {
		c.reverse(r)
	}
	c.log = c.log[:0]
}
