package coords

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/csvfile"
	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/text"
)

// reader collects the cells of every stop. They become numbers only once all are in,
// because the last row may be the one that shows the decimal mark.
type reader struct {
	Layout
	Table
	coordinates []text.Cell // two for each stop
	kept        []string    // a buffer for a row of Other
	last        grid.Row
	doubted     bool // a warning about a comment sign has been given
}

// Read reads the stops.
func (l *Layout) Read() (Table, error) {
	r := reader{Layout: *l}
	for column := range l.width {
		if !l.locates(column) {
			r.Other = cmp.Or(r.Other, &grid.Store{Headings: make([]string, l.width), Separator: l.grid.Separator})
			r.Other.Headings[column] = strings.Clone(csvfile.Restore(l.header.Cell(column)))
		}
	}
	if err := r.readRows(); err != nil {
		return Table{}, err
	}
	if len(r.Stops) == 0 {
		return Table{}, l.grid.Errorf(l.header.Line, "the table has headings but no rows")
	}
	if l.columns == nowhere {
		r.Unplaced = true
		return r.Table, nil
	}
	if err := r.parseCoordinates(); err != nil {
		return Table{}, err
	}
	r.warnOfStrays()
	r.Geographic, r.Warnings = l.globe, r.warnings
	return r.Table, r.refuseTotals()
}

func (r *reader) readRows() error {
	for next, err := range r.grid.Rows {
		if err != nil {
			return err
		}
		above := next.Index < r.first && (next.Marker == "" || next.Line <= r.header.Line)
		repeatsHeader := !r.grid.Keyed && slices.EqualFunc(next.Cells, r.header.Cells, strings.EqualFold) // as where tables were joined
		next = r.joinWords(next, r.width)
		if above || repeatsHeader || next.Marker != "" && !r.isMarkedStop(next) {
			continue
		}
		if err := r.add(next.Unmarked()); err != nil {
			return r.grid.Errorf(next.Line, "%w", err)
		}
	}
	return nil
}

// isMarkedStop decides whether a line that starts with a comment sign is a stop such as "#1 Depot".
// One that could be either draws a warning.
func (r *reader) isMarkedStop(next grid.Row) bool {
	located := numericIn(next, r.columns) || r.packed() && cell.IsPair(next.Cell(r.columns[0]))
	if !located || len(next.Cells) > r.width || r.grid.Spaced() && len(next.Cells) < r.width {
		return false
	}
	stop := !strings.HasSuffix(next.Marker, " ") && !r.locates(0) && !r.mostlyNumeric(0)
	outcome := "was skipped as a comment; if it is a stop, put its first cell in quotes"
	if stop {
		outcome = "was read as a stop; if it is a comment, put a space after the sign"
	}
	if stop || !r.doubted {
		r.doubted = true
		r.warnf(0, "line %d starts with %q and has coordinates: it %s", next.Line, next.Marker, outcome)
	}
	return stop
}

func (r *reader) checkWidth(next grid.Row) error {
	var fault string
	switch n := len(next.Cells); {
	case r.grid.Keyed && n <= r.width:
		return nil
	case n > r.width && r.grid.Separator == 0:
		fault = fmt.Sprintf("the row has %d cells where the table has %d: give each column a heading", n, r.width)
	case n > r.width:
		fault = fmt.Sprintf("the row has %d cells where the table has %d: put quotes round a name or number that holds the separator %q, or pass ReadOptions.Separator",
			n, r.width, r.grid.Separator)
	case n < r.width && r.grid.Spaced(), n == 1 && r.name != 0 && !r.packed():
		fault = fmt.Sprintf(`the row has %d of the table's %d cells: complete it, or start it with "# " if it is a comment`, n, r.width)
	default:
		return nil
	}
	if len(r.Stops) == 0 && r.header.Cells == nil {
		return fmt.Errorf("%s, or pass ReadOptions.SkipLines %d", fault, next.Line)
	}
	return errors.New(fault)
}

func (r *reader) add(next grid.Row) (err error) {
	if len(r.Stops) == r.opts.MaxNodes {
		return text.PastLimit(fmt.Errorf("the table has more stops than the limit of %d nodes", r.opts.MaxNodes))
	}
	if err := r.checkWidth(next); err != nil {
		return err
	}
	var xy [2]string
	if r.packed() {
		xy, err = r.splitPair(next.Cell(r.columns[0]))
	}
	for axis := 0; axis < 2 && !r.packed() && err == nil; axis++ {
		xy[axis], err = r.angleIn(next, axis)
	}
	if len(r.Stops) == cap(r.Stops) { // append alone would copy a long table five times over
		r.Stops, r.coordinates = slices.Grow(r.Stops, len(r.Stops)), slices.Grow(r.coordinates, len(r.coordinates))
	}
	name := text.OneLine(csvfile.Restore(next.Cell(r.name)))
	r.last, r.Stops = next, append(r.Stops, Stop{Name: name, Line: next.Line})
	r.Named = r.Named || name != "" && name != strconv.Itoa(len(r.Stops))
	r.coordinates = append(r.coordinates, text.Cell{Text: xy[0], Line: next.Line}, text.Cell{Text: xy[1], Line: next.Line})
	if err != nil || r.Other == nil {
		return err
	}
	r.kept = r.kept[:0]
	for column, s := range next.Cells {
		if r.locates(column) {
			s = ""
		}
		r.kept = append(r.kept, csvfile.Restore(s))
	}
	return r.Other.Add(r.kept, next.Line)
}

// parseCoordinates gives the stops their places.
func (r *reader) parseCoordinates() error {
	either, parsers := text.Parser(cell.Length), [2]text.Parser{cell.Length, cell.Length}
	if r.globe {
		either, parsers = cell.Angle, [2]text.Parser{cell.Longitude, cell.Latitude}
	}
	mark, warnings, err := text.DecimalMark(r.grid.File, r.coordinates, either, r.opts.Decimal, r.grid.Separator)
	if err != nil {
		return err
	}
	r.warnings = slices.Concat(r.warnings, warnings)
	var units cell.Converter
	for i, c := range r.coordinates {
		axis, stop := i%2, &r.Stops[i/2]
		x, err := c.Parse(r.grid.File, r.axis(axis), parsers[axis], mark)
		if err != nil {
			return r.explain(c, axis, err)
		}
		if _, unit := cell.CutUnit(c.Text); !r.globe {
			if x, err = units.Convert(x, cmp.Or(unit, r.units[axis]), c, r.grid.File); err != nil {
				return err
			}
		}
		*[2]*float64{&stop.X, &stop.Y}[axis] = x
	}
	if units.Mixed > 0 {
		r.warnf(units.Mixed, "the coordinates have different units, and were all turned into %s", units.Unit.Name)
	}
	if !r.globe && !r.settled && !r.opts.MetricChosen && units.Unit.Name == "" {
		r.warnOfDegrees()
	}
	return nil
}

// explain gives a better reason for a coordinate that is sound, but not of its column's kind.
func (r *reader) explain(c text.Cell, axis int, err error) error {
	var cause string
	switch _, lettered := cell.Hemisphere(c.Text); {
	case r.globe && lettered && cell.Reads([2]text.Parser{cell.Latitude, cell.Longitude}[axis], c.Text):
		cause = "has the hemisphere of a " + r.axis(1-axis)
	case !r.globe && cell.IsAngle(c.Text):
		cause = "is in degrees: pass ReadOptions.Lat and ReadOptions.Lon"
	case r.globe && strings.ContainsAny(c.Text, cell.DegreeSigns) && !cell.IsAngle(c.Text):
		cause = `is not an angle such as 3.7°W or 3°42'13"W, with minutes and seconds below 60`
	default:
		return err
	}
	return r.grid.Errorf(c.Line, "the %s %s %s", r.axis(axis), text.Quote(c.Text), cause)
}

// refuseTotals catches a last row that sums the others. The word alone could be a stop's name.
func (r *reader) refuseTotals() error {
	last := r.Stops[len(r.Stops)-1]
	var x, y float64
	for _, stop := range r.Stops[:len(r.Stops)-1] {
		x, y = x+stop.X, y+stop.Y
	}
	sums := !r.grid.Keyed && math.Abs(x-last.X) <= 1e-3*math.Abs(x) && math.Abs(y-last.Y) <= 1e-3*math.Abs(y)
	for _, s := range r.last.Cells {
		if word := strings.ToLower(s); sums && (strings.Contains(word, "total") || strings.HasPrefix(word, "sum")) {
			return r.grid.Errorf(last.Line, `the row %s holds the sums of the columns, and is not a stop: delete it, or start it with "# "`, text.Quote(s))
		}
	}
	return nil
}
