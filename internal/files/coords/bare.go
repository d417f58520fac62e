package coords

import (
	"cmp"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/heading"
	"github.com/nocross-solver/nocross/internal/files/text"
)

// bare serves a table whose headings, if it has any, do not name the coordinates. It also returns
// how many columns could be one.
func (l *Layout) bare() (int, error) {
	if !l.grid.Keyed {
		l.dropPreamble()
	}
	choices := l.opts.choices()
	switch {
	case len(l.data) == 0:
		return 0, l.noData()
	case slices.Contains(choices[:], "0"):
		return 0, l.grid.Errorf(0, "there is no column 0: columns are numbered from 1")
	case l.opts.Chosen() && !l.opts.byNumber():
		above := l.top[max(0, l.position(l.data[0])-1)]
		return 0, l.grid.Errorf(above.Line, "no row has the two headings %q and %q; this one has %s", choices[0], choices[1], heading.List(above.Cells))
	}
	for i, r := range l.data {
		l.data[i] = l.joinWords(r, 0)
	}
	l.width = l.usualWidth()
	candidates := l.coordinateColumns()
	if l.opts.Chosen() {
		candidates = slices.Concat(heading.Pick(choices[0], nil), heading.Pick(choices[1], nil))
	}
	switch {
	case len(candidates) < 2 && l.grid.Keyed:
		return 0, l.grid.Errorf(l.data[0].Line, `the points have no coordinates: give each as [x, y], {"x": …, "y": …} or {"lat": …, "lon": …}`)
	case len(candidates) < 2:
		return 0, l.grid.Errorf(l.data[0].Line, "no two columns hold numbers throughout: %s", columnFlags)
	case candidates[0] == candidates[1]:
		return 0, l.grid.Errorf(0, "the %s and the %s are both column %d", l.axis(0), l.axis(1), candidates[0]+1)
	}
	l.columns = [2]int(candidates)
	l.findTop()
	switch {
	case l.opts.Chosen():
		return 2, nil
	case l.opts.axesIn(l.header.Cells) != nil:
		return 2, l.headed(l.header)
	}
	return len(candidates), l.vouchFor(candidates)
}

func (l *Layout) position(r grid.Row) int {
	return slices.IndexFunc(l.top, func(other grid.Row) bool { return other.Index == r.Index })
}

func (l *Layout) noData() error {
	rows := filter(l.top, func(r grid.Row) bool { return r.Marker == "" })
	switch {
	case rows == nil:
		return l.grid.Errorf(0, "the file is empty, or holds only comments")
	case len(rows) == 1 && rows[0].Has(l.announcesPairs):
		return l.grid.Errorf(rows[0].Line, "the table has headings but no rows")
	}
	advice := "add columns of coordinates, since addresses are not looked up"
	if l.grid.Separator != 0 {
		advice += "; if it has them, pass ReadOptions.Separator"
	}
	return l.grid.Errorf(rows[0].Line, "no row holds two numbers, as a table of coordinates would: %s", advice)
}

// vouchFor checks the guess that the only two columns of numbers are x and y.
func (l *Layout) vouchFor(candidates []int) error {
	line, axes := cmp.Or(l.header.Line, l.data[0].Line), [...]string{"x coordinate", "y coordinate", "longitude", "latitude"}
	for i, words := range []heading.Words{heading.X, heading.Y, heading.Lon, heading.Lat} {
		if found := words.Find(l.header.Cells); found != nil {
			return l.grid.Errorf(line, "%s names the %s, but no other heading names the %s: %s",
				text.Quote(l.header.Cells[found[0]]), axes[i], axes[i^1], columnFlags)
		}
	}
	x, y := l.header.Cell(l.columns[0]), l.header.Cell(l.columns[1])
	_, _, ways := heading.FindEnds([]string{x, y})
	switch {
	case ways:
		return l.grid.Errorf(line, "%s and %s name the ends of a way, but no column holds its cost: add one, or for points %s", text.Quote(x), text.Quote(y), columnFlags)
	case len(candidates) > 2:
		return l.grid.Errorf(line, "%d columns hold numbers, and no headings say which are the coordinates: %s", len(candidates), columnFlags)
	case l.opts.AxisOrder != "":
		l.globe, l.settled = true, true
		if l.opts.AxisOrder == latFirst {
			slices.Reverse(l.columns[:])
		}
	case x != "" && !l.mostly(l.columns[0], cell.IsAngle):
		l.warnf(line, "%s and %s were taken for the headings of x and y; if they are not, %s", text.Quote(x), text.Quote(y), columnFlags)
	}
	return nil
}

// findTop finds the first stop, and the headings just above it. A row with two numbers, or one
// where a coordinate belongs, counts as a stop, so that a faulty one is refused and not passed over.
func (l *Layout) findTop() {
	if l.grid.Keyed {
		l.under(l.top[0])
		return
	}
	x, y := l.columns[0], l.columns[1]
	var titles []grid.Row
	for _, r := range filter(l.top, func(r grid.Row) bool { return r.Marker == "" }) {
		l.first = r.Index
		joined := l.joinWords(r, 0)
		fits := len(joined.Cells) == l.width || !l.grid.Spaced() || cell.IsCoordinate(r.Cells[0])
		if r.Index == l.data[0].Index || fits && (cell.IsCoordinate(joined.Cell(x)) || cell.IsCoordinate(joined.Cell(y))) {
			break
		}
		titles = append(titles, r)
	}
	if len(titles) == 0 {
		return
	}
	if last := titles[len(titles)-1]; last.Cell(x) != "" && last.Cell(y) != "" && (!l.grid.Spaced() || len(last.Cells) == l.width) {
		l.header, l.width = last, max(l.width, len(last.Cells))
	} else {
		l.warnOfTitles(titles[0], last)
	}
}

func (l *Layout) warnOfTitles(first, last grid.Row) {
	if first.Line == last.Line {
		title := text.Quote(strings.TrimSpace(strings.Join(last.Cells, " ")))
		l.warnf(last.Line, "%s has no coordinates, and was taken for a title; to be sure, pass ReadOptions.SkipLines %d", title, last.Line)
	} else {
		l.warnf(0, "lines %d to %d have no coordinates, and were taken for titles; to be sure, pass ReadOptions.SkipLines %[2]d", first.Line, last.Line)
	}
}

// usualWidth returns the commonest number of cells in a row of numbers.
func (l *Layout) usualWidth() (usual int) {
	count := map[int]int{}
	for _, r := range l.data {
		width := len(r.Cells)
		count[width]++
		if count[width] > count[usual] {
			usual = width
		}
	}
	return usual
}

// coordinateColumns returns the columns that mostly hold numbers, less one that counts the rows.
func (l *Layout) coordinateColumns() (columns []int) {
	for column := range l.width {
		if l.mostlyNumeric(column) {
			columns = append(columns, column)
		}
	}
	if l.indexed && len(columns) > 2 && columns[0] == 0 {
		columns = columns[1:]
	}
	if id := slices.IndexFunc(columns, l.countsRows); id >= 0 && len(columns) > 2 {
		columns = slices.Delete(columns, id, id+1)
	}
	// Beside two plain numbers, one with a unit is a size or a distance.
	if plain := filter(columns, func(c int) bool { return !l.mostly(c, cell.HasUnit) }); len(plain) >= 2 {
		return plain
	}
	return columns
}

// countsRows reports whether a column holds consecutive whole numbers, in any order.
// Two rows are too few to tell unless they start at 0 or 1.
func (l *Layout) countsRows(column int) bool {
	ids := make([]int, len(l.data))
	for i, r := range l.data {
		var ok bool
		if ids[i], ok = cell.Count(r.Cell(column)); !ok {
			return false
		}
	}
	slices.Sort(ids)
	lo, hi := ids[0], ids[len(ids)-1]
	return hi-lo == len(ids)-1 && len(slices.Compact(ids)) == len(l.data) && (len(l.data) > 2 || lo <= 1)
}
