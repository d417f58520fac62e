// Package costs reads a grid as the costs between stops: a matrix with or without names, or a list
// of from, to and cost.
//
// [Find] goes by the top of the grid, and the reading that it returns then takes every row strictly.
// Whatever has to be guessed comes back as a warning or an error.
package costs

import (
	"math"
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

// Find returns the reading that fits a grid, in the chosen form if there is one.
func Find(g *grid.Grid, opts Options) Reading {
	s := source{Grid: g, opts: opts}
	top := s.sample()
	if !slices.ContainsFunc(top.rows, func(r grid.Row) bool { return r.Has(isFigure) }) {
		return Reading{}
	}
	if m := s.findMatrix(top); m.Evidence != None {
		return m
	}
	if l := s.findList(top); l.Evidence != None || s.withoutMargin().margin == 0 {
		return l
	}
	s = s.withoutMargin()
	return s.findList(s.sample())
}

// sample is the top of a grid, without its comments.
type sample struct {
	rows  []grid.Row
	whole bool       // they are all that there are
	all   []grid.Row // with those below that were loaded too
}

func (s sample) from(i int) sample { return sample{s.rows[i:], s.whole, s.all[i:]} }

// source is the rows of a grid that hold costs.
type source struct {
	*grid.Grid
	opts    Options
	first   int   // the index of the first
	margin  int   // the empty columns at the left
	columns []int // those to keep, in this order; nil keeps all
}

func (s source) sample() sample {
	const topRows = 64
	var all []grid.Row
	for _, r := range s.Top {
		if r, ok := s.take(r); ok && r.Index >= s.first {
			all = append(all, r)
		}
	}
	return sample{all[:min(len(all), topRows)], s.Whole && len(all) <= topRows, all}
}

// withoutMargin drops the empty columns at the left, as of a table that starts in a sheet's cell B2.
// The first column of an upper triangle is empty too, but its second is filled in the first row alone.
func (s source) withoutMargin() source {
	margin, rows := math.MaxInt, 0
	for _, r := range s.sample().rows {
		start := slices.IndexFunc(r.Cells, func(c string) bool { return c != "" })
		switch {
		case len(r.Cells) == 1: // a title
		case start < margin:
			margin, rows = start, 1
		case start == margin:
			rows++
		}
	}
	if rows > 1 {
		s.margin = margin
	}
	return s
}

// take passes over a comment. A name may start with its sign, but then no space follows.
func (s source) take(r grid.Row) (grid.Row, bool) {
	if r.Cells == nil || strings.HasSuffix(r.Marker, " ") || r.Marker != "" && r.IsBlank() {
		return r, false
	}
	r = r.Unmarked()
	if s.columns == nil {
		r.Cells, r.Width = r.Cells[min(s.margin, len(r.Cells)):], r.Width-s.margin
		return r, len(r.Cells) > 0
	}
	cells := make([]string, len(s.columns))
	for i, column := range s.columns {
		cells[i] = r.Cell(column)
	}
	kept := grid.NewRow(cells, r.Line)
	kept.Index, kept.Width = r.Index, r.Width-(slices.Max(s.columns)+1-len(cells))
	return kept, len(kept.Cells) > 0
}

func (s source) each(visit func(grid.Row) error) error {
	for r, err := range s.From(s.first) {
		if r, ok := s.take(r); ok && err == nil {
			err = visit(r)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
