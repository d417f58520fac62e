package costs

import (
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/heading"
)

// namesAgree reports whether the names down the side are the headings. Among four or more, one
// may differ: a slip, or a row of totals, for the reader to name.
func (s shape) namesAgree() bool {
	n := len(s.top())
	if !s.labelled || n < 2 || n > len(s.header.Cells) || !s.holdsCosts(0) && !s.holdsCosts(1) {
		return false
	}
	var names []string
	for _, r := range s.top() {
		name, _ := s.split(r)
		names = append(names, fold(name))
	}
	if !slices.ContainsFunc(names, func(name string) bool { return name != "" && !cell.IsNumber(name) && !cell.IsNoWay(name) }) {
		return s.numbersAgree(names)
	}
	if n < 4 && isAmount(s.header.Cells[len(s.header.Cells)-1]) && !isAmount(names[n-1]) {
		return false // these are the last rows of a list
	}
	gap := "|"
	if s.Spaced() {
		gap = " "
	}
	headings := gap + fold(strings.Join(s.header.Cells, gap)) + gap
	names = slices.DeleteFunc(names, func(name string) bool { return name == "" || !strings.Contains(headings, gap+name+gap) })
	slices.Sort(names)
	return len(slices.Compact(names)) >= max(min(n, 3), n-1)
}

// numbersAgree is namesAgree for stops that are known by numbers. Those may agree by chance, as
// when pandas heads two coordinates with 0 and 1. And in a symmetric matrix with no names at all,
// the first column is the first row: there the corner is a cell of the diagonal.
func (s shape) numbersAgree(names []string) bool {
	n, width, _ := s.size()
	corner := len(s.header.Cells) - max(width, n)
	if n < 3 || corner < 0 || corner > 1 || !slices.Equal(names, s.header.Cells[corner:][:n]) || !allNumbers(names) {
		return false
	}
	if first := s.header.Cells[0]; corner == 0 || first != s.at(0, 0) {
		return corner == 0 || !isFigure(first)
	}
	first, _ := cell.Count(names[0])
	for i, name := range names {
		if x, ok := cell.Count(name); !ok || x != first+i {
			return false
		}
	}
	return s.header.Cells[0] == "" && first <= 1
}

func allNumbers(cells []string) bool {
	return !slices.ContainsFunc(cells, func(c string) bool { return !cell.IsNumber(c) })
}

// hasDiagonal reports whether the way from each stop to itself is nothing, or is always the same
// number and no cheaper than any other. That tells a matrix from a table of points.
func (s shape) hasDiagonal() bool {
	n, width, whole := s.size()
	square := whole && n >= width && n <= width+1
	// A wide matrix with rows too many or too few is still a matrix, and is told so.
	if n < 3 || !square && width < 5 || !s.holdsCosts(0) || heading.FindAxes(s.header.Cells) != nil {
		return false
	}
	empty := len(s.costsOf(s.Top[0])) == 0
	if s.isUpperTriangle(width) {
		return true
	} else if empty && (len(s.costsOf(s.Top[1])) != 1 || !isFigure(s.at(1, 0))) {
		return false // the rows of a lower triangle gain one cost at a time
	} else if name := s.Top[0].Cells[0]; empty && cell.IsNumber(name) && name != "0" && name != "1" {
		return false // that is the first cost of a triangle whose first row is empty
	}
	first, numeric := cell.Rough(cell.Quantity, s.at(0, 0))
	exceeds := func(c string) bool {
		x, _ := cell.Rough(cell.Quantity, c)
		return x > first
	}
	for i, r := range s.Top[:min(n, width)] {
		own := s.at(i, i)
		x, ok := cell.Rough(cell.Quantity, own)
		if ok != numeric || x != first || first != 0 && slices.ContainsFunc(s.costsOf(r), exceeds) || !isCost(own) && !strings.EqualFold(own, "x") {
			return false
		}
	}
	// With an empty diagonal, a lower triangle is a row longer than it is wide.
	return n == width || width >= 5 || empty
}

// isUpperTriangle reports whether each row starts at the diagonal, with no empty cells before it.
func (s shape) isUpperTriangle(width int) bool {
	for i, r := range s.top() {
		if costs := s.costsOf(r); len(costs) != width-i || i == width || strings.Trim(costs[0], "0.") != "" || costs[0] == "" {
			return false
		}
	}
	return true
}

// isSymmetric looks at the first three stops.
func (s shape) isSymmetric() bool {
	return s.at(0, 1) == s.at(1, 0) && s.at(0, 2) == s.at(2, 0) && s.at(1, 2) == s.at(2, 1)
}

// isSquare is all that a file needs if the user says that it is a matrix.
func (s shape) isSquare() bool {
	n, width, whole := s.size()
	return s.opts.Form == Matrix && s.holdsCosts(0) && (n == width || !whole && width > n)
}
