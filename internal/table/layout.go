package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/text"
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
	for _, r := range s.data {
		if r.line < header.line && l.numericIn(r) {
			return l, s.errorf(r.line, "this row looks like a stop, but stands above the headings on line %d: move it, or pass --skip-lines %d",
				header.line, header.line-1)
		}
	}
	return l, nil
}

// bareLayout serves a table whose headings, if it has any, do not name the coordinates.
func (s *sample) bareLayout(opts Options) (layout, error) {
	roles, choices, chosen := opts.chosen()
	switch {
	case len(s.data) == 0:
		return layout{}, s.noData()
	case chosen && !opts.byNumber():
		top := s.rows[max(0, slices.IndexFunc(s.rows, func(r row) bool { return r.line == s.data[0].line })-1)]
		return layout{}, s.errorf(top.line, "no row has both the headings %q and %q; this one has %s", choices[0], choices[1], list(top.cells))
	}
	for i, r := range s.data {
		s.data[i] = s.joinWords(r, 0)
	}
	l := layout{pair: pair{roles: roles}, width: s.usualWidth()}
	candidates := s.coordinateColumns(l.width)
	if chosen {
		candidates = []int{pick(choices[0], nil)[0], pick(choices[1], nil)[0]}
	}
	if len(candidates) < 2 {
		return l, s.errorf(s.data[0].line, "no two columns hold numbers throughout: %s", columnFlags)
	}
	l.columns = [2][]int{candidates[:1], candidates[1:2]}
	s.findTop(&l)
	switch {
	case chosen:
		return l, nil
	case opts.pairsIn(l.header.cells) != nil:
		return s.headedLayout(l.header, opts)
	}
	return l, s.vouchFor(&l, candidates)
}

func (s *sample) noData() error {
	if s.err != nil {
		return s.err
	}
	for _, r := range s.rows {
		if r.marker == "" {
			return s.errorf(r.line, "this is not a TSPLIB file, and no row holds two numbers as a table of coordinates would; "+
				"if its columns have an unusual separator, pass --separator")
		}
	}
	return s.errorf(0, "the file is empty, or holds only comments")
}

// vouchFor checks the guess that the only two columns of numbers are x and y.
func (s *sample) vouchFor(l *layout, candidates []int) error {
	line := cmp.Or(l.header.line, l.first)
	for r := roleX; r <= roleLat; r++ {
		if found := r.find(l.header.cells); found != nil {
			return s.errorf(line, "%s names the %v, but no other heading names the %v: %s",
				text.Quote(l.header.cells[found[0]]), r, r.partner(), columnFlags)
		}
	}
	if len(candidates) > 2 {
		return s.errorf(line, "%d columns hold numbers, and no headings say which are the coordinates: %s", len(candidates), columnFlags)
	}
	if l.header.line > 0 {
		l.warnings = append(l.warnings, fmt.Sprintf("line %d: %s and %s were taken for the headings of x and y; if they are not, %s",
			line, text.Quote(l.header.cell(candidates[0])), text.Quote(l.header.cell(candidates[1])), columnFlags))
	}
	return nil
}

// findTop finds the first stop, and the headings just above it. A row with a number where a
// coordinate belongs counts as a stop, so that a faulty one is refused and not passed over.
func (s *sample) findTop(l *layout) {
	x, y := l.columns[0][0], l.columns[1][0]
	var titles []row
	for _, r := range s.rows {
		if r.marker != "" {
			continue
		}
		joined := s.joinWords(r, 0)
		fits := len(joined.cells) == l.width || s.start.separator != ' ' || isNumeric(r.cells[0])
		if l.first = r.line; l.numericIn(joined) || fits && (isNumeric(joined.cell(x)) || isNumeric(joined.cell(y))) {
			break
		}
		titles = append(titles, r)
	}
	if len(titles) == 0 {
		return
	}
	last := titles[len(titles)-1]
	if last.cell(x) != "" && last.cell(y) != "" && (s.start.separator != ' ' || len(last.cells) == l.width) {
		l.header, l.width = last, max(l.width, len(last.cells))
		return
	}
	l.warnings = append(l.warnings, fmt.Sprintf("line %d: %s has no coordinates, and was taken for a title; to be sure, pass --skip-lines %d",
		last.line, text.Quote(strings.TrimSpace(strings.Join(last.cells, " "))), last.line))
}

// usualWidth returns the commonest number of cells in a row of numbers.
func (s *sample) usualWidth() int {
	count := map[int]int{}
	usual := 0
	for _, r := range s.data {
		width := len(r.cells)
		if count[width]++; count[width] > count[usual] {
			usual = width
		}
	}
	return usual
}

// coordinateColumns returns the columns that mostly hold numbers, less one that counts the rows.
func (s *sample) coordinateColumns(width int) []int {
	var columns []int
	for column := range width {
		if s.mostlyNumeric(column) {
			columns = append(columns, column)
		}
	}
	if id := slices.IndexFunc(columns, s.countsRows); id >= 0 && len(columns) > 2 {
		return slices.Delete(columns, id, id+1)
	}
	return columns
}

func (s *sample) mostlyNumeric(column int) bool {
	numbers := 0
	for _, r := range s.data {
		if isNumeric(r.cell(column)) {
			numbers++
		}
	}
	return 2*numbers > len(s.data)
}

// countsRows reports whether a column holds consecutive integers, in any order.
// Two rows are too few to tell unless they start at 0 or 1.
func (s *sample) countsRows(column int) bool {
	ids := make([]int, len(s.data))
	for i, r := range s.data {
		var err error
		if ids[i], err = strconv.Atoi(r.cell(column)); err != nil {
			return false
		}
	}
	slices.Sort(ids)
	lo, hi := ids[0], ids[len(ids)-1]
	return lo >= 0 && hi-lo == len(ids)-1 && len(slices.Compact(ids)) == len(s.data) && (len(s.data) > 2 || lo <= 1)
}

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
		case !s.mostlyNumeric(column) && s.data[len(s.data)-1].cell(column) != "":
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
