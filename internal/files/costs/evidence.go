package costs

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/nocross-solver/nocross/internal/files/coords"
)

// namesAgree reports whether the names down the side are the headings. Among four or more, one
// may differ: a slip, or a row of totals, for the reader to name.
func (s shape) namesAgree(body sample) bool {
	n := len(body.rows)
	if !s.labelled || n < 2 || n > len(s.header.cells) || !s.holdsCosts(body) && !s.holdsCosts(sample{rows: body.rows[1:]}) {
		return false
	}
	gap := "\n"
	if s.rows.separator == ' ' {
		gap = " "
	}
	var names []string
	for _, r := range body.rows {
		name, _ := s.split(r)
		names = append(names, fold(name))
	}
	if !slices.ContainsFunc(names, func(name string) bool { return !isCost(name) }) {
		return s.numbersAgree(body, names)
	}
	if n < 4 && isNumber(s.header.cells[len(s.header.cells)-1]) && !isNumber(names[n-1]) {
		return false // these are the last rows of a list
	}
	headings := gap + strings.ToLower(norm.NFC.String(strings.Join(s.header.cells, gap))) + gap
	names = slices.DeleteFunc(names, func(name string) bool { return name == "" || !strings.Contains(headings, gap+name+gap) })
	slices.Sort(names)
	return len(slices.Compact(names)) >= max(min(n, 3), n-1)
}

// numbersAgree is namesAgree for stops that are known by numbers. Those may agree by chance, as
// when pandas heads two coordinates with 0 and 1. And in a symmetric matrix with no names at all,
// the first column is the first row: there the corner is a cell of the diagonal.
func (s shape) numbersAgree(body sample, names []string) bool {
	n := len(names)
	corner := len(s.header.cells) - max(s.width(body), n)
	if n < 3 || corner < 0 || corner > 1 || !slices.Equal(names, s.header.cells[corner:][:n]) ||
		slices.ContainsFunc(names, func(name string) bool { return !isNumber(name) }) {
		return false
	}
	if corner == 0 {
		return true
	}
	if cell := s.header.cells[0]; cell != (row{cells: s.costsOf(body.rows[0])}).cell(0) {
		return !isFigure(cell)
	}
	first, _ := number(names[0])
	for i, name := range names {
		if x, _ := number(name); x != first+float64(i) {
			return false
		}
	}
	return s.header.cells[0] == "" && first <= 1
}

// hasDiagonal reports whether the way from each stop to itself is nothing, or is always the same
// number and no cheaper than any other. That tells a matrix from a table of points.
func (s shape) hasDiagonal(body sample) bool {
	n, width := len(body.rows), s.width(body)
	square := body.whole && n >= width && n <= width+1 && n >= 3
	// A wide matrix with rows too many or too few is still a matrix, and is told so.
	if !square && (width < 5 || n < 3) || coords.NamesCoordinates(s.header.cells) || !s.holdsCosts(body) {
		return false
	}
	if s.isUpperTriangle(body) {
		return true
	}
	// Under the wrong separator rows have no costs either, but they do not gain one at a time.
	if len(s.costsOf(body.rows[0])) == 0 && (len(s.costsOf(body.rows[1])) != 1 || !isFigure(s.costsOf(body.rows[1])[0])) {
		return false
	}
	first, numeric := number(row{cells: s.costsOf(body.rows[0])}.cell(0))
	for i, r := range body.rows[:min(n, width)] {
		costs := row{cells: s.costsOf(r)}
		x, ok := number(costs.cell(i))
		if ok != numeric || x != first || first != 0 && exceeds(costs.cells, first) || !isCost(costs.cell(i)) && !strings.EqualFold(costs.cell(i), "x") {
			return false
		}
	}
	// With an empty diagonal, a lower triangle is a row longer than it is wide.
	return n == width || width >= 5 || len(s.costsOf(body.rows[0])) == 0
}

func exceeds(cells []string, limit float64) bool {
	return slices.ContainsFunc(cells, func(cell string) bool {
		x, ok := number(cell)
		return ok && x > limit
	})
}

// isUpperTriangle reports whether each row starts at the diagonal, with no empty cells before it.
func (s shape) isUpperTriangle(body sample) bool {
	width := s.width(body)
	for i, r := range body.rows {
		if costs := s.costsOf(r); len(costs) != width-i || i == width || strings.Trim(costs[0], "0.") != "" || costs[0] == "" {
			return false
		}
	}
	return true
}

// isSquare is all that a file needs if the user says that it is a matrix.
func (s shape) isSquare(body sample) bool {
	width := s.width(body)
	return s.holdsCosts(body) && (len(body.rows) == width || !body.whole && width > len(body.rows))
}
