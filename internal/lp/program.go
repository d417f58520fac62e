// Package lp solves linear programs over variables between 0 and 1, again and again, as rows and
// columns come and go and variables are fixed and freed.
//
// The method is the sparse dual simplex. Every variable is bounded on both sides, so any basis is a
// valid warm start. It works in floating point, and nothing needs to trust it: what callers
// prune by is the [Proof], which is recomputed from the duals in integers.
package lp

import (
	"math/rand/v2"
	"slices"

	"github.com/nocross-solver/nocross/internal/work"
)

// Row is the constraint Low ≤ Σ terms ≤ High.
type Row struct {
	Terms     []Term
	Low, High int32
	// Reach is the largest magnitude of a coefficient in a column that the program lacks. The proof
	// leaves room for the caller to price such columns.
	Reach int32
}

// Term is one coefficient of a row.
type Term struct{ Column, Coefficient int32 }

// Status is what a warm start knows of a column, or of a row's activity.
type Status struct {
	Basic   bool
	AtHigh  bool    // not basic, and at its upper bound
	Weight  float32 // for steepest-edge pricing, if basic; 0 has it computed
	Reduced float32 // a column's cost under the last proof
}

// Program minimises an integer cost. It holds the model and a basis between solves.
type Program struct {
	// Primal has each solve begin with the primal simplex if it can, as suits a program that keeps gaining columns.
	Primal bool

	columns []column
	rows    []row
	size    int
	spare   int // how many columns the working set holds beside the basic ones
	largest int64
	caution float64 // the share by which the working set is larger for having been too small of late
	random  rand.PCG

	meter   *work.Meter
	simplex simplex
	proof   Proof
	sample  []float32
}

type column struct {
	Status
	low, high int8
	cost      int64
	perturbed float64 // the cost that the simplex sees
	value     float64
	working   bool  // the simplex may move it
	variable  int32 // its number in the simplex, or -1
}

type row struct {
	Row
	Status
	dual float64
}

// perturbation is the most by which the cost of any solution is raised, to break ties.
const perturbation = 0.02

// New returns an empty program. No solution may have columns that sum to more than size, or ties
// are broken too coarsely. No column that the caller prices by a proof may cost more than largest.
func New(size int, largest int64, meter *work.Meter) *Program {
	return &Program{size: size, spare: size, largest: largest, random: *rand.NewPCG(1, 1), meter: meter}
}

// Clone returns an independent copy of the model and the basis, which charges another meter.
func (p *Program) Clone(meter *work.Meter) *Program {
	c := &Program{columns: slices.Clone(p.columns), rows: slices.Clone(p.rows), size: p.size, spare: p.spare, Primal: p.Primal, largest: p.largest, random: p.random, meter: meter}
	for i := range c.rows {
		c.rows[i].Terms = slices.Clone(c.rows[i].Terms)
	}
	return c
}

// Columns returns the number of columns.
func (p *Program) Columns() int { return len(p.columns) }

// Rows returns the number of rows.
func (p *Program) Rows() int { return len(p.rows) }

// AddColumn appends a column between 0 and 1, and returns its number. See [Program.Extend].
func (p *Program) AddColumn(cost int64) int32 {
	noise := perturbation / float64(p.size) * float64(p.random.Uint64()>>11) / (1 << 53)
	p.columns = append(p.columns, column{high: 1, cost: cost, perturbed: float64(cost) + noise})
	return int32(len(p.columns) - 1)
}

// Extend gives a row a term in a column that it did not have.
func (p *Program) Extend(row int, t Term) { p.rows[row].Terms = append(p.rows[row].Terms, t) }

// AddRow appends a row, and takes over its terms.
func (p *Program) AddRow(r Row) { p.rows = append(p.rows, row{Row: r, Status: Status{Basic: true}}) }

// RemoveRows deletes the rows that are marked. The others keep their order.
func (p *Program) RemoveRows(gone []bool) { p.rows = Without(p.rows, gone) }

// RemoveColumns deletes the columns that are marked. The others keep their order.
func (p *Program) RemoveColumns(gone []bool) {
	number, kept := make([]int32, len(gone)), int32(0)
	for j := range gone {
		number[j] = kept
		if !gone[j] {
			kept++
		}
	}
	p.columns = Without(p.columns, gone)
	for i := range p.rows {
		r := &p.rows[i]
		p.meter.Spend(3 * len(r.Terms))
		terms := r.Terms[:0]
		for _, t := range r.Terms {
			if !gone[t.Column] {
				terms = append(terms, Term{number[t.Column], t.Coefficient})
			}
		}
		r.Terms = terms
	}
}

// Without deletes the marked elements in place, as a program does its rows and columns.
func Without[T any](s []T, gone []bool) []T {
	kept := 0
	for i := range s {
		if !gone[i] {
			s[kept] = s[i]
			kept++
		}
	}
	clear(s[kept:])
	return s[:kept]
}

// Confine limits a column to low and high, each 0 or 1.
func (p *Program) Confine(column int32, low, high int8) {
	p.columns[column].low, p.columns[column].high = low, high
}

// ConfineRow changes the limits of a row.
func (p *Program) ConfineRow(row int, low, high int32) { p.rows[row].Low, p.rows[row].High = low, high }

// Value returns a column's value in the last solution.
func (p *Program) Value(column int32) float64 { return p.columns[column].value }

// Dual returns a row's multiplier in the last solution.
func (p *Program) Dual(row int) float64 { return p.rows[row].dual }

// Objective returns the cost of the last solution, roughly.
func (p *Program) Objective() float64 { return p.simplex.objective }

// ColumnStatus returns a column's part in the basis, to read or to set. Any statuses will do for
// a warm start.
func (p *Program) ColumnStatus(column int32) *Status { return &p.columns[column].Status }

// RowStatus does the same for a row, which is binding unless it is basic.
func (p *Program) RowStatus(row int) *Status { return &p.rows[row].Status }
