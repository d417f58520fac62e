package lp

import "math"

// Proof is a lower bound that holds whatever the errors of the simplex.
//
// For any multipliers y, the cost of a solution is the sum over the rows of y times their
// activity, and over the columns of reduced cost times value. No term can be less than it is
// at one of its two bounds. The multipliers are rounded to fixed point, with few enough bits
// that no sum overflows, so all that follows is exact.
type Proof struct {
	made    bool
	shift   int // a unit of cost is 2 to this power
	total   int64
	reduced []int64 // by column
}

// Bound returns a cost that no solution beats, rounded up.
func (f *Proof) Bound() int64 { return f.round(f.total) }

// BoundAt returns such a cost for the solutions that have a column, which was not fixed, at 1 or at 0.
func (f *Proof) BoundAt(column int32, one bool) int64 {
	if one {
		return f.round(f.total + max(f.reduced[column], 0))
	}
	return f.round(f.total - min(f.reduced[column], 0))
}

func (f *Proof) round(scaled int64) int64 {
	if f.shift >= 0 {
		return -(-scaled >> f.shift)
	}
	if scaled <= -1<<62>>-f.shift {
		return math.MinInt64
	}
	return min(scaled, 1<<62>>-f.shift) << -f.shift
}

func (f *Proof) scaled(x float64) int64 { return int64(math.Ldexp(x, f.shift)) }

// certify makes the proof from the duals, after a step along a row of the inverse.
func (p *Program) certify(ray []nonzero, length float64) {
	duals := p.scratch.column[:len(p.rows)]
	copy(duals, p.reduced[p.columns:])
	for _, e := range ray {
		duals[e.row] += length * e.value
	}
	size := 1.0 // at least the sum of the magnitudes of all terms
	for _, j := range p.live {
		size += math.Abs(float64(p.costs[j]))
	}
	for i, r := range p.rows {
		if !(math.Abs(duals[i]) < 1<<62) {
			duals[i] = 0
		}
		size += math.Abs(duals[i]) * (MaxCoefficient*float64(len(r.Terms)) + max(-float64(r.Low), float64(r.High)))
	}
	f := &p.proof
	_, bits := math.Frexp(size)
	f.made, f.shift, f.total = true, 60-bits, 0
	for _, j := range p.live {
		f.reduced[j] = p.costs[j] << max(f.shift, 0) >> max(-f.shift, 0) // rounding down is safe
	}
	unit := math.Ldexp(1, f.shift)
	for i, r := range p.rows {
		if y := int64(duals[i] * unit); y != 0 {
			f.total += min(y*int64(r.Low), y*int64(r.High))
			for _, t := range r.Terms {
				f.reduced[t.Column] -= y * int64(t.Coefficient)
			}
		}
	}
	for _, j := range p.live {
		f.total += min(f.reduced[j]*int64(p.low[j]), f.reduced[j]*int64(p.high[j]))
	}
}
