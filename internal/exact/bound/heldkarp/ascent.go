package heldkarp

import "slices"

// schedule sets the effort of an ascent.
type schedule struct {
	iterations int
	step       float64 // the first step, as a share of the way to the target; 0 resumes the last ascent
	memory     float64 // the least weight of past subgradients in the direction
}

func rootSchedule(iterations int) schedule {
	return schedule{iterations: iterations, step: 0.1, memory: 0.5}
}

const (
	grow, shrink = 1.16, 0.79 // the step's change after a gain with more ahead, and after no gain
	memoryRange  = 6          // the newest subgradient weighs between its most and this many times less
)

// ascent maximises the bound by the volume algorithm (Barahona and Anbil): steps from the best
// penalties so far, along a running mean of subgradients. Averaging cancels the zigzag that
// stalls plain subgradient steps, and the same mean of the trees approaches the fractional
// solution of the subtour relaxation.
type ascent struct {
	relaxation
	penalty []int64   // the best so far
	share   []float64 // by open edge: how much the recent trees use it, up to a factor

	base      int64 // the part of every bound that only pays for side constraints
	step      float64
	clusters  clusters
	direction []float64 // by cluster
	scratch   []float64 // by cluster
	trial     []int64
	stopped   func() bool
}

func newAscent(n int, stopped func() bool) ascent {
	return ascent{
		relaxation: newRelaxation(n), stopped: stopped,
		penalty: make([]int64, n), trial: make([]int64, n),
		direction: make([]float64, 2*n-1), scratch: make([]float64, 2*n-1),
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
	if plan.step > 0 {
		c.step = plan.step
		c.slope()
		c.blend(1, 1)
	}
	total, current := 1.0, true
	for range plan.iterations {
		if current && c.isTour() || c.stopped() {
			break
		}
		// A far or missing incumbent says little about the height of the peak.
		size := float64(max(0, best-c.base))
		c.move(c.step * (min(float64(limit-best), 0.05*size) + 1e-4*size + 1))
		value := c.span(c.trial)
		if current = value > best || c.isTour(); current {
			best = value
			c.penalty, c.trial = c.trial, c.penalty
			if best > limit {
				return best
			}
		}
		c.slope()
		weight, ahead := c.weigh(plan.memory)
		total = c.blend(weight, total/(1-weight))
		if !current {
			c.step *= shrink
		} else if ahead {
			c.step = min(2, c.step*grow)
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
	for i, d := range c.direction {
		norm += c.clusters[i].moat * d * d
	}
	length, shift := gain/norm, c.scratch
	shift[len(shift)-1] = 0
	for i := len(shift) - 2; i >= 0; i-- {
		shift[i] = shift[c.clusters[i].parent] + length*c.clusters[i].moat*c.direction[i]
	}
	layout := c.layout
	for a, p := range c.penalty {
		c.trial[a] = layout.clamp(p + int64(shift[a]))
	}
}

// slope puts the last tree's excess, by cluster, in the scratch vector.
func (c *ascent) slope() {
	for a, excess := range c.excess {
		c.scratch[a] = float64(excess)
	}
	c.clusters.gather(c.scratch)
}

// weigh returns the weight of the last tree that makes the direction shortest, within limits,
// and whether that tree still points ahead.
func (c *ascent) weigh(memory float64) (weight float64, ahead bool) {
	var dd, dg, gg float64
	for i, d := range c.direction {
		g, moat := c.scratch[i], c.clusters[i].moat
		dd, dg, gg = dd+moat*d*d, dg+moat*d*g, gg+moat*g*g
	}
	most := 1 - memory
	return max(most/memoryRange, min(most, (dd-dg)/(dd-2*dg+gg+1e-9))), dg >= 0
}

// blend mixes the last tree into the direction and the shares. To spare a pass over all
// edges, old shares do not fade: new ones grow with the total, which blend returns.
func (c *ascent) blend(weight, total float64) float64 {
	for i, d := range c.direction {
		c.direction[i] = d + weight*(c.scratch[i]-d)
	}
	for _, i := range c.chosen {
		c.share[i] += weight * total
	}
	return total
}
