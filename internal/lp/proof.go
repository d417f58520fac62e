package lp

import "math"

// Proof is a lower bound that holds whatever the errors of the simplex.
//
// Take any multiplier y for each row, and let a column's reduced cost be its cost less the sum of y
// times its coefficients. Then every solution costs Σ y·activity over the rows, plus Σ reduced·value
// over the columns: the two sums of y cancel. No term is less than it is at one of its two bounds, and
// those least terms add up to the bound. Good multipliers make it high, and bad ones cannot make it wrong.
//
// The multipliers are rounded to fixed point, with few enough bits that no sum overflows, so all that
// follows is exact. A column that the program lacks has a term too: see [Proof.Include].
type Proof struct {
	// Shift makes the fixed point: a unit of cost is 2 to this power.
	Shift int
	// Duals holds the multipliers by row, and Reduced the reduced costs by column.
	Duals, Reduced []int64

	total int64
}

// void is the total of a proof that shows nothing.
const void = -1 << 62

// Scaled returns a cost in fixed point. It rounds down, which keeps the bound valid.
func (f *Proof) Scaled(cost int64) int64 { return cost << max(f.Shift, 0) >> max(-f.Shift, 0) }

// Real returns a fixed-point number in units of cost.
func (f *Proof) Real(scaled int64) float64 { return math.Ldexp(float64(scaled), -f.Shift) }

// Include extends the proof to a column between 0 and 1 that the program lacks, given its reduced cost.
func (f *Proof) Include(reduced int64) { f.total = max(f.total+min(reduced, 0), void) }

// LowerBound returns a cost that no solution beats, rounded up.
func (f *Proof) LowerBound() int64 {
	switch {
	case f.total == void || f.Shift < 0 && f.total <= void>>-f.Shift:
		return math.MinInt64
	case f.Shift < 0:
		return min(f.total, 1<<62>>-f.Shift) << -f.Shift
	}
	return -(-f.total >> f.Shift)
}

// Slack returns how much the bound may rise, in fixed point, while a solution can still cost as little as
// limit. So a column whose reduced cost is above that must be 0, and one that is below its negative must be 1.
func (f *Proof) Slack(limit int64) int64 {
	if f.total == void || limit >= 1<<61>>max(f.Shift, 0) {
		return math.MaxInt64
	}
	return f.Scaled(limit) - f.total
}

// prove makes the proof from the duals.
func (p *Program) prove() {
	size, terms := 1+float64(p.largest), 0 // size is at least the sum of the magnitudes of all terms
	for j := range p.columns {
		size += math.Abs(float64(p.columns[j].cost))
	}
	for i := range p.rows {
		r := &p.rows[i]
		if !(math.Abs(r.dual) < 1<<62) || r.dual < 0 && r.Low < r.High && -r.dual < 1e3*p.simplex.tolerance {
			r.dual = 0 // noise, which a far limit would magnify
		}
		if r.dual != 0 {
			sum := math.Abs(float64(r.limit())) + float64(r.Reach)
			for _, t := range r.Terms {
				sum += float64(max(t.Coefficient, -t.Coefficient))
			}
			size, terms = size+math.Abs(r.dual)*sum, terms+len(r.Terms)
		}
	}
	f := &p.proof
	_, bits := math.Frexp(size)
	f.Shift, f.total = 60-bits, 0
	f.Duals, f.Reduced = resize(f.Duals, len(p.rows)), resize(f.Reduced, len(p.columns))
	for j := range p.columns {
		f.Reduced[j] = f.Scaled(p.columns[j].cost)
	}
	unit := math.Ldexp(1, f.Shift)
	for i := range p.rows {
		r := &p.rows[i]
		y := int64(r.dual * unit)
		f.Duals[i] = y
		if y != 0 {
			f.total += y * int64(r.limit())
			for _, t := range r.Terms {
				f.Reduced[t.Column] -= y * int64(t.Coefficient)
			}
		}
	}
	for j, reduced := range f.Reduced {
		c := &p.columns[j]
		f.total += min(reduced*int64(c.low), reduced*int64(c.high))
		c.Reduced = float32(float64(reduced) / unit)
	}
	p.meter.Spend(2*terms + 5*len(p.columns) + 10*len(p.rows))
}

// limit returns the bound at which the row's term of the proof is least.
func (r *row) limit() int32 {
	if r.dual < 0 {
		return r.High
	}
	return r.Low
}
