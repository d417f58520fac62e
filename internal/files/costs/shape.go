package costs

import (
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/heading"
)

// shape is a source that starts with the first row of a matrix.
type shape struct {
	source
	header   grid.Row // with no cells if there is none
	labelled bool     // each row starts with its stop's name
}

// findMatrix tries each row near the top for the first of the matrix. Numbers serve as names too,
// so the tests go from the one that leaves least doubt.
func (s source) findMatrix() Reading {
	if s.Content == grid.Matrix {
		return Reading{Sure, Matrix, shape{source: s}.read}
	} else if s.Content != grid.Unstated || s.opts.Form != "" && s.opts.Form != Matrix {
		return Reading{}
	}
	holdsNumbers := func(r grid.Row) bool {
		return len(r.Cells) > 1 && isCost(r.Cells[len(r.Cells)-1]) && isCost(r.Cells[len(r.Cells)-2])
	}
	var shapes []shape
	for i, first := range s.top() {
		var header grid.Row
		if i > 0 && len(s.Top[i-1].Cells) > 1 {
			header = s.Top[i-1]
		}
		body := s.from(first)
		shapes = append(shapes, shape{body, header, false}, shape{body, header, true})
		if holdsNumbers(header) && holdsNumbers(first) {
			break // all that stands above a matrix is titles and one row of headings
		}
	}
	for i, test := range []func(shape) bool{shape.namesAgree, shape.hasDiagonal, shape.isSquare} {
		switch at := slices.IndexFunc(shapes, test); {
		case at < 0:
		case i == 0 || s.opts.Form == Matrix || shapes[at].isSymmetric():
			return Reading{Sure, Matrix, shapes[at].read}
		default:
			return Reading{Shape, Matrix, shapes[at].read}
		}
	}
	return Reading{}
}

// findAmongText finds a matrix whose names are not its first column, or that has other columns
// beside it: text or coordinates anywhere, and numbers of the rows before the names.
func (s source) findAmongText() Reading {
	first := slices.IndexFunc(s.top(), func(r grid.Row) bool { return r.Has(isAmount) })
	if first < 1 || s.Spaced() || s.opts.Form != "" && s.opts.Form != Matrix {
		return Reading{}
	}
	header, body, test := s.Top[first-1], s.top()[first:], isFigure
	if body[0].Has(cell.IsNumber) && len(body) > 1 && body[1].Has(cell.IsNumber) { // then a time is a stop's own
		test = func(c string) bool { return cell.IsNumber(c) || cell.IsNoWay(c) }
	}
	var words, costs, places []int
	if axes := heading.FindAxes(header.Cells); s.Content != grid.Unstated {
		places = []int{0, 1}
	} else if axes != nil && !slices.ContainsFunc(body, func(r grid.Row) bool { return r.Has(heading.X.In) }) { // or X is a stop
		places = slices.Concat(axes[0].Columns[:]...)
	}
	for column := range max(len(header.Cells), len(body[0].Cells)) {
		if slices.Contains(places, column) {
			continue
		}
		if slices.ContainsFunc(body, func(r grid.Row) bool { return test(r.Cell(column)) }) ||
			!slices.ContainsFunc(body, func(r grid.Row) bool { return r.Cell(column) != "" }) && header.Cell(column) != "" {
			costs = append(costs, column)
		} else {
			words = append(words, column)
		}
	}
	for _, names := range words[:min(len(words), len(costs), 8)] {
		columns := append([]int{names}, costs...)
		if len(costs) == len(body)+1 && costs[0] < names && s.Whole {
			columns = slices.Delete(columns, 1, 2)
		}
		project := func(r grid.Row) (grid.Row, bool) {
			cells := make([]string, len(columns))
			for i, column := range columns {
				cells[i] = r.Cell(column)
			}
			r.Cells, r.Width = grid.NewRow(cells, 0).Cells, r.Width-(slices.Max(columns)+1-len(cells))
			return r, len(r.Cells) > 0
		}
		narrowed, _ := project(header)
		found := shape{source{s.From(body[0].Index).Map(project), s.opts}, narrowed, true}
		if places != nil {
			found.Warnf(0, "the columns that name stops were read as a matrix of costs; for points, pass ReadOptions.X and ReadOptions.Y, or ReadOptions.Lat and ReadOptions.Lon")
		}
		if (places != nil || !slices.Equal(words, []int{0})) && found.namesAgree() {
			return Reading{Sure, Matrix, found.read}
		}
	}
	return Reading{}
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

func (s shape) at(a, b int) string { return grid.Row{Cells: s.costsOf(s.Top[a])}.Cell(b) }

// holdsCosts lets a few faults in a row pass, for the reader to name.
func (s shape) holdsCosts(a int) bool {
	costs := s.costsOf(s.Top[a])
	faults := len(slices.DeleteFunc(slices.Clone(costs), isCost))
	return faults == 0 || isCost(costs[0]) && 3*faults <= len(costs)
}

// size returns the rows and the columns of costs in the top, and whether those are all the rows.
func (s shape) size() (n, width int, whole bool) {
	for _, r := range s.top() {
		width = max(width, len(s.costsOf(r)))
	}
	return len(s.top()), width, s.Whole && len(s.top()) == len(s.Top)
}
