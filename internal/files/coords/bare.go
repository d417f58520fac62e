package coords

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// bareLayout serves a table whose headings, if it has any, do not name the coordinates.
func (s *sample) bareLayout(opts Options) (layout, error) {
	roles, choices, chosen := opts.chosen()
	warnings := s.dropPreamble()
	switch {
	case len(s.data) == 0:
		return layout{}, s.noData()
	case !chosen && s.isMatrix():
		return layout{}, s.errorf(s.data[0].line, "this looks like a matrix of distances; if it holds coordinates, %s", columnFlags)
	case slices.Contains(choices[:], "0"):
		return layout{}, s.errorf(0, "there is no column 0: columns are numbered from 1")
	case chosen && !opts.byNumber():
		top := s.rows[max(0, slices.IndexFunc(s.rows, func(r row) bool { return r.line == s.data[0].line })-1)]
		return layout{}, s.errorf(top.line, "no row has both the headings %q and %q; this one has %s", choices[0], choices[1], list(top.cells))
	}
	for i, r := range s.data {
		s.data[i] = s.joinWords(r, 0)
	}
	l := layout{pair: pair{roles: roles}, width: s.usualWidth(), warnings: warnings}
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
	if len(s.rows) == 1 && s.whole && slices.ContainsFunc(s.rows[0].cells, Options{}.announces) {
		return s.errorf(s.rows[0].line, "the table has headings but no rows")
	}
	for _, r := range s.rows {
		if r.marker == "" {
			return s.errorf(r.line, "this is not a TSPLIB file, and no row holds two numbers as a table of coordinates would: "+
				"add columns of coordinates, since addresses are not looked up; if it has them, pass --separator")
		}
	}
	return s.errorf(0, "the file is empty, or holds only comments")
}

// isMatrix reports whether the rows end in a square of cells with zeros down its diagonal.
func (s *sample) isMatrix() bool {
	n := len(s.data)
	for i, r := range s.data {
		diagonal := r.cell(len(r.cells) - n + i)
		if !isNumeric(diagonal) || strings.Trim(diagonal, "0.,") != "" {
			return false
		}
	}
	return n > 2
}

// vouchFor checks the guess that the only two columns of numbers are x and y.
func (s *sample) vouchFor(l *layout, candidates []int) error {
	line := cmp.Or(l.header.line, l.first)
	for r := roleX; r <= roleLat; r++ {
		if found := find(r.words(), l.header.cells); found != nil {
			return s.errorf(line, "%s names the %v, but no other heading names the %v: %s",
				text.Quote(l.header.cells[found[0]]), r, r.partner(), columnFlags)
		}
	}
	if len(candidates) > 2 {
		return s.errorf(line, "%d columns hold numbers, and no headings say which are the coordinates: %s", len(candidates), columnFlags)
	}
	l.guessed = l.header.cell(candidates[0]) != ""
	return nil
}

// findTop finds the first stop, and the headings just above it. A row with two numbers, or one
// where a coordinate belongs, counts as a stop, so that a faulty one is refused and not passed over.
func (s *sample) findTop(l *layout) {
	x, y := l.columns[0][0], l.columns[1][0]
	var titles []row
	for _, r := range s.rows {
		if r.marker != "" {
			continue
		}
		joined := s.joinWords(r, 0)
		fits := len(joined.cells) == l.width || s.start.separator != ' ' || isNumeric(r.cells[0])
		l.first = r.line
		if r.line == s.data[0].line || fits && (isNumeric(joined.cell(x)) || isNumeric(joined.cell(y))) {
			break
		}
		titles = append(titles, r)
	}
	if n := len(titles); n > 0 {
		last := titles[n-1]
		if last.cell(x) != "" && last.cell(y) != "" && (s.start.separator != ' ' || len(last.cells) == l.width) {
			l.header, l.width = last, max(l.width, len(last.cells))
			return
		}
		l.warnings = append(l.warnings, titleWarning(titles[0], last))
	}
}

func titleWarning(first, last row) string {
	remedy := fmt.Sprintf("; to be sure, pass --skip-lines %d", last.line)
	if first.line == last.line {
		title := text.Quote(strings.TrimSpace(strings.Join(last.cells, " ")))
		return fmt.Sprintf("line %d: %s has no coordinates, and was taken for a title", last.line, title) + remedy
	}
	return fmt.Sprintf("lines %d to %d have no coordinates, and were taken for titles", first.line, last.line) + remedy
}

// usualWidth returns the commonest number of cells in a row of numbers.
func (s *sample) usualWidth() int {
	count := map[int]int{}
	usual := 0
	for _, r := range s.data {
		width := len(r.cells)
		count[width]++
		if count[width] > count[usual] {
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
	if s.indexed && len(columns) > 2 && columns[0] == 0 {
		columns = columns[1:]
	}
	if id := slices.IndexFunc(columns, s.countsRows); id >= 0 && len(columns) > 2 {
		columns = slices.Delete(columns, id, id+1)
	}
	// Beside two plain numbers, one with a unit is a size or a distance.
	if plain := slices.DeleteFunc(slices.Clone(columns), func(c int) bool { return s.mostly(c, hasUnit) }); len(plain) >= 2 {
		return plain
	}
	return columns
}

func (s *sample) mostlyNumeric(column int) bool { return s.mostly(column, isNumeric) }

func (s *sample) mostly(column int, test func(cell string) bool) bool {
	return most(s.data, func(r row) bool { return test(r.cell(column)) })
}

func most[T any](items []T, test func(T) bool) bool {
	passed := 0
	for _, item := range items {
		if test(item) {
			passed++
		}
	}
	return 2*passed > len(items)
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
