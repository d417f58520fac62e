package lp

import "math"

// outcome says why pivoting ended.
type outcome uint8

const (
	optimal   outcome = iota
	exceeded          // the objective has passed the limit
	exhausted         // out of pivots, or stopped
	unbounded         // the duals can move along the pivot row for ever: the working set is infeasible
	unstable          // the factor has lost too much precision
	worn              // the factor is due to be made afresh
)

// Solve optimises from the present basis, and reports whether it has reached an optimal solution.
// It gives up as soon as it can prove that every solution costs more than limit. Either way the proof
// holds, and it is valid until the next call.
func (p *Program) Solve(limit int64) (proof *Proof, solved bool) {
	p.narrow()
	goal := float64(limit) + 2*perturbation + 4e-15*math.Abs(float64(limit))
	for setbacks := 0; setbacks < 4; {
		result := p.optimise(goal)
		p.prove()
		switch {
		case p.proof.LowerBound() > limit || result == exhausted || result == unstable:
			return &p.proof, false
		case p.widen():
			p.caution = min(p.caution+1, maxCaution)
		case result == optimal:
			p.caution *= calming
			return &p.proof, true
		default: // rounding errors ate the margin
			goal += 1 + 1e-6*math.Abs(goal)
			setbacks++
		}
	}
	return &p.proof, false
}

// optimise runs the simplex on the working set.
func (p *Program) optimise(goal float64) outcome {
	s := &p.simplex
	p.load()
	result, pivots := worn, 1000+20*len(p.rows)
	if p.Primal {
		s.handOver(s.descend(pivots))
		result = s.iterate(goal, &pivots, true)
	}
	for setbacks := 0; result == worn || result == unstable && setbacks < 8; {
		s.refactor()
		if result = s.iterate(goal, &pivots, true); result == unstable {
			setbacks++
		}
	}
	p.store()
	if result == unbounded {
		// Well past the goal, so that any other column that could stop the ray shows up.
		length := s.reach + 2*(goal-s.objective+1)/s.slope
		for i, y := range s.row {
			if math.Abs(y) > negligible {
				p.rows[i].dual += length * y
			}
		}
	}
	return result
}

// load lays the program out for the simplex. The columns outside the working set become constants.
func (p *Program) load() {
	s := &p.simplex
	s.meter, s.constant = p.meter, 0
	s.variables, s.cost, s.place = s.variables[:0], s.cost[:0], s.place[:0]
	mean := 1.0
	for j := range p.columns {
		c := &p.columns[j]
		c.variable = int32(len(s.cost))
		if !c.working {
			c.variable, c.value = -1, float64(c.low)
			if c.AtHigh {
				c.value = float64(c.high)
			}
			s.constant += c.perturbed * c.value
			continue
		}
		s.cost, mean = append(s.cost, c.perturbed), mean+math.Abs(c.perturbed)
		s.add(float64(c.low), float64(c.high), c.Status)
	}
	// Reduced costs that are this far off must not add up to a unit, if the precision allows that.
	mean /= float64(len(s.cost) + 1)
	s.tolerance = max(min(1e-11*mean, 1e-4/float64(p.size)), 1e-15*mean)

	s.rows.truncate(0)
	terms := 0
	for i := range p.rows {
		r, fixed := &p.rows[i], int32(0)
		for _, t := range r.Terms {
			if c := &p.columns[t.Column]; c.variable >= 0 {
				s.rows.push(c.variable, float64(t.Coefficient))
			} else {
				fixed += t.Coefficient * int32(c.value)
			}
		}
		s.rows.close()
		s.add(float64(r.Low-fixed), float64(r.High-fixed), r.Status)
		terms += len(r.Terms)
	}
	s.columns.transpose(&s.rows, len(s.cost))
	for i := range p.rows {
		s.cost = append(s.cost, 0)
		s.columns.push(int32(i), -1)
		s.columns.close()
	}
	s.basic = s.basic[:0]
	p.meter.Spend(2*terms + 3*len(s.rows.index) + 15*len(s.variables))
}

// store takes the solution and the basis back from the simplex.
func (p *Program) store() {
	s := &p.simplex
	s.recall()
	for j := range p.columns {
		if c := &p.columns[j]; c.variable >= 0 {
			c.value, c.Status = s.variables[c.variable].value, s.status(c.variable)
		}
	}
	for i, dual := range s.duals() {
		r := &p.rows[i]
		r.dual, r.Status = dual, s.status(p.logical(i))
		if r.Basic {
			r.dual = 0
		}
	}
}

func (p *Program) logical(row int) int32 { return int32(len(p.simplex.variables) - len(p.rows) + row) }

// Probe estimates the optimum with a basic column fixed, by at most so many pivots. It must follow
// a Solve that reached an optimum, and leaves everything as it was.
func (p *Program) Probe(column int32, value int8, limit int64, pivots int) float64 {
	return p.simplex.probe(p.columns[column].variable, float64(value), float64(value), float64(limit), pivots)
}

// ProbeRow does the same for a row that is not binding, with its limits moved by so much.
func (p *Program) ProbeRow(row int, low, high int32, limit int64, pivots int) float64 {
	s, r := &p.simplex, &p.rows[row]
	j := p.logical(row)
	offset := s.variables[j].low - float64(r.Low)
	return s.probe(j, offset+float64(low), offset+float64(high), float64(limit), pivots)
}

func (s *simplex) probe(j int32, low, high, limit float64, pivots int) float64 {
	if j < 0 || s.place[j] < 0 {
		return s.objective
	}
	if len(s.factor.retired) > 10 {
		s.refactor()
		return s.probe(j, low, high, limit, pivots)
	}
	updates, entries, at := len(s.factor.retired), len(s.entries), s.place[j]
	s.saved.copy(&s.state)
	s.variables[j] = variable{s.basic[at].value, low, high, s.basic[at].weight}
	s.basic[at] = s.variables[j].asBasic(j)
	result := s.iterate(limit, &pivots, false)
	estimate := s.objective
	s.factor.rewind(updates)
	s.entries = s.entries[:entries]
	s.copy(&s.saved)
	s.meter.Spend(4 * len(s.variables))
	if result == unbounded {
		return math.Inf(1)
	}
	return estimate
}
