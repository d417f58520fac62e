package lp

import (
	"math"

	"github.com/nocross-solver/nocross/internal/work"
)

// simplex is a program laid out for pivoting. Its variables are the columns, and then a logical
// for each row, which is the row's activity.
type simplex struct {
	rows, columns sparse
	cost          []float64 // by column
	constant      float64
	tolerance     float64 // of reduced costs
	meter         *work.Meter

	state
	saved      state // during a probe
	factor     factor
	eliminator eliminator
	credit     int // the steps that updates may add to the solves before a new factor is cheaper
	scratch
}

// state is all that a pivot changes, but for the factor.
type state struct {
	objective float64
	variables []variable
	reduced   []float64 // by variable; a logical's is its row's dual
	free      []float64 // by variable: +1 if it may enter by rising, -1 by falling, else 0
	place     []int32   // by variable: its place in the factor, or -1

	basic   []basicVariable // by place
	urgency []float64       // by place: the squared violation of a bound, over the weight
}

// variable is current only while it is not basic.
type variable struct {
	value, low, high float64
	weight           float64
}

type basicVariable struct {
	variable       // its weight is the squared length of its row of the inverse
	id       int32 // -1 at a retired place
}

func (b *state) copy(from *state) {
	b.objective, b.variables = from.objective, append(b.variables[:0], from.variables...)
	b.reduced, b.free = append(b.reduced[:0], from.reduced...), append(b.free[:0], from.free...)
	b.place, b.basic = append(b.place[:0], from.place...), append(b.basic[:0], from.basic...)
	b.urgency = append(b.urgency[:0], from.urgency...)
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

// recall brings the basic variables' entries in variables up to date.
func (b *state) recall() {
	for _, v := range b.basic {
		if v.id >= 0 {
			b.variables[v.id] = v.variable
		}
	}
}

// rate must follow any change of the basic variable at a place.
func (b *state) rate(place int32) {
	v := &b.basic[place]
	excess := v.low - v.value
	if above := v.value - v.high; above > excess {
		excess = above
	}
	if b.urgency[place] = 0; excess > feasible {
		b.urgency[place] = excess * excess / v.weight
	}
}

// refactor makes the factor afresh, and from it the duals and the values, free of rounding errors.
func (s *simplex) refactor() {
	defer s.meter.Leave(s.meter.Enter(s.meter.Part("factorise")))
	s.recall()
	s.eliminator.steps = 0
	order := s.eliminator.factorise(&s.factor, &s.rows, &s.columns, s.place)
	s.basic, s.urgency = s.basic[:0], resize(s.urgency, len(order))
	for _, j := range order {
		s.basic = append(s.basic, basicVariable{s.variables[j], j})
	}
	s.alpha = zeroed(s.alpha, len(s.variables))
	s.price()
	s.balance()
	s.credit = s.eliminator.steps + 2*len(s.rows.index) + 20*len(s.variables)
	for k := range int32(len(s.basic)) {
		if s.basic[k].weight == 0 {
			s.basic[k].weight = s.inverseRow(k, 1)
			s.factor.rewind(0)
		}
		s.rate(k)
	}
	s.charge(s.credit)
}

// price computes the duals and the reduced costs, and puts each variable that is not basic at the
// bound that its reduced cost asks for.
func (s *simplex) price() {
	n, y := len(s.cost), zeroed(s.row, len(s.basic))
	for k, v := range s.basic {
		if int(v.id) < n {
			y[k] = s.cost[v.id]
		}
	}
	s.factor.forwardT(y, 0)
	s.row, s.rowPlaces = y, s.factor.backwardT(y, s.rowPlaces[:0])
	s.reduced, s.free = zeroed(s.reduced, len(s.variables)), zeroed(s.free, len(s.variables))
	copy(s.reduced, s.cost)
	for _, k := range s.rowPlaces {
		i := int(s.factor.rowAt[k])
		s.reduced[n+i] = y[k]
		s.rows.addTo(s.reduced, i, -y[k])
	}
	slack := 100 * s.tolerance
	for j := range s.variables {
		switch v, reduced := &s.variables[j], s.reduced[j]; {
		case s.place[j] >= 0:
			s.reduced[j] = 0
		case v.low == v.high:
			v.value = v.low
		case j >= n && math.Abs(reduced) < 10*slack && v.value == v.low:
			s.free[j] = 1 // a row's far limit would wreck the solution for no gain
		case reduced < -slack || reduced <= slack && v.value == v.high:
			v.value, s.free[j] = v.high, -1
		default:
			v.value, s.free[j] = v.low, 1
		}
	}
}

// balance sets the basic variables so that every row adds up, and computes the objective.
func (s *simplex) balance() {
	x := zeroed(s.column, len(s.basic))
	s.objective = s.constant
	for j, v := range s.variables {
		if s.place[j] < 0 && v.value != 0 {
			s.accumulate(x, int32(j), -v.value)
			if j < len(s.cost) {
				s.objective += s.cost[j] * v.value
			}
		}
	}
	s.factor.forward(x)
	s.column, s.columnPlaces = x, s.factor.backward(x, s.columnPlaces[:0])
	for k := range s.basic {
		v := &s.basic[k]
		if v.value = x[k]; int(v.id) < len(s.cost) {
			s.objective += s.cost[v.id] * v.value
		}
	}
}

// accumulate adds a multiple of a variable's column to x, which goes by place.
func (s *simplex) accumulate(x []float64, j int32, factor float64) {
	placeOf := s.factor.placeOf
	if i := int(j) - len(s.cost); i >= 0 {
		x[placeOf[i]] -= factor
		return
	}
	index, value := s.columns.at(int(j))
	for e, i := range index {
		x[placeOf[i]] += factor * value[e]
	}
}

// charge passes on so many steps, and those of the factor.
func (s *simplex) charge(steps int) {
	s.meter.Spend((steps + s.factor.steps) * 3 / 4)
	s.factor.steps = 0
}
