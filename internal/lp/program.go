// Package lp solves linear programs over variables between 0 and 1, again and again, as rows
// come and go and variables are fixed and freed.
//
// The method is the dual simplex. Every variable is bounded on both sides, so any basis is a
// valid warm start. It works in floating point, and nothing needs to trust it: what callers
// prune by is the [Proof], which is recomputed from the duals in integers.
package lp

import (
	"math/rand/v2"
	"slices"
)

// Row is the constraint Low ≤ Σ terms ≤ High. It must not change once added.
type Row struct {
	Terms     []Term
	Low, High int32
}

// Term is one coefficient of a row.
type Term struct{ Column, Coefficient int32 }

// MaxCoefficient is the largest magnitude of a coefficient.
const MaxCoefficient = 128

// Program minimises an integer cost.
//
// Variable j is column j, and variable columns+i the activity of row i.
type Program struct {
	costs   []int64
	columns int32
	rows    []*Row
	live    []int32 // the columns not discarded
	stopped func() bool

	perturbed []float64 // by column: the costs that the simplex sees
	tolerance float64   // of reduced costs
	low, high []float64 // by variable

	basis
	working workingSet
	scratch scratch
	saved   basis // during a probe
	proof   Proof
	wear    int // pivots since the inverse was computed afresh
}

// basis is all that a pivot changes.
type basis struct {
	objective float64
	value     []float64 // by variable; current only if it is not basic
	reduced   []float64 // by variable; current only in the working set. A row's is its dual.
	free      []float64 // by variable: +1 if it may enter by rising, -1 by falling, else 0
	position  []int32   // by variable: its place in basic, or -1
	basic     []basicVariable
	inverse   inverse
}

type basicVariable struct {
	id               int32
	value, low, high float64
	weight           float64 // the squared length of its row of the inverse
}

// perturbation is the most by which the costs of any solution are raised, to break ties.
const perturbation = 0.02

// New returns a program with no rows. No solution may have columns that sum to more than
// size, or ties are broken too coarsely. Solving ends early once stopped reports true.
func New(costs []int64, size int, stopped func() bool) *Program {
	n := len(costs)
	p := &Program{
		costs: costs, columns: int32(n), live: make([]int32, n), stopped: stopped,
		perturbed: make([]float64, n), low: make([]float64, n), high: make([]float64, n),
		basis: basis{
			value: make([]float64, n), reduced: make([]float64, n), free: make([]float64, n), position: make([]int32, n),
		},
		working: workingSet{member: make([]bool, n), spare: 2 * size},
		proof:   Proof{reduced: make([]int64, n)},
	}
	random, mean := rand.NewPCG(1, 1), 1.0
	for j, cost := range costs {
		p.perturbed[j] = float64(cost) + perturbation/float64(size)*float64(random.Uint64()>>11)/(1<<53)
		p.live[j], p.high[j], p.position[j] = int32(j), 1, -1
		mean += max(p.perturbed[j], -p.perturbed[j]) / float64(n)
	}
	p.tolerance = 1e-11 * mean
	return p
}

// Clone returns an independent copy.
func (p *Program) Clone() *Program {
	c := &Program{
		costs: p.costs, columns: p.columns, rows: slices.Clone(p.rows), live: slices.Clone(p.live), stopped: p.stopped,
		perturbed: p.perturbed, tolerance: p.tolerance, low: slices.Clone(p.low), high: slices.Clone(p.high),
		working: workingSet{member: slices.Clone(p.working.member), spare: p.working.spare},
		proof:   p.proof, wear: p.wear,
	}
	c.copyVectors(&p.basis)
	c.inverse, c.proof.reduced = p.inverse.clone(), slices.Clone(p.proof.reduced)
	return c
}

// copyVectors copies all but the inverse.
func (b *basis) copyVectors(from *basis) {
	b.objective = from.objective
	b.value, b.reduced = append(b.value[:0], from.value...), append(b.reduced[:0], from.reduced...)
	b.free, b.position = append(b.free[:0], from.free...), append(b.position[:0], from.position...)
	b.basic = append(b.basic[:0], from.basic...)
}

// Bound confines a column to low and high, each 0 or 1, from the next Solve on.
func (p *Program) Bound(column int32, low, high float64) { p.low[column], p.high[column] = low, high }

// Columns lists the columns that have not been discarded.
func (p *Program) Columns() []int32 { return p.live }

// Value returns a column's value in the last solution.
func (p *Program) Value(column int32) float64 { return p.value[column] }

// Objective returns the cost of the last solution, roughly.
func (p *Program) Objective() float64 { return p.objective }

// Rows returns the number of rows.
func (p *Program) Rows() int { return len(p.rows) }

// Reserve makes room for so many rows.
func (p *Program) Reserve(rows int) { p.inverse.reserve(rows) }

// Add appends a row.
func (p *Program) Add(r *Row) {
	weight := p.inverse.extend(r.Terms, p.position)
	p.position = append(p.position, int32(len(p.rows)))
	p.basic = append(p.basic, basicVariable{id: p.columns + int32(len(p.rows)), weight: weight})
	p.rows = append(p.rows, r)
	p.low, p.high = append(p.low, float64(r.Low)), append(p.high, float64(r.High))
	p.value, p.reduced, p.free = append(p.value, 0), append(p.reduced, 0), append(p.free, 0)
}

// Binding reports whether the last solution rests on a row.
func (p *Program) Binding(row int) bool { return p.position[int(p.columns)+row] < 0 }

// Remove deletes a row that is not binding, and gives its number to the last one.
func (p *Program) Remove(row int) {
	last := len(p.rows) - 1
	gone, moved := p.columns+int32(row), p.columns+int32(last)
	at := p.position[gone]
	p.inverse.shrink(row, at)
	p.basic[at] = p.basic[last]
	p.position[p.basic[at].id] = at
	if at := p.position[moved]; at >= 0 {
		p.basic[at].id = gone
	}
	p.basic = p.basic[:last]
	p.rows, p.position = fill(p.rows, int32(row)), fill(p.position, gone)
	p.low, p.high = fill(p.low, gone), fill(p.high, gone)
	p.value, p.reduced, p.free = fill(p.value, gone), fill(p.reduced, gone), fill(p.free, gone)
}

// fill moves the last element to place i.
func fill[T any](s []T, i int32) []T {
	s[i] = s[len(s)-1]
	return s[:len(s)-1]
}

// Discard drops columns that are confined to 0, which they must then stay, to save time.
func (p *Program) Discard() {
	dead := func(j int32) bool { return p.high[j] == 0 && p.position[j] < 0 }
	p.live = slices.DeleteFunc(p.live, func(j int32) bool {
		if dead(j) {
			p.value[j], p.working.member[j] = 0, false
		}
		return dead(j)
	})
	for i, r := range p.rows {
		terms := slices.DeleteFunc(slices.Clone(r.Terms), func(t Term) bool { return dead(t.Column) })
		p.rows[i] = &Row{Terms: terms, Low: r.Low, High: r.High}
	}
}
