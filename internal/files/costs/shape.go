package costs

import (
	"slices"
	"strings"
)

// shape says where in a table the matrix is.
type shape struct {
	opts     Options
	rows     scanner // at the first row of costs
	header   row     // line 0 if there is none
	labelled bool    // each row starts with its stop's name
}

// findMatrix tries each row near the top for the first of the matrix. Numbers serve as names too,
// so the shapes are tried from the one that leaves least doubt.
func findMatrix(top sample, start scanner, opts Options) (shape, bool) {
	if opts.Form != "" && opts.Form != Matrix {
		return shape{}, false
	}
	if s, ok := findAmongText(top, start, opts); ok {
		return s, true
	}
	tests := []func(shape, sample) bool{shape.namesAgree, shape.hasDiagonal}
	if opts.Form == Matrix {
		tests = append(tests, shape.isSquare)
	}
	for _, test := range tests {
		for i, first := range top.rows {
			for _, labelled := range []bool{false, true} {
				s := shape{opts: opts, rows: start.from(first.line), labelled: labelled}
				if i > 0 && len(top.rows[i-1].cells) > 1 {
					s.header = top.rows[i-1]
				}
				if body := (sample{top.rows[i:], top.whole}); test(s, body) {
					return s, true
				}
			}
			if i > 0 && holdsNumbers(top.rows[i-1]) && holdsNumbers(first) {
				break // all that stands above a matrix is titles and one row of headings
			}
		}
	}
	return shape{}, false
}

// findAmongText finds a matrix whose names are not its first column, or that has other columns
// beside it: text anywhere, and numbers of the rows before the names.
func findAmongText(top sample, start scanner, opts Options) (shape, bool) {
	first := slices.IndexFunc(top.rows, func(r row) bool { return slices.ContainsFunc(r.cells, isNumber) })
	if first < 1 || start.separator == ' ' {
		return shape{}, false
	}
	header, body := top.rows[first-1], top.rows[first:]
	var words, costs []int
	for column := range max(len(header.cells), len(body[0].cells)) {
		if slices.ContainsFunc(body, func(r row) bool { return isFigure(r.cell(column)) }) ||
			!slices.ContainsFunc(body, func(r row) bool { return r.cell(column) != "" }) && header.cell(column) != "" {
			costs = append(costs, column)
		} else {
			words = append(words, column)
		}
	}
	if slices.Equal(words, []int{0}) {
		return shape{}, false
	}
	for _, names := range words[:min(len(words), 8)] {
		kept := costs
		if len(kept) == len(body)+1 && kept[0] < names && top.whole {
			kept = kept[1:]
		}
		start.columns = append([]int{names}, kept...)
		s := shape{opts: opts, rows: start.from(body[0].line), header: header.project(start.columns), labelled: true}
		if s.namesAgree(s.rows.top()) {
			return s, true
		}
	}
	return shape{}, false
}

func holdsNumbers(r row) bool {
	return len(r.cells) > 1 && isCost(r.cells[len(r.cells)-1]) && isCost(r.cells[len(r.cells)-2])
}

// split parts a row's name from its costs. Between spaces, a name may have several words.
func (s shape) split(r row) (name string, costs []string) {
	if !s.labelled {
		return "", r.cells
	}
	words := 1
	for s.rows.separator == ' ' && words < len(r.cells) && !isCost(r.cells[words]) {
		words++
	}
	return strings.Join(r.cells[:words], " "), r.cells[words:]
}

func (s shape) costsOf(r row) []string {
	_, costs := s.split(r)
	return costs
}

// holdsCosts looks at the first row alone, and lets a few faults pass for the reader to name.
func (s shape) holdsCosts(body sample) bool {
	costs := s.costsOf(body.rows[0])
	faults := len(costs) - len(slices.DeleteFunc(slices.Clone(costs), func(cell string) bool { return !isCost(cell) }))
	return faults == 0 || isCost(costs[0]) && 3*faults <= len(costs)
}

// width is the number of stops that the top of the file shows. The rows of a triangle grow.
func (s shape) width(body sample) int {
	width := 0
	for _, r := range body.rows {
		width = max(width, len(s.costsOf(r)))
	}
	return width
}
