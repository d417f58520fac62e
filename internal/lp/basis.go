package lp

import (
	"github.com/nocross-solver/nocross/internal/work"
)

// simplex is a program laid out for pivoting. Its variables are the columns, and then a logical
// for each row, which is the row's activity.
type simplex struct {
	rows      sparse    // without the logicals
	columns   sparse    // with them
	cost      []float64 // by variable
	constant  float64
	tolerance float64 // of reduced costs
	meter     *work.Meter

	state
	saved      state // during a probe
	factor     factor
	eliminator eliminator
	credit     int // the work that updates may add to the solves before a new factor is cheaper
	entries    []entry
	spoilt     bool // see handOver
	scratch
}

// state is all that a pivot changes, but for the factor.
type state struct {
	objective float64
	variables []variable
	place     []int32         // by variable: its place in the factor, or -1
	basic     []basicVariable // by place
	movable   []movable       // the other variables, but for those that were fixed when the factor was made
	lastStep  float64         // of the duals, which the gaps do not show yet
}

// variable's value and weight are current only while it is not basic.
type variable struct{ value, low, high, weight float64 }

type basicVariable struct {
	value          float64
	middle, radius float64 // of its bounds
	weight         float64 // the squared length of its row of the inverse
	id             int32   // -1 at a retired place
}

func (b *state) copy(from *state) {
	b.objective, b.variables = from.objective, append(b.variables[:0], from.variables...)
	b.place, b.basic = append(b.place[:0], from.place...), append(b.basic[:0], from.basic...)
	b.movable, b.lastStep = append(b.movable[:0], from.movable...), from.lastStep
}

func (b *state) add(low, high float64, status Status) {
	v, place := variable{value: low, low: low, high: high}, int32(-1)
	if status.AtHigh {
		v.value = high
	}
	if status.Basic {
		v.weight, place = float64(status.Weight), 0
	}
	b.variables, b.place = append(b.variables, v), append(b.place, place)
}

func (b *state) status(j int32) Status {
	v := &b.variables[j]
	if b.place[j] >= 0 {
		return Status{Basic: true, Weight: float32(v.weight)}
	}
	return Status{AtHigh: v.value > v.low}
}

func (v variable) asBasic(id int32) basicVariable {
	return basicVariable{v.value, (v.low + v.high) / 2, (v.high - v.low) / 2, v.weight, id}
}

// recall brings the basic variables' entries in variables up to date.
func (b *state) recall() {
	for _, v := range b.basic {
		if v.id >= 0 {
			b.variables[v.id].value, b.variables[v.id].weight = v.value, v.weight
		}
	}
}

// refactor makes the factor afresh, and from it the duals and the values, free of rounding errors.
func (s *simplex) refactor() {
	defer s.meter.Leave(s.meter.Enter(s.meter.Part("factorise")))
	s.factorise()
	s.price()
	s.balance()
	s.weigh()
}

func (s *simplex) factorise() {
	s.recall()
	s.eliminator.steps = 0
	s.basic = s.basic[:0]
	for _, j := range s.eliminator.factorise(&s.factor, &s.rows, &s.columns, s.place) {
		s.basic = append(s.basic, s.variables[j].asBasic(j))
	}
	s.credit = s.eliminator.steps*3/2 + 3*len(s.rows.index) + 60*len(s.variables)
	s.meter.Spend(s.credit)
}

// weigh computes the weights that are missing.
func (s *simplex) weigh() {
	for k := range s.basic {
		if s.basic[k].weight == 0 {
			s.basic[k].weight = s.inverseRow(int32(k), 1)
			s.factor.rewind(len(s.factor.retired))
		}
	}
}

// duals returns the multipliers by row. They are valid until the next pivot.
func (s *simplex) duals() []float64 {
	s.byPlace = resize(s.byPlace, len(s.basic))
	for k, v := range s.basic {
		s.byPlace[k] = s.cost[max(v.id, 0)] * s.factor.inverse[k]
	}
	s.factor.forwardT(s.byPlace, 0)
	s.factor.backwardT(s.byPlace)
	s.multipliers = resize(s.multipliers, len(s.factor.placeOf))
	for i, k := range s.factor.placeOf {
		s.multipliers[i] = s.byPlace[k]
	}
	return s.multipliers
}

// price puts each variable that is not basic at the bound that its reduced cost asks for.
func (s *simplex) price() {
	duals, slack, logicals := s.duals(), 100*s.tolerance, int32(len(s.variables)-s.rows.len())
	s.listMovable()
	for t := range s.movable {
		m := &s.movable[t]
		v, reduced := &s.variables[m.id], s.cost[m.id]-s.columns.dot(int(m.id), duals)
		high := reduced < -slack || reduced <= slack && v.value == v.high
		if m.id >= logicals && v.value == v.low {
			high = reduced < -10*slack // a row's far limit would wreck the solution for no gain
		}
		v.value, m.way = v.low, 1
		if high {
			v.value, m.way = v.high, -1
		}
		m.gap = reduced * float64(m.way)
	}
}

// balance sets the basic variables so that every row adds up, and computes the objective.
func (s *simplex) balance() {
	s.solved, s.objective = zeroed(s.solved, len(s.basic)), s.constant
	for j, v := range s.variables {
		if s.place[j] < 0 && v.value != 0 {
			s.accumulate(int32(j), -v.value)
			s.objective += s.cost[j] * v.value
		}
	}
	s.factor.forward(s.solved)
	s.factor.backward(s.solved)
	for k := range s.basic {
		v := &s.basic[k]
		v.value = s.solved[k].a
		s.objective += s.cost[max(v.id, 0)] * v.value
	}
}

// accumulate adds a multiple of a variable's column to the first vector of solved.
func (s *simplex) accumulate(j int32, factor float64) {
	index, value := s.columns.at(int(j))
	for e, i := range index {
		s.solved[s.factor.placeOf[i]].a += factor * value[e]
	}
}
