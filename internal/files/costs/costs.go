// Package costs reads a grid as the costs between stops: a matrix with or without names, or a list
// of from, to and cost.
//
// [Find] goes by the top of the grid, and the reading that it returns then takes every row strictly.
// Whatever has to be guessed comes back as a warning or an error.
package costs

import (
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/grid"
)

// Form says how a file lists its costs.
type Form string

// The forms that a user may choose.
const (
	Matrix Form = "matrix"
	TwoWay Form = "two-way" // a list, in which a pair serves both directions unless each is given
	OneWay Form = "one-way" // a list, in which a pair serves only the direction given
)

// Options has fields of tsp.ReadOptions, which documents them.
type Options struct {
	MaxNodes int
	Form     Form
	Column   string
	Decimal  rune
}

// Table is the costs of a file.
type Table struct {
	Costs [][]float64 // by origin, then destination; infinite where there is no way
	// Stops has no Names if the stops are only counted from 1.
	grid.Stops
	// Order has pairs of stops, the earlier first. With any, the tour is a path from the first stop to the last.
	Order    [][2]int
	Warnings []string
}

// Evidence is what speaks for a reading.
type Evidence int

const (
	// None is for a grid that does not fit.
	None Evidence = iota
	// Shape is for numbers that stand as costs would.
	Shape
	// Ends is for a list that names both its ends and a place for each row, and whose stops recur.
	Ends
	// Sure is for headings, names or a symmetry that no table of points has.
	Sure
)

// Reading is one way to take a grid for costs.
type Reading struct {
	Evidence Evidence
	Form     Form
	Read     func() (Table, error)
}

// source is the rows of a grid that may hold costs.
type source struct {
	*grid.Grid
	opts Options
}

// Find returns the reading that fits a grid, in the chosen form if there is one.
func Find(g *grid.Grid, opts Options) Reading {
	// A name may start with a comment sign, but then no space follows.
	s := source{g.Map(func(r grid.Row) (grid.Row, bool) {
		return r.Unmarked(), len(r.Cells) > 0 && !strings.HasSuffix(r.Marker, " ")
	}), opts}
	if !slices.ContainsFunc(s.top(), func(r grid.Row) bool { return r.Has(isFigure) }) {
		return Reading{}
	}
	for _, find := range []func() Reading{s.findAmongText, s.withoutMargin().findMatrix, s.findList, s.withoutMargin().findList} {
		if r := find(); r.Evidence != None {
			return r
		}
	}
	return Reading{}
}

// top returns the rows that a shape is judged by.
func (s source) top() []grid.Row { return s.Top[:min(len(s.Top), 64)] }

func (s source) from(r grid.Row) source { return source{s.From(r.Index), s.opts} }

// withoutMargin drops the empty columns at the left, as of a table that starts in a sheet's cell B2.
// The first column of an upper triangle is empty too, but its second is filled in the first row alone.
func (s source) withoutMargin() source {
	var starts []int
	for _, r := range s.top() {
		if len(r.Cells) > 1 { // or it is a title
			starts = append(starts, slices.IndexFunc(r.Cells, func(c string) bool { return c != "" }))
		}
	}
	slices.Sort(starts)
	if len(starts) > 1 && starts[0] > 0 && starts[0] == starts[1] {
		s.Grid = s.Map(func(r grid.Row) (grid.Row, bool) {
			r.Cells, r.Width = r.Cells[min(starts[0], len(r.Cells)):], r.Width-starts[0]
			return r, len(r.Cells) > 0
		})
	}
	return s
}
