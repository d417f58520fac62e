package lp

import "math"

// maxWear is the number of pivots after which the inverse is computed afresh in any case.
const maxWear = 5000

// Solve optimises, and reports whether it has reached an optimal solution. It gives up as soon
// as it can prove that every solution costs more than limit. Either way the proof is valid.
func (p *Program) Solve(limit int64) (proof *Proof, solved bool) {
	if p.proof.made {
		p.narrow()
	}
	goal := float64(limit) + 2*perturbation + 1e-12*math.Abs(float64(limit))
	for setbacks := 0; setbacks < 3; {
		p.prepare()
		result := p.iterate(goal, 1000+20*len(p.rows))
		if result == unbounded {
			// Well past the goal, so that any column that could stop the ray shows up.
			p.certify(p.scratch.row, p.scratch.reach+2*(goal-p.objective+1)/p.scratch.slope)
		} else {
			p.certify(nil, 0)
		}
		for _, b := range p.basic {
			p.value[b.id] = b.value
		}
		switch {
		case p.proof.Bound() > limit || result == exhausted:
			return &p.proof, false
		case result != unstable && p.widen():
		case result == optimal:
			return &p.proof, true
		case result == exceeded:
			goal += 1 + 1e-6*math.Abs(goal)
		default:
			p.wear = maxWear
			setbacks++
		}
	}
	return &p.proof, false
}

// Probe estimates the optimum with a basic column fixed, by at most so many pivots.
// It must follow a Solve that reached an optimum, and leaves everything as it was.
func (p *Program) Probe(column int32, value float64, limit int64, pivots int) float64 {
	at := p.position[column]
	if at < 0 {
		return p.objective
	}
	wear := p.wear
	p.saved.copyVectors(&p.basis)
	p.inverse.mark()
	p.basic[at].low, p.basic[at].high = value, value
	result := p.iterate(float64(limit), pivots)
	estimate := p.objective
	p.inverse.rewind()
	p.copyVectors(&p.saved)
	if p.wear = wear; result == unbounded {
		return math.Inf(1)
	}
	return estimate
}

// prepare makes the basis dual feasible for the present rows, bounds and working set.
func (p *Program) prepare() {
	s := &p.scratch
	s.alpha = resize(s.alpha, len(p.value))
	s.column, s.product = resize(s.column, p.inverse.width()), resize(s.product, p.inverse.width())
	p.index()
	if !p.price() || p.wear >= maxWear {
		p.invert()
		p.price()
	}
	for _, j := range p.live {
		if !p.working.member[j] && p.low[j] == p.high[j] {
			p.value[j] = p.low[j]
		}
	}
	for _, j := range p.working.variables {
		p.rest(j)
	}
	p.balance()
}

// price computes the working set's reduced costs from the duals, and reports whether those
// of the basic columns are still near zero.
func (p *Program) price() (accurate bool) {
	duals, accurate := p.reduced[p.columns:], true
	for _, j := range p.working.variables[:len(p.working.variables)-len(p.rows)] {
		reduced := p.perturbed[j]
		for _, e := range p.working.column(j) {
			reduced -= duals[e.index] * float64(e.coefficient)
		}
		p.reduced[j] = reduced
		accurate = accurate && (p.position[j] < 0 || math.Abs(reduced) < 1e3*p.tolerance)
	}
	return accurate
}

// rest puts a variable that is not basic at the bound that its reduced cost asks for.
func (p *Program) rest(j int32) {
	low, high, slack := p.low[j], p.high[j], 100*p.tolerance
	switch at := p.position[j]; {
	case at >= 0:
		p.basic[at].low, p.basic[at].high = low, high
	case low == high:
		p.value[j], p.free[j] = low, 0
	case p.reduced[j] < -slack || p.reduced[j] <= slack && p.value[j] == high:
		p.value[j], p.free[j] = high, -1
	default:
		p.value[j], p.free[j] = low, 1
	}
}

// balance moves the basic variables so that every row adds up, and computes the objective.
// It corrects the old values, which also removes their rounding errors.
func (p *Program) balance() {
	change := p.scratch.product
	clear(change)
	for i, r := range p.rows {
		residue := p.value[int(p.columns)+i]
		for _, t := range r.Terms {
			residue -= float64(t.Coefficient) * p.value[t.Column]
		}
		if math.Abs(residue) > negligible {
			p.inverse.addColumn(change, int32(i), residue)
		}
	}
	for i := range p.basic {
		b := &p.basic[i]
		p.value[b.id] += change[i]
		b.value = p.value[b.id]
	}
	p.objective = 0
	for _, j := range p.live {
		p.objective += p.perturbed[j] * p.value[j]
	}
}

// invert computes the inverse and the duals afresh, by pivoting the basic columns into the
// basis of all activities. A column that depends on the others is left out, and so are
// all that remain once the solve is stopped.
func (p *Program) invert() {
	s := &p.scratch
	wanted, replace := make([]int32, 0, len(p.basic)), make([]bool, len(p.basic))
	for _, b := range p.basic {
		if b.id < p.columns {
			wanted, p.position[b.id] = append(wanted, b.id), -1
		}
	}
	p.inverse.reset()
	for i := range int32(len(p.basic)) {
		replace[i] = p.position[p.columns+i] < 0
		p.basic[i], p.position[p.columns+i], p.free[p.columns+i] = basicVariable{id: p.columns + i, weight: 1}, i, 0
	}
	for _, j := range wanted {
		if p.stopped() {
			break
		}
		p.transform(j)
		at, largest := int32(-1), 1e-6
		for i, ok := range replace {
			if size := math.Abs(s.column[i]); ok && size > largest {
				at, largest = int32(i), size
			}
		}
		if at >= 0 {
			s.row, replace[at] = p.inverse.row(at, s.row), false
			p.exchange(at, j, 0, 1)
		}
	}
	for k, column := range p.inverse.columns {
		dual := 0.0
		for i, b := range p.basic {
			if b.id < p.columns {
				dual += p.perturbed[b.id] * column[i]
			}
		}
		p.reduced[int(p.columns)+k] = dual
	}
	p.wear = 0
}
