package costs

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/text"
)

// matrix is the costs as their rows stand in the file. An empty cell is NaN, and a row may be short.
type matrix struct {
	*parser
	shape shape
	costs [][]float64
	names []string   // of the rows
	rows  []grid.Row // without their cells
	// negative refuses the first -1, unless those turn out to give an order.
	negative error
}

func (s shape) read() (Table, error) {
	p, err := s.newParser(s.costsOf)
	if err != nil {
		return Table{}, err
	}
	m := matrix{parser: p, shape: s}
	for _, step := range []func() error{func() error { return s.each(m.add) }, m.square, m.matchHeadings} {
		if err := step(); err != nil {
			return Table{}, err
		}
	}
	order, err := m.takeOrder()
	if len(s.Stops.Names) == len(m.costs) {
		m.names = s.Stops.Names
	} else if s.Keyed && s.labelled && s.Content == grid.Unstated {
		p.Warnf(0, "each record was read as the ways from its stop; if it has the ways to it, as pandas writes by default, the tour runs backwards")
	}
	return p.table(m.costs, m.names, order, m.isTriangle()), err
}

func (m *matrix) add(r grid.Row) error {
	name, cells := m.shape.split(r)
	if m.shape.labelled && m.costs == nil && name == "" && m.shape.header.Cells != nil && !r.Has(isAmount) {
		return nil // a row of units
	}
	if max(len(cells), len(m.costs)+1) > m.opts.MaxNodes {
		return m.tooMany(r.Line, m.opts.MaxNodes)
	}
	costs := make([]float64, len(cells))
	for b, c := range cells {
		x, err := m.cost(text.Cell{Text: c, Line: r.Line})
		costs[b] = x
		switch {
		case err == nil:
		case b == len(m.costs):
			costs[b] = math.NaN() // anything may stand on the diagonal
		case x == -1:
			m.negative = cmp.Or(m.negative, err)
		default:
			return err
		}
	}
	r.Cells = nil
	m.costs, m.names, m.rows = append(m.costs, costs), append(m.names, name), append(m.rows, r)
	return nil
}

// square pads the short rows: those of a triangle, and those that end in empty cells.
func (m *matrix) square() error {
	n, width := len(m.costs), 0
	if n == 0 {
		return m.Errorf(m.shape.header.Line, "the matrix has headings but no rows")
	}
	for _, costs := range m.costs {
		width = max(width, len(costs))
	}
	first, last := len(m.costs[0]), len(m.costs[n-1])
	upper := last == 1 && first == n && !slices.ContainsFunc(m.costs, func(c []float64) bool { return len(c) == 0 || c[0] != 0 })
	lower := first <= 1 && last == n-1+first
	if width != n && first == width && last == width || width < n-1 {
		return m.Errorf(m.rows[n-1].Line, "the matrix has %d rows and %d columns of costs, but a tour needs those from every stop to every other", n, width)
	}
	for a, costs := range m.costs {
		want, written := n, m.rows[a].Width
		switch {
		case upper:
			want = n - a
		case lower:
			want = a + first
		}
		if m.shape.labelled {
			written--
		}
		if len(costs) > n || len(costs) != want && (upper || m.Spaced() || written < n) {
			return m.Errorf(m.rows[a].Line, "the row has %d costs, where a matrix of %d rows needs %d", len(costs), n, want)
		}
		padding := slices.Repeat([]float64{math.NaN()}, n-len(costs))
		if upper {
			m.costs[a] = append(padding, costs...)
		} else {
			m.costs[a] = append(costs, padding...)
		}
	}
	return nil
}

// matchHeadings puts the columns in the order of the rows, or names the stops by the headings.
func (m *matrix) matchHeadings() error {
	n, headings := len(m.costs), m.shape.header.Cells
	if len(headings) < n || len(headings) > n+1 || m.Spaced() && strings.Contains(strings.Join(m.names, ""), " ") {
		return nil // a title, or names of several words, which cannot be told apart
	}
	headings = headings[len(headings)-n:]
	if !m.shape.labelled {
		m.names = headings
	}
	if slices.EqualFunc(headings, m.names, strings.EqualFold) {
		return nil
	}
	column := map[string]int{}
	for b, heading := range headings {
		column[fold(heading)] = b
	}
	order, moved := make([]int, 0, n), false
	for a, name := range m.names {
		if b, ok := column[fold(name)]; ok {
			order, moved = append(order, b), moved || a != b
			delete(column, fold(name))
		}
	}
	if len(order) < n {
		return m.unmatched(headings, len(order) > 0, moved)
	}
	for _, costs := range m.costs {
		old := slices.Clone(costs)
		for b := range costs {
			costs[b] = old[order[b]]
		}
	}
	return nil
}

// unmatched judges headings that are not the names of the rows. They may abbreviate those, or
// stand above a column that only counts the rows.
func (m *matrix) unmatched(headings []string, some, moved bool) error {
	a := 0
	for strings.EqualFold(headings[a], m.names[a]) {
		a++
	}
	line, row, column := m.rows[a].Line, text.Quote(m.names[a]), text.Quote(headings[a])
	switch {
	case allNumbers(m.names) && !allNumbers(headings):
		m.names = headings
	case moved && !allNumbers(m.names):
		return m.Errorf(line, "the row %s stands against the column %s: rows and columns must name the same stops", row, column)
	case some || !allNumbers(headings):
		m.Warnf(line, "the row %s and the column %s were taken for the same stop", row, column)
	}
	return nil
}

// takeOrder reads -1 as TSPLIB's sequential ordering problems have it: the column's stop comes before
// the row's. They are known by their first stop coming before all others, and their last after.
func (m *matrix) takeOrder() (order [][2]int, err error) {
	n := len(m.costs)
	for v := range n - 1 {
		if m.costs[v+1][0] != -1 || m.costs[n-1][v] != -1 {
			return nil, m.negative
		}
	}
	for a, costs := range m.costs {
		for b, x := range costs {
			if x == -1 {
				order, costs[b] = append(order, [2]int{b, a}), math.Inf(1)
			}
		}
	}
	if order != nil {
		m.Warnf(0, "-1 was read as in a SOP file: the column's stop comes before the row's, on a path from the first stop to the last")
	}
	return order, nil
}

// isTriangle reports whether one half is empty. Any other empty cell is no way through.
func (m *matrix) isTriangle() bool {
	var blanks [2]int // above the diagonal, and below
	n, first := len(m.costs), 0
	for a, costs := range m.costs {
		for b, x := range costs {
			if a != b && math.IsNaN(x) {
				blanks[min(max(a-b, 0), 1)]++
				first = cmp.Or(first, m.rows[a].Line)
			}
		}
	}
	full := n * (n - 1) / 2
	if (blanks[0] == full) != (blanks[1] == full) {
		return true
	}
	if !m.Keyed { // in JSON it was null
		m.blank = first
	}
	return false
}
