package costs

import (
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/grid"
)

// shape says where in a grid the matrix is.
type shape struct {
	source
	header   grid.Row // with no cells if there is none
	labelled bool     // each row starts with its stop's name
}

func (s shape) reading(e Evidence) Reading { return Reading{e, Matrix, s.read} }

// findMatrix tries each row near the top for the first of the matrix. Numbers serve as names too,
// so the shapes are tried from the one that leaves least doubt.
func (s source) findMatrix(top sample) Reading {
	if s.Content == grid.Matrix {
		return shape{source: s}.reading(Sure)
	} else if s.Content != grid.Unstated || s.opts.Form != "" && s.opts.Form != Matrix {
		return Reading{}
	}
	if found, ok := s.findAmongText(top); ok {
		return found.reading(Sure)
	}
	s = s.withoutMargin()
	top = s.sample()
	if found, _, ok := s.findShape(top, shape.namesAgree); ok {
		return found.reading(Sure)
	}
	found, body, ok := s.findShape(top, shape.hasDiagonal)
	switch {
	case ok && found.isSymmetric(body):
		return found.reading(Sure)
	case !ok && s.opts.Form == Matrix:
		found, _, ok = s.findShape(top, shape.isSquare)
	}
	if !ok {
		return Reading{}
	}
	return found.reading(Shape)
}

func (s source) findShape(top sample, test func(shape, sample) bool) (shape, sample, bool) {
	holdsNumbers := func(r grid.Row) bool {
		return len(r.Cells) > 1 && isCost(r.Cells[len(r.Cells)-1]) && isCost(r.Cells[len(r.Cells)-2])
	}
	for i, first := range top.rows {
		found := shape{source: s}
		found.first = first.Index
		if i > 0 && len(top.rows[i-1].Cells) > 1 {
			found.header = top.rows[i-1]
		}
		for _, found.labelled = range []bool{false, true} {
			if test(found, top.from(i)) {
				return found, top.from(i), true
			}
		}
		if i > 0 && holdsNumbers(top.rows[i-1]) && holdsNumbers(first) {
			break // all that stands above a matrix is titles and one row of headings
		}
	}
	return shape{}, top, false
}

// findAmongText finds a matrix whose names are not its first column, or that has other columns
// beside it: text anywhere, and numbers of the rows before the names.
func (s source) findAmongText(top sample) (shape, bool) {
	first := slices.IndexFunc(top.rows, func(r grid.Row) bool { return r.Has(isAmount) })
	if first < 1 || s.Spaced() {
		return shape{}, false
	}
	header, body, test := top.rows[first-1], top.rows[first:], isFigure
	if body[0].Has(cell.IsNumber) && len(body) > 1 && body[1].Has(cell.IsNumber) { // then a time is a stop's own
		test = func(c string) bool { return cell.IsNumber(c) || cell.IsNoWay(c) }
	}
	var words, costs []int
	for column := range max(len(header.Cells), len(body[0].Cells)) {
		if slices.ContainsFunc(body, func(r grid.Row) bool { return test(r.Cell(column)) }) ||
			!slices.ContainsFunc(body, func(r grid.Row) bool { return r.Cell(column) != "" }) && header.Cell(column) != "" {
			costs = append(costs, column)
		} else {
			words = append(words, column)
		}
	}
	for _, names := range words[:min(len(words), 8)] {
		columns := costs
		if len(columns) == len(body)+1 && columns[0] < names && top.whole {
			columns = columns[1:]
		}
		found := shape{source: s, labelled: true}
		found.first, found.columns = body[0].Index, append([]int{names}, columns...)
		found.header, _ = found.take(header)
		if !slices.Equal(words, []int{0}) && found.namesAgree(found.sample()) {
			return found, true
		}
	}
	return shape{}, false
}

// split parts a row's name from its costs. Between spaces, a name may have several words.
func (s shape) split(r grid.Row) (name string, costs []string) {
	if !s.labelled {
		return "", r.Cells
	}
	words := 1
	for s.Spaced() && words < len(r.Cells) && !isCost(r.Cells[words]) {
		words++
	}
	return strings.Join(r.Cells[:words], " "), r.Cells[words:]
}

func (s shape) costsOf(r grid.Row) []string {
	_, costs := s.split(r)
	return costs
}

func (s shape) at(body sample, a, b int) string {
	return grid.Row{Cells: s.costsOf(body.rows[a])}.Cell(b)
}

// holdsCosts looks at the first row alone, and lets a few faults pass for the reader to name.
func (s shape) holdsCosts(body sample) bool {
	costs := s.costsOf(body.rows[0])
	faults := len(slices.DeleteFunc(slices.Clone(costs), isCost))
	return faults == 0 || isCost(costs[0]) && 3*faults <= len(costs)
}

// width is the number of stops that the top of the file shows. The rows of a triangle grow.
func (s shape) width(body sample) (width int) {
	for _, r := range body.rows {
		width = max(width, len(s.costsOf(r)))
	}
	return width
}
