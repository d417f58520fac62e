// Package coords reads coordinates from CSV and its relatives, as people and spreadsheets save them.
//
// It samples the top of the file to find the separator, the headings and the columns, and then
// reads every row strictly. Whatever it has to guess comes back as a warning or an error.
package coords

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// Options has the fields of tsp.ReadOptions, which documents them.
type Options struct {
	MaxNodes             int
	X, Y, Lat, Lon, Name string
	Separator            rune
	Decimal              rune
	SkipLines            int
}

// Table is the stops of a file, in its order.
type Table struct {
	Stops []Stop
	// Geographic says that X is a longitude and Y a latitude. Their ranges are not checked.
	Geographic bool
	// Named says that the stops have names other than their numbers from 1.
	Named    bool
	Warnings []string
}

// Stop is one row.
type Stop struct {
	Name string
	X, Y float64
	Line int
}

// Read parses s, which came from [text.Read].
func Read(s, file string, opts Options) (Table, error) {
	if err := opts.check(); err != nil {
		return Table{}, err
	}
	if format := markup(s); format != "" {
		return Table{}, input.At(file, 0, "this is %s: save the stops as CSV, with columns x and y or latitude and longitude", format)
	}
	start := scanner{file: file, rest: s}
	for ; start.line < opts.SkipLines && start.rest != ""; start.line++ {
		_, start.rest, _ = strings.Cut(start.rest, "\n")
	}
	top := bestSample(start, opts)
	l, err := top.findLayout(opts)
	if err != nil {
		return Table{}, err
	}
	r := reader{sample: &top, layout: l, opts: opts}
	if err := r.readRows(); err != nil {
		return Table{}, err
	}
	return r.table()
}

// markup names the format of a file whose numbers are not in rows and columns, such as GPX or GeoJSON.
func markup(s string) string {
	s = strings.TrimSpace(s)
	switch {
	case strings.HasPrefix(s, "<") && strings.HasSuffix(s, ">"):
		return "XML or HTML"
	case strings.HasPrefix(s, "{") && strings.HasSuffix(s, "}"), strings.HasPrefix(s, "[") && strings.HasSuffix(s, "]"):
		return "JSON"
	}
	return ""
}

// Column returns the cells under a heading near the top, or nil if there is no such heading.
// It stops after limit cells.
func Column(s, file, heading string, limit int) ([]text.Cell, error) {
	for _, separator := range "\t;," {
		scan := scanner{file: file, rest: s, separator: separator}
		var columns []int
		for i := 0; i < maxTitleRows && columns == nil; i++ {
			header, _ := scan.next()
			columns = pick(heading, header.cells)
		}
		if columns == nil {
			continue
		}
		cells := []text.Cell{}
		for r, ok := scan.next(); ok && len(cells) < limit; r, ok = scan.next() {
			if r.marker == "" {
				cells = append(cells, text.Cell{Text: r.cell(columns[0]), Line: r.line})
			}
		}
		return cells, scan.err
	}
	return nil, nil
}

func (o Options) check() error {
	planar, geographic := o.X+o.Y != "", o.Lat+o.Lon != ""
	switch {
	case planar && geographic, (o.X == "") != (o.Y == ""), (o.Lat == "") != (o.Lon == ""):
		return input.Errorf("the columns of the coordinates go in pairs: %s", columnFlags)
	case o.Decimal != 0 && o.Decimal != '.' && o.Decimal != ',':
		return input.Errorf("the decimal mark must be a point or a comma, not %q", o.Decimal)
	case !isSeparator(o.Separator):
		return input.Errorf("%q cannot separate columns", o.Separator)
	case o.SkipLines < 0:
		return input.Errorf("--skip-lines cannot be negative")
	}
	return nil
}

// chosen returns the columns that the user chose for the coordinates, if any.
func (o Options) chosen() (roles [2]role, choices [2]string, ok bool) {
	if o.Lat != "" {
		return [2]role{roleLon, roleLat}, [2]string{o.Lon, o.Lat}, true
	}
	return [2]role{roleX, roleY}, [2]string{o.X, o.Y}, o.X != ""
}

func (o Options) byNumber() bool {
	_, choices, _ := o.chosen()
	_, first := columnNumber(choices[0])
	_, second := columnNumber(choices[1])
	return first && second
}

// reader collects the cells of every stop. They become numbers only once all are in,
// because the last row may be the one that shows the decimal mark.
type reader struct {
	*sample
	layout
	opts        Options
	names       []string
	coordinates []text.Cell // two for each stop
	last        row
	doubted     bool // a warning about a comment sign has been given
}

func (r *reader) readRows() error {
	scan := r.start
	for {
		next, ok := scan.next()
		if !ok {
			return scan.err
		}
		if next.line <= r.header.line || next.line < r.first && next.marker == "" || r.repeatsHeader(next) {
			continue
		}
		next = r.joinWords(next, r.width)
		if next.marker != "" && !r.unmark(&next) {
			continue
		}
		if err := r.add(next); err != nil {
			return err
		}
	}
}

// repeatsHeader lets tables be joined end to end.
func (r *reader) repeatsHeader(next row) bool {
	return slices.EqualFunc(next.cells, r.header.cells, strings.EqualFold)
}

// unmark decides whether a line that starts with a comment sign is a stop such as "#1 Depot".
// One that could be either draws a warning.
func (r *reader) unmark(next *row) bool {
	if !r.numericIn(*next) || len(next.cells) > r.width || r.start.separator == ' ' && len(next.cells) < r.width {
		return false
	}
	isStop := !strings.HasSuffix(next.marker, " ") && !r.mostlyNumeric(0)
	verdict := "was skipped as a comment; if it is a stop, put its first cell in quotes"
	if isStop {
		verdict = "was read as a stop; if it is a comment, put a space after the sign"
		next.cells[0] = next.marker + next.cells[0]
	}
	if isStop || !r.doubted {
		r.doubted = true
		r.warnings = append(r.warnings, fmt.Sprintf("line %d starts with %q and has coordinates: it %s", next.line, next.marker, verdict))
	}
	return isStop
}

func (r *reader) add(next row) error {
	spaced := r.start.separator == ' '
	switch {
	case len(r.names) == r.opts.MaxNodes:
		return text.PastLimit(r.errorf(next.line, "the table has more stops than the limit of %d nodes", r.opts.MaxNodes))
	case len(next.cells) > r.width:
		return r.errorf(next.line, "the row has %d cells where the table has %d: put quotes round a name or number that holds the separator %q, or pass --separator%s",
			len(next.cells), r.width, r.start.separator, r.skipAdvice(next))
	case len(next.cells) < r.width && spaced, len(next.cells) == 1 && r.name != 0:
		return r.errorf(next.line, "the row has %d of the table's %d cells: complete it, or start it with # if it is a comment%s",
			len(next.cells), r.width, r.skipAdvice(next))
	}
	r.last = next
	r.names = append(r.names, text.OneLine(next.cell(r.name)))
	for _, columns := range r.columns {
		r.coordinates = append(r.coordinates, text.Cell{Text: next.cell(columns[0]), Line: next.line})
	}
	return nil
}

func (r *reader) skipAdvice(next row) string {
	if len(r.names) > 0 || r.header.line > 0 {
		return ""
	}
	return fmt.Sprintf(", or pass --skip-lines %d", next.line)
}

func (r *reader) table() (Table, error) {
	if len(r.names) == 0 {
		return Table{}, r.errorf(r.header.line, "the table has headings but no rows")
	}
	t := Table{Geographic: r.roles[0] == roleLon, Warnings: r.warnings}
	either, parsers := text.Parser(text.Number), [2]text.Parser{text.Number, text.Number}
	if t.Geographic {
		either, parsers = parseEitherAngle, [2]text.Parser{parseLongitude, parseLatitude}
	}
	mark := r.opts.Decimal
	if mark == 0 {
		var warning string
		var err error
		if mark, warning, err = text.DecimalMark(r.start.file, r.coordinates, either, r.start.separator == ';'); err != nil {
			return t, err
		} else if warning != "" {
			t.Warnings = append(t.Warnings, warning)
		}
	}
	for i, name := range r.names {
		var xy [2]float64
		for axis, cell := range r.coordinates[2*i : 2*i+2] {
			var err error
			if xy[axis], err = cell.Parse(r.start.file, r.roles[axis].String(), parsers[axis], mark); err != nil {
				return t, err
			}
		}
		t.Stops = append(t.Stops, Stop{Name: name, X: xy[0], Y: xy[1], Line: r.coordinates[2*i].Line})
		t.Named = t.Named || name != "" && name != strconv.Itoa(i+1)
	}
	return t, r.refuseTotals(t.Stops)
}

// refuseTotals catches a last row that sums the others. The word alone could be a stop's name.
func (r *reader) refuseTotals(stops []Stop) error {
	last := stops[len(stops)-1]
	var x, y float64
	for _, stop := range stops[:len(stops)-1] {
		x, y = x+stop.X, y+stop.Y
	}
	sums := math.Abs(x-last.X) <= 1e-3*math.Abs(x) && math.Abs(y-last.Y) <= 1e-3*math.Abs(y)
	for _, cell := range r.last.cells {
		if word := strings.ToLower(cell); sums && (strings.Contains(word, "total") || strings.HasPrefix(word, "sum")) {
			return r.errorf(last.Line, "the row %s holds the sums of the columns, and is not a stop: delete it, or start it with \"# \"", text.Quote(cell))
		}
	}
	return nil
}
