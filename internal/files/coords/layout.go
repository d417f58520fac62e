package coords

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/heading"
	"github.com/nocross-solver/nocross/internal/files/text"
)

// Layout says where in a grid the stops are.
type Layout struct {
	// Stated says that the headings or the format name the coordinates.
	Stated bool

	grid *grid.Grid
	opts Options
	top  []grid.Row // of the grid, less what was found to be no stop
	data []grid.Row // those of top that look like stops

	header  grid.Row // with no cells if there is none
	first   int      // the index of the row from which rows are stops
	width   int
	indexed bool // the first column is the index of a data frame
	name    int  // -1 if there is none

	globe       bool
	settled     bool     // the file or the user says whether these are degrees
	columns     [2]int   // of x and y, or of the longitude and latitude; the same where it holds pairs
	swapped     bool     // in such pairs, y or the latitude comes first
	subdivision [2][]int // the columns of each coordinate's minutes and seconds
	hemisphere  [2][]int // its column of E and W, or of N and S
	units       [2]cell.Unit

	warnings []string
}

// Find returns the layout of the stops, and why the grid cannot be read as stops if so.
func Find(g *grid.Grid, opts Options) (*Layout, error) {
	l := &Layout{grid: g, opts: opts, top: slices.Clone(g.Top), globe: opts.Lat != "", settled: opts.Chosen()}
	for _, r := range l.top {
		if len(r.Cells) > grid.MaxColumns && r.Marker == "" {
			return l, g.Errorf(r.Line, "the row has more than %d columns, which is the limit", grid.MaxColumns)
		}
	}
	l.data = filter(l.top, isData)
	if g.Keyed {
		l.data = l.top[min(1, len(l.top)):]
	}
	if err := l.findColumns(); err != nil {
		return l, err
	}
	if !l.packed() && l.columns != nowhere {
		l.findHemispheres()
	}
	return l, l.findNames()
}

func isData(r grid.Row) bool { return r.Marker == "" && len(filter(r.Cells, cell.IsCoordinate)) >= 2 }

// findColumns goes by the best evidence that there is: the format, the headings, cells that can
// only be pairs, the only two columns of numbers, and last any cells that can be pairs.
func (l *Layout) findColumns() error {
	if content := l.grid.Content; content != grid.Unstated && !l.opts.Chosen() {
		l.under(l.top[0])
		l.columns, l.globe, l.settled, l.Stated = [2]int{0, 1}, content == grid.OnGlobe, true, true
		return nil
	}
	if header, ok := l.findHeader(); ok {
		return l.headed(header)
	}
	packed := *l
	found, sure := packed.findPairs()
	if !sure && l.opts.Unplaced && !l.opts.Chosen() && l.findUnplaced() {
		return nil
	} else if !sure {
		candidates, err := l.bare()
		if candidates >= 2 || !found {
			return err
		}
	}
	*l = packed
	return nil
}

// nowhere is the columns of a table that has no coordinates.
var nowhere = [2]int{-1, -2}

// findUnplaced takes the first of the widest rows of words for the headings.
func (l *Layout) findUnplaced() bool {
	rows := filter(l.top, func(r grid.Row) bool { return r.Marker == "" })
	for _, r := range rows {
		if r.Has(cell.IsCoordinate) {
			break
		} else if len(r.Cells) > l.width {
			l.under(r)
		}
	}
	if l.width > 0 {
		l.columns, l.data = nowhere, filter(rows, func(r grid.Row) bool { return r.Index >= l.first })
	}
	return l.width > 0
}

func (l *Layout) under(header grid.Row) {
	l.header, l.first, l.width = header, header.Index+1, max(l.width, len(header.Cells))
	if l.grid.Keyed {
		l.width = max(l.width, header.Width)
	}
}

func (l *Layout) headed(header grid.Row) error {
	l.Stated, l.width = true, 0
	found := l.opts.axesIn(header.Cells)
	if len(found) > 1 {
		return l.grid.Errorf(header.Line, "the table has both x and y, and latitude and longitude: %s", columnFlags)
	}
	l.under(header)
	for i, r := range l.data {
		l.data[i] = l.joinWords(r, l.width)
	}
	l.globe = found[0].Globe
	for axis, columns := range found[0].Columns {
		if numeric := filter(columns, l.mostlyNumeric); numeric != nil {
			columns = numeric
		}
		l.columns[axis], l.subdivision[axis] = columns[0], columns[1:]
		if len(columns) > 1 && !l.isSubdivided(columns) {
			return l.grid.Errorf(header.Line, "columns %d (%s) and %d (%s) could both be the %s: %s",
				columns[0]+1, text.Quote(header.Cells[columns[0]]), columns[1]+1, text.Quote(header.Cells[columns[1]]), l.axis(axis), columnFlags)
		}
	}
	if l.packed() {
		return l.grid.Errorf(header.Line, "the %s and the %s are both column %d", l.axis(0), l.axis(1), l.columns[0]+1)
	}
	isZ := func(h string) bool { return heading.Key(h) == "z" }
	if z := slices.IndexFunc(header.Cells, isZ); z >= 0 && !l.globe && !l.opts.Chosen() {
		l.warnf(header.Line, "the column %s was not used: distances are in the plane of x and y", text.Quote(header.Cells[z]))
	}
	for _, r := range l.data {
		if r.Index < header.Index && numericIn(r, l.columns) {
			return l.grid.Errorf(r.Line, "this row looks like a stop, but stands above the headings on line %d: move it, or pass ReadOptions.SkipLines %d",
				header.Line, header.Line-1)
		}
	}
	l.findUnits()
	return nil
}

// findUnits passes over a row of units just under the headings.
func (l *Layout) findUnits() {
	below := slices.IndexFunc(l.top, func(r grid.Row) bool { return r.Index > l.header.Index })
	if below < 0 || l.grid.Keyed {
		return
	}
	r := l.top[below]
	if l.grid.Spaced() && len(r.Cells) < l.width { // columns without a unit leave no cell
		r.Cells = append(make([]string, min(l.columns[0], l.columns[1], l.width-len(r.Cells))), r.Cells...)
	}
	x, okX := unitIn(r.Cell(l.columns[0]))
	y, okY := unitIn(r.Cell(l.columns[1]))
	if okX && okY || strings.Trim(strings.Join(r.Cells, ""), "-[]()") == "" { // a dash stands for no unit
		l.units, l.first = [2]cell.Unit{x, y}, r.Index+1
	}
}

// unitIn reads a cell such as "mm", "[m]" or "degrees_north".
func unitIn(s string) (cell.Unit, bool) {
	s = strings.Trim(s, "()[] ")
	if strings.IndexAny(s, cell.DegreeSigns) == 0 || heading.Mentions(s, "deg degree degrees grad dd") {
		return cell.Unit{}, !strings.ContainsFunc(s, text.IsDigit)
	}
	return cell.LengthUnit(s)
}

// Repeats reports whether many rows have the same place, as in a list of ways that places its stops.
func (l *Layout) Repeats() bool {
	places := map[[2]string]bool{}
	for _, r := range l.data {
		places[[2]string{r.Cell(l.columns[0]), r.Cell(l.columns[1])}] = true
	}
	return 4*len(places) <= 3*len(l.data)
}

func (l *Layout) packed() bool { return l.columns[0] == l.columns[1] }

// locates reports whether a column holds any part of the coordinates.
func (l *Layout) locates(column int) bool {
	for axis := range 2 {
		if column == l.columns[axis] || slices.Contains(l.subdivision[axis], column) || slices.Contains(l.hemisphere[axis], column) {
			return true
		}
	}
	return false
}

// axis names a coordinate in messages.
func (l *Layout) axis(axis int) string {
	if l.globe {
		return [...]string{"longitude", "latitude"}[axis]
	}
	return [...]string{"x coordinate", "y coordinate"}[axis]
}

func numericIn(r grid.Row, columns [2]int) bool {
	return cell.IsCoordinate(r.Cell(columns[0])) && cell.IsCoordinate(r.Cell(columns[1]))
}

func (l *Layout) mostlyNumeric(column int) bool { return l.mostly(column, cell.IsCoordinate) }

func (l *Layout) mostly(column int, test func(string) bool) bool {
	return most(l.data, func(r grid.Row) bool { return test(r.Cell(column)) })
}

func (l *Layout) warnf(line int, format string, args ...any) {
	l.warnings = append(l.warnings, grid.Warning(line, format, args...))
}

// Flags are those that would choose the layout's columns.
func (l *Layout) Flags() string {
	return fmt.Sprintf("ReadOptions.X %d ReadOptions.Y %d", l.columns[0]+1, l.columns[1]+1)
}
