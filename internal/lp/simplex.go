package lp

import "math"

const (
	feasible = 1e-7 // how far a value may lie outside its bounds
	minPivot = 1e-7
)

// outcome says why pivoting ended.
type outcome uint8

const (
	optimal   outcome = iota
	exceeded          // the objective has passed the limit
	unbounded         // the duals can move along the pivot row for ever: the working set is infeasible
	unstable          // the inverse has lost too much precision
	exhausted         // out of pivots, or stopped
)

// scratch holds the vectors of one pivot.
type scratch struct {
	row          []nonzero // of the inverse, negated if the leaving variable is too low
	reach, slope float64   // the dual step so far, and the rate at which the objective rises beyond it
	alpha        []float64 // by variable: the pivot row of the tableau; zero between pivots
	candidates   []candidate
	flips        []int32
	column       []float64 // by position
	product      []float64 // by position
}

// candidate is a variable whose reduced cost the step moves towards zero.
type candidate struct {
	id             int32
	reduced, alpha float64 // both as magnitudes
}

// iterate pivots from a dual feasible basis, at most so many times.
func (p *Program) iterate(limit float64, pivots int) outcome {
	for ; p.objective <= limit; pivots-- {
		at := p.leaving()
		if at < 0 {
			return optimal
		}
		if pivots == 0 || p.stopped() {
			return exhausted
		}
		if result, done := p.step(at); done {
			return result
		}
	}
	return exceeded
}

// leaving returns the position of the steepest violation of a bound, or -1.
func (p *Program) leaving() int32 {
	at, steepest := int32(-1), 0.0
	for i := range p.basic {
		b := &p.basic[i]
		excess := b.low - b.value
		if above := b.value - b.high; above > feasible {
			excess = above
		}
		if excess > feasible && excess*excess > steepest*b.weight {
			at, steepest = int32(i), excess*excess/b.weight
		}
	}
	return at
}

// step takes the variable at a position out of the basis, unless it is done with an outcome.
func (p *Program) step(at int32) (result outcome, done bool) {
	s, out := &p.scratch, p.basic[at]
	sign, target := 1.0, out.high
	if out.value < out.low {
		sign, target = -1, out.low
	}
	s.reach, s.slope = 0, sign*(out.value-target)
	p.pivotRow(at, sign)
	in, gain := p.entering()
	if in < 0 {
		p.moveDuals(0)
		return unbounded, true
	}
	p.transform(in)
	if alpha := s.alpha[in]; math.Abs(sign*s.column[at]-alpha) > 1e-7*math.Abs(alpha) {
		p.moveDuals(0)
		return unstable, true
	}
	p.moveDuals(s.reach)
	p.flip()
	p.objective += gain

	p.reduced[in], p.reduced[out.id] = 0, -sign*s.reach
	p.value[out.id] = target
	p.exchange(at, in, (p.basic[at].value-target)/s.column[at], sign)
	if out.low < out.high {
		p.free[out.id] = -sign
	}
	return optimal, false
}

// pivotRow computes a row of the inverse and of the tableau, times sign.
func (p *Program) pivotRow(at int32, sign float64) {
	s := &p.scratch
	s.row = p.inverse.row(at, s.row)
	alpha := s.alpha
	for i := range s.row {
		s.row[i].value *= sign
		e := s.row[i]
		alpha[p.columns+e.row] = -e.value
		for _, t := range p.working.rows.at(e.row) {
			alpha[t.index] += e.value * float64(t.coefficient)
		}
	}
}

// entering is the ratio test. It passes over variables that can just flip to their other bound
// while the objective still rises, and among near ties takes the largest pivot (Harris).
// It returns the variable, or -1, and what the dual step gains.
func (p *Program) entering() (in int32, gain float64) {
	s := &p.scratch
	rest := s.candidates[:0]
	for _, j := range p.working.variables {
		if alpha := s.alpha[j] * p.free[j]; alpha > minPivot {
			rest = append(rest, candidate{j, p.reduced[j] * p.free[j], alpha})
		}
	}
	s.candidates, s.flips = rest, s.flips[:0]
	for len(rest) > 0 {
		next := math.Inf(1)
		for _, c := range rest {
			if c.reduced+p.tolerance < next*c.alpha {
				next = (c.reduced + p.tolerance) / c.alpha
			}
		}
		var best candidate
		passed, left, drop := len(s.flips), 0, 0.0
		for _, c := range rest {
			if c.reduced > next*c.alpha+p.tolerance {
				rest[left] = c
				left++
				continue
			}
			s.flips = append(s.flips, c.id)
			drop += c.alpha * (p.high[c.id] - p.low[c.id])
			if c.alpha > best.alpha {
				best = c
			}
		}
		if best.alpha == 0 {
			break // only where a value is not a number
		}
		further := max(best.reduced/best.alpha, s.reach)
		s.reach, gain = further, gain+s.slope*(further-s.reach)
		if s.slope -= drop; s.slope <= feasible {
			s.flips = s.flips[:passed]
			return best.id, gain
		}
		rest = rest[:left]
	}
	return -1, gain
}

// moveDuals takes a dual step along the pivot row, and clears that row.
func (p *Program) moveDuals(length float64) {
	alpha := p.scratch.alpha
	for _, j := range p.working.variables {
		p.reduced[j] -= length * alpha[j]
		alpha[j] = 0
	}
}

// flip moves the variables that the ratio test passed over to their other bound.
func (p *Program) flip() {
	s := &p.scratch
	if len(s.flips) == 0 {
		return
	}
	clear(s.product)
	for _, j := range s.flips {
		change := p.free[j] * (p.high[j] - p.low[j])
		p.value[j] += change
		p.free[j] = -p.free[j]
		p.accumulate(s.product, j, change)
	}
	for i := range p.basic {
		p.basic[i].value -= s.product[i]
	}
}

// transform computes a variable's column of the tableau.
func (p *Program) transform(j int32) {
	clear(p.scratch.column)
	p.accumulate(p.scratch.column, j, 1)
}

// accumulate adds a multiple of a variable's column of the tableau to dst.
func (p *Program) accumulate(dst []float64, j int32, factor float64) {
	if j >= p.columns {
		p.inverse.addColumn(dst, j-p.columns, -factor)
		return
	}
	for _, e := range p.working.column(j) {
		p.inverse.addColumn(dst, e.index, factor*float64(e.coefficient))
	}
}

// exchange makes a variable basic at a position, and raises it by change. The scratch must hold
// its column, and the position's row of the inverse times sign.
func (p *Program) exchange(at, in int32, change, sign float64) {
	s := &p.scratch
	pivot, weight := s.column[at], 0.0
	for _, e := range s.row {
		weight += e.value * e.value
	}
	eta, scale := s.column, sign/pivot
	eta[at]--
	for i := range eta {
		eta[i] *= scale
	}
	clear(s.product)
	p.inverse.pivot(s.row, eta, s.product)
	change, value := change/scale, p.value[in]+change
	for i := range p.basic {
		b := &p.basic[i]
		b.value -= change * eta[i]
		if b.weight += eta[i] * (eta[i]*weight - 2*s.product[i]); b.weight < 1e-4 {
			b.weight = 1e-4
		}
	}
	p.position[p.basic[at].id], p.position[in], p.free[in] = -1, at, 0
	p.basic[at] = basicVariable{id: in, value: value, low: p.low[in], high: p.high[in], weight: weight / (pivot * pivot)}
	p.wear++
}
