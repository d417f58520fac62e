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
				if body := (sample{top.rows[i:], top.whole}); s.holdsCosts(body) && test(s, body) {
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

// holdsCosts looks at the first row alone: a fault further down is for the reader to name.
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

// namesAgree reports whether the names down the side are the headings.
func (s shape) namesAgree(body sample) bool {
	if !s.labelled || len(body.rows) < 2 || len(body.rows) > len(s.header.cells) {
		return false
	}
	headings, seen := "\n"+strings.ToLower(strings.Join(s.header.cells, "\n"))+"\n", map[string]bool{}
	numbered := true
	for i, r := range body.rows {
		name, _ := s.split(r)
		if s.rows.separator == ' ' {
			name = strings.ReplaceAll(name, " ", "\n")
		}
		if name = strings.ToLower(name); name == "" || seen[name] || !strings.Contains(headings, "\n"+name+"\n") {
			return false
		}
		// Numbers may agree by chance, and pandas heads two coordinates with 0 and 1.
		seen[name], numbered = true, numbered && isNumber(name)
		if numbered && (len(body.rows) < 3 || !strings.EqualFold(name, s.header.cell(len(s.header.cells)-max(s.width(body), len(body.rows))+i))) {
			return false
		}
	}
	return true
}

// hasDiagonal reports whether the way from each stop to itself is nothing, or is always the same
// number and no cheaper than any other. That tells a matrix from a table of points.
func (s shape) hasDiagonal(body sample) bool {
	n, width := len(body.rows), s.width(body)
	square := body.whole && n >= width && n <= width+1 && n >= 3
	// A wide matrix with rows too many or too few is still a matrix, and is told so.
	if !square && (width < 5 || n < 3) || namesCoordinates(s.header.cells) {
		return false
	}
	if s.isUpperTriangle(body) {
		return true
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
	return body.whole && len(body.rows) == width || !body.whole && width >= len(body.rows)
}
