package coords

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

const columnFlags = "pass --x-column and --y-column, or --lat-column and --lon-column"

// pair holds the columns that may be the two coordinates.
type pair struct {
	roles   [2]role // x and y, or longitude and latitude
	columns [2][]int
}

func (p pair) numericIn(r row) bool {
	return isNumeric(r.cell(p.columns[0][0])) && isNumeric(r.cell(p.columns[1][0]))
}

// layout says where in a table the stops are.
type layout struct {
	pair
	header   row // line 0 if there is none
	name     int // -1 if there is none
	width    int
	first    int // the line from which rows are stops
	warnings []string
}

// pairsIn returns the pairs of coordinates that a row of headings offers.
func (o Options) pairsIn(headings []string) []pair {
	if roles, choices, ok := o.chosen(); ok {
		p := pair{roles, [2][]int{pick(choices[0], headings), pick(choices[1], headings)}}
		if p.columns[0] == nil || p.columns[1] == nil || o.byNumber() {
			return nil
		}
		return []pair{p}
	}
	var pairs []pair
	for _, roles := range [][2]role{{roleX, roleY}, {roleLon, roleLat}} {
		a, b := roles[0].find(headings), roles[1].find(headings)
		if a != nil && b != nil && !slices.Equal(a, b) {
			pairs = append(pairs, pair{roles, [2][]int{a, b}})
		}
	}
	return pairs
}

func (s *sample) findLayout(opts Options) (layout, error) {
	var l layout
	var err error
	if s.headerIndex >= 0 && (s.confirmed || len(s.data) == 0) {
		l, err = s.headedLayout(s.rows[s.headerIndex], opts)
	} else {
		l, err = s.bareLayout(opts)
	}
	if err != nil {
		return l, err
	}
	if l.columns[0][0] == l.columns[1][0] {
		return l, s.errorf(l.header.line, "the %v and the %v are both column %d", l.roles[0], l.roles[1], l.columns[0][0]+1)
	}
	l.name, err = s.nameColumn(l, opts.Name)
	return l, err
}

func (s *sample) errorf(line int, format string, args ...any) error {
	return input.At(s.start.file, line, format, args...)
}

func (s *sample) headedLayout(header row, opts Options) (layout, error) {
	pairs := opts.pairsIn(header.cells)
	if len(pairs) > 1 {
		return layout{}, s.errorf(header.line, "the table has both x and y, and latitude and longitude: %s", columnFlags)
	}
	l := layout{pair: pairs[0], header: header, width: len(header.cells), first: header.line + 1}
	for i, columns := range l.columns {
		if len(columns) > 1 {
			return l, s.errorf(header.line, "columns %d (%s) and %d (%s) could both be the %v: pass %s and %s",
				columns[0]+1, text.Quote(header.cells[columns[0]]), columns[1]+1, text.Quote(header.cells[columns[1]]),
				l.roles[i], l.roles[0].flag(), l.roles[1].flag())
		}
	}
	if z := slices.IndexFunc(header.cells, isZ); z >= 0 && l.roles[0] == roleX && opts.X == "" {
		l.warnings = append(l.warnings, fmt.Sprintf("line %d: the column %s was not used: distances are in the plane of x and y",
			header.line, text.Quote(header.cells[z])))
	}
	for _, r := range s.data {
		if r.line < header.line && l.numericIn(r) {
			return l, s.errorf(r.line, "this row looks like a stop, but stands above the headings on line %d: move it, or pass --skip-lines %d",
				header.line, header.line-1)
		}
	}
	return l, nil
}

func isZ(heading string) bool { return slices.Equal(tokenize(heading), []string{"z"}) }

// nameColumn prefers the user's choice, then a heading such as "name", then text, then an id.
func (s *sample) nameColumn(l layout, choice string) (int, error) {
	if choice != "" {
		columns := pick(choice, l.header.cells)
		if columns == nil || columns[0] >= l.width {
			return 0, s.errorf(l.header.line, "--name-column %q is none of the %d columns; the headings are %s", choice, l.width, list(l.header.cells))
		}
		return columns[0], nil
	}
	var named, words, counters []int
	for _, word := range roleName.words() {
		named = append(named, pick(word, l.header.cells)...)
	}
	for column := range l.width {
		switch {
		case len(s.data) == 0:
		case s.countsRows(column) && l.header.line == 0:
			counters = append(counters, column)
		case !s.mostlyNumeric(column) && s.varies(column):
			words = append(words, column)
		}
	}
	hinted := slices.DeleteFunc(roleName.find(l.header.cells), s.mostlyNumeric)
	for _, column := range slices.Concat(named, byWord("name", hinted, l.header), hinted, words, roleID.find(l.header.cells), counters) {
		if column != l.columns[0][0] && column != l.columns[1][0] {
			return column, nil
		}
	}
	return -1, nil
}

func (s *sample) varies(column int) bool {
	return len(s.data) == 1 || slices.ContainsFunc(s.data, func(r row) bool { return r.cell(column) != s.data[0].cell(column) })
}

// byWord keeps the columns whose headings have the word in them.
func byWord(word string, columns []int, header row) []int {
	return slices.DeleteFunc(slices.Clone(columns), func(c int) bool { return !slices.Contains(tokenize(header.cell(c)), word) })
}

func list(cells []string) string {
	if len(cells) == 0 {
		return "none"
	}
	var quoted []string
	for _, cell := range cells[:min(len(cells), 20)] {
		quoted = append(quoted, text.Quote(cell))
	}
	return strings.Join(quoted, ", ")
}
