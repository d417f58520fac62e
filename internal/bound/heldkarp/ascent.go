package heldkarp

import "slices"

// schedule sets the effort of an ascent.
type schedule struct {
	iterations int
	patience   int     // iterations without progress before the step shrinks
	step       float64 // the first step, as a share of the way to the target
	memory     float64 // the least weight of past subgradients in the direction
}

// ascent maximises the bound by the volume algorithm (Barahona and Anbil): steps from the best
// penalties so far, along a running mean of subgradients. Averaging cancels the zigzag that
// stalls plain subgradient steps on clustered instances, and the same mean of the trees
// approaches the fractional solution of the subtour relaxation.
type ascent struct {
	relaxation
	penalty []int64   // the best so far
	share   []float64 // by open edge: how much the recent trees use it, up to a factor

	trial     []int64
	direction []float64
	stopped   func() bool
}

func newAscent(n int, stopped func() bool) ascent {
	return ascent{
		relaxation: newRelaxation(n), stopped: stopped,
		penalty: make([]int64, n), trial: make([]int64, n), direction: make([]float64, n),
	}
}

// climb improves the penalties and returns their bound, with their tree as the last one.
// It ends as soon as the bound exceeds limit.
func (c *ascent) climb(plan schedule, limit int64) int64 {
	best := c.span(c.penalty)
	if best > limit {
		return best
	}
	c.share = slices.Grow(c.share[:0], len(c.open))[:len(c.open)]
	clear(c.share)
	total := c.blend(1, 1)
	step, idle, current := plan.step, 0, true
	for i := 0; i < plan.iterations && !(current && c.isTour()) && !c.stopped(); i++ {
		// A far or missing incumbent says little about the height of the peak.
		c.move(step * (min(float64(limit-best), 0.05*float64(best)) + 1e-4*Aim*float64(best) + 1))
		value := c.span(c.trial)
		if current = value > best || c.isTour(); current {
			best = value
			c.penalty, c.trial = c.trial, c.penalty
			if best > limit {
				return best
			}
		}
		weight, ahead := c.weigh(plan.memory)
		total = c.blend(weight, total/(1-weight))
		if idle++; current {
			idle = 0
			if ahead {
				step = min(2, step*Grow)
			}
		} else if idle >= plan.patience {
			step, idle = step*Shrink, 0
		}
	}
	for i := range c.share {
		c.share[i] /= total
	}
	if !current {
		c.span(c.penalty)
	}
	return best
}

// move sets the trial penalties to where the bound would rise by gain, were it linear.
func (c *ascent) move(gain float64) {
	norm := 1e-9
	for _, d := range c.direction {
		norm += d * d
	}
	length := min(gain/norm, maxPenalty<<10)
	for a, d := range c.direction {
		c.trial[a] = max(-maxPenalty, min(maxPenalty, c.penalty[a]+int64(length*d)))
	}
}

// weigh returns the weight of the last tree that makes the direction shortest, within limits,
// and whether that tree still points ahead.
func (c *ascent) weigh(memory float64) (weight float64, ahead bool) {
	var dd, dg, gg float64
	for a, d := range c.direction {
		g := float64(c.excess[a])
		dd, dg, gg = dd+d*d, dg+d*g, gg+g*g
	}
	most := 1 - memory
	return max(most/Least, min(most, (dd-dg)/(dd-2*dg+gg+1e-9))), dg >= 0
}

// blend mixes the last tree into the direction and the shares. To spare a pass over all
// edges, old shares do not fade: new ones grow with the total, which blend returns.
func (c *ascent) blend(weight, total float64) float64 {
	for a, d := range c.direction {
		c.direction[a] = d + weight*(float64(c.excess[a])-d)
	}
	for _, i := range c.chosen {
		c.share[i] += weight * total
	}
	return total
}
