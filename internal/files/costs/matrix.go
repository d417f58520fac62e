package costs

import (
	"math"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// grid is a matrix as its rows stand in the file. An empty cell is NaN, and a row may be short.
type grid struct {
	shape
	*parser
	costs [][]float64
	names []string // of the rows
	lines []int
}

func (s shape) read() (Table, error) {
	p, err := newParser(s.rows, s.costsOf, s.opts)
	if err != nil {
		return Table{}, err
	}
	g := grid{shape: s, parser: p}
	if err := g.readRows(); err != nil {
		return Table{}, err
	}
	if err := g.square(); err != nil {
		return Table{}, err
	}
	if err := g.matchHeadings(); err != nil {
		return Table{}, err
	}
	g.fillBlanks()
	return Table{Costs: g.costs, Names: stopNames(g.names), Warnings: g.warnings}, nil
}

func (g *grid) readRows() error {
	rows := g.rows
	for r, ok := rows.next(); ok; r, ok = rows.next() {
		name, cells := g.split(r)
		if g.labelled && g.costs == nil && name == "" && g.header.line > 0 && !slices.ContainsFunc(cells, isNumber) {
			continue // a row of units
		}
		if max(len(cells), len(g.costs)+1) > g.opts.MaxNodes {
			return tooMany(g.file, r.line, g.opts.MaxNodes)
		}
		costs := make([]float64, len(cells))
		for b, cell := range cells {
			var err error
			if costs[b], err = g.cost(cell, r.line); cell == "" || err != nil && b == len(g.costs) {
				costs[b] = math.NaN() // anything may stand on the diagonal
			} else if err != nil {
				return err
			}
		}
		g.costs, g.names, g.lines = append(g.costs, costs), append(g.names, name), append(g.lines, r.line)
	}
	return nil
}

// square pads the short rows. Between spaces no cell can be empty, so only a triangle has such.
func (g *grid) square() error {
	n, width := len(g.costs), 0
	if n == 0 {
		return input.At(g.file, g.header.line, "the matrix has headings but no rows")
	}
	for _, costs := range g.costs {
		width = max(width, len(costs))
	}
	upper := len(g.costs[n-1]) == 1 && len(g.costs[0]) == n && !slices.ContainsFunc(g.costs, func(c []float64) bool { return len(c) == 0 || c[0] != 0 })
	first, last := len(g.costs[0]), len(g.costs[n-1])
	lower := first <= 1 && last == n-1+first
	if width != n && first == width && last == width || width < n-1 {
		return input.At(g.file, g.lines[n-1], "the matrix has %d rows and %d columns of costs, but must be square", n, width)
	}
	for a, costs := range g.costs {
		want := n
		switch {
		case upper:
			want = n - a
		case lower:
			want = a + first
		}
		if len(costs) > n || len(costs) != want && (upper || g.rows.separator == ' ' || !g.endsEmpty(a)) {
			return input.At(g.file, g.lines[a], "the row has %d costs, where a matrix of %d rows needs %d", len(costs), n, want)
		}
		padding := slices.Repeat([]float64{math.NaN()}, n-len(costs))
		g.costs[a] = append(costs, padding...)
		if upper {
			g.costs[a] = append(padding, costs...)
		}
	}
	return nil
}

// endsEmpty tells a row whose last cells are empty from one that has lost a cell.
func (g *grid) endsEmpty(a int) bool {
	g.rows = g.rows.from(g.lines[a])
	line := g.rows
	separators := len(g.costs) - 1
	if g.labelled {
		separators++
	}
	return strings.Count(line.cut(), string(line.separator)) >= separators
}

// matchHeadings puts the columns in the order of the rows, or names the stops by the headings.
func (g *grid) matchHeadings() error {
	n, headings := len(g.costs), g.header.cells
	if len(headings) < n || len(headings) > n+1 || g.rows.separator == ' ' && slices.ContainsFunc(g.names, hasSpace) {
		return nil // a title, or names of several words, which cannot be told apart
	}
	headings = headings[len(headings)-n:]
	if !g.labelled {
		g.names = headings
		return nil
	}
	if slices.EqualFunc(headings, g.names, strings.EqualFold) {
		return nil
	}
	column := map[string]int{}
	for b, heading := range headings {
		column[fold(heading)] = b
	}
	order, moved := make([]int, 0, n), false
	for a, name := range g.names {
		if b, ok := column[fold(name)]; ok {
			order, moved = append(order, b), moved || a != b
			delete(column, fold(name))
		}
	}
	if len(order) < n {
		return g.unmatched(headings, len(order) > 0, moved)
	}
	for _, costs := range g.costs {
		old := slices.Clone(costs)
		for b := range costs {
			costs[b] = old[order[b]]
		}
	}
	return nil
}

func hasSpace(name string) bool { return strings.Contains(name, " ") }

// unmatched judges headings that are not the names of the rows. They may abbreviate those, or
// stand above a column that only counts the rows.
func (g *grid) unmatched(headings []string, some, moved bool) error {
	a := 0
	for strings.EqualFold(headings[a], g.names[a]) {
		a++
	}
	numbered := func(names []string) bool {
		return !slices.ContainsFunc(names, func(s string) bool { return !isNumber(s) })
	}
	switch {
	case numbered(g.names) && !numbered(headings):
		g.names = headings
	case moved && !numbered(g.names):
		return input.At(g.file, g.lines[a], "the row %s stands against the column %s: rows and columns must name the same stops",
			text.Quote(g.names[a]), text.Quote(headings[a]))
	case some || !numbered(headings):
		g.warnf("line %d: the row %s and the column %s were taken for the same stop", g.lines[a], text.Quote(g.names[a]), text.Quote(headings[a]))
	}
	return nil
}

// fillBlanks mirrors a matrix of which one half is empty. Any other empty cell is no way through.
func (g *grid) fillBlanks() {
	var blanks, zeros [2]int // above the diagonal, and below
	n, first := len(g.costs), 0
	for a, costs := range g.costs {
		for b, x := range costs {
			half := min(max(a-b, 0), 1)
			switch {
			case a != b && math.IsNaN(x):
				blanks[half]++
				if first == 0 {
					first = g.lines[a]
				}
			case a != b && x == 0:
				zeros[half]++
			}
		}
	}
	full := n * (n - 1) / 2
	mirrored := (blanks[0] == full) != (blanks[1] == full)
	for a, costs := range g.costs {
		for b := range a {
			fill(&costs[b], &g.costs[b][a], mirrored)
		}
	}
	switch {
	case first > 0 && !mirrored:
		g.warnOfBlank(first)
	case n > 2 && (zeros[0] == full) != (zeros[1] == full):
		g.warnf("one half of the matrix is all zeros, so one direction costs nothing; if both cost the same, leave that half empty")
	}
}

func fill(x, y *float64, mirrored bool) {
	for _, pair := range [][2]*float64{{x, y}, {y, x}} {
		if math.IsNaN(*pair[0]) {
			*pair[0] = math.Inf(1)
			if mirrored && !math.IsNaN(*pair[1]) {
				*pair[0] = *pair[1]
			}
		}
	}
}
