package coords

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/csvfile"
	"github.com/nocross-solver/nocross/internal/files/text"
)

// reader collects the cells of every stop. They become numbers only once all are in,
// because the last row may be the one that shows the decimal mark.
type reader struct {
	*sample
	layout
	opts        Options
	stops       []Stop
	coordinates []text.Cell // two for each stop
	other       *Grid
	kept        []string // a buffer for a row of other
	last        row
	doubted     bool // a warning about a comment sign has been given
}

// newReader makes room for the rows that are expected.
func newReader(s *sample, l layout, opts Options, rows int) *reader {
	rows = min(rows, opts.MaxNodes)
	r := &reader{sample: s, layout: l, opts: opts, stops: make([]Stop, 0, rows), coordinates: make([]text.Cell, 0, 2*rows)}
	for column := range l.width {
		if l.locates(column) {
			continue
		}
		if r.other == nil {
			r.other = &Grid{Headings: make([]string, l.width)}
		}
		r.other.Headings[column] = strings.Clone(restore(l.header.cell(column)))
	}
	return r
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
		if len(next.cells) == 1 && len(scan.rest) < 100 && isTerminator(next.cells[0]+scan.rest) {
			return nil // the rows of a TSPLIB file, without its header
		}
		next = r.joinWords(next, r.width)
		if next.marker != "" && !r.unmark(&next) {
			continue
		}
		if err := r.checkWidth(next); err != nil {
			return err
		}
		if err := r.add(next); err != nil {
			return err
		}
	}
}

func isTerminator(rest string) bool {
	rest = strings.ToUpper(strings.Join(strings.Fields(rest), ""))
	return rest == "EOF" || rest == "-1EOF"
}

// repeatsHeader lets tables be joined end to end.
func (r *reader) repeatsHeader(next row) bool {
	return slices.EqualFunc(next.cells, r.header.cells, strings.EqualFold)
}

// unmark decides whether a line that starts with a comment sign is a stop such as "#1 Depot".
// One that could be either draws a warning.
func (r *reader) unmark(next *row) bool {
	located := r.numericIn(*next) || r.packing != nil && isCouple(next.cell(r.columns[0][0]))
	if !located || len(next.cells) > r.width || r.start.separator == ' ' && len(next.cells) < r.width {
		return false
	}
	stop := !strings.HasSuffix(next.marker, " ") && !r.locates(0) && !r.mostlyNumeric(0)
	outcome := "was skipped as a comment; if it is a stop, put its first cell in quotes"
	if stop {
		outcome = "was read as a stop; if it is a comment, put a space after the sign"
		next.cells[0] = next.marker + next.cells[0]
	}
	if stop || !r.doubted {
		r.doubted = true
		r.warnings = append(r.warnings, fmt.Sprintf("line %d starts with %q and has coordinates: it %s", next.line, next.marker, outcome))
	}
	return stop
}

func (r *reader) checkWidth(next row) error {
	switch {
	case len(next.cells) > r.width:
		return r.errorf(next.line, "the row has %d cells where the table has %d: put quotes round a name or number that holds the separator %q, or pass --separator%s",
			len(next.cells), r.width, r.start.separator, r.skipAdvice(next))
	case len(next.cells) < r.width && r.start.separator == ' ', len(next.cells) == 1 && r.name != 0 && r.packing == nil:
		return r.errorf(next.line, "the row has %d of the table's %d cells: complete it, or start it with # if it is a comment%s",
			len(next.cells), r.width, r.skipAdvice(next))
	}
	return nil
}

func (r *reader) skipAdvice(next row) string {
	if len(r.stops) > 0 || r.header.line > 0 {
		return ""
	}
	return fmt.Sprintf(", or pass --skip-lines %d", next.line)
}

func (r *reader) add(next row) error {
	if len(r.stops) == r.opts.MaxNodes {
		return text.PastLimit(r.errorf(next.line, "the table has more stops than the limit of %d nodes", r.opts.MaxNodes))
	}
	xy, err := r.coordinatesIn(next)
	if err == nil && r.other != nil {
		err = r.keepOthers(next)
	}
	if err != nil {
		return r.errorf(next.line, "%w", err)
	}
	r.last = next
	r.stops = append(r.stops, Stop{Name: text.OneLine(restore(next.cell(r.name))), Line: next.line})
	r.coordinates = append(r.coordinates, text.Cell{Text: xy[0], Line: next.line}, text.Cell{Text: xy[1], Line: next.line})
	return nil
}

func (l *layout) coordinatesIn(r row) (xy [2]string, err error) {
	if l.packing != nil {
		return l.packing.split(r.cell(l.columns[0][0]))
	}
	for axis := 0; axis < 2 && err == nil; axis++ {
		xy[axis], err = l.angleIn(r, axis)
	}
	return xy, err
}

func (r *reader) keepOthers(next row) error {
	r.kept = r.kept[:0]
	for column, cell := range next.cells {
		if r.locates(column) {
			cell = ""
		}
		r.kept = append(r.kept, restore(cell))
	}
	return r.other.add(row{cells: r.kept, line: next.line})
}

// restore undoes what was done to a cell to carry it in a text table.
func restore(cell string) string {
	return strings.ReplaceAll(csvfile.Restore(cell), text.LineBreak, "\n")
}

// refuseTotals catches a last row that sums the others. The word alone could be a stop's name.
func (r *reader) refuseTotals() error {
	last := r.stops[len(r.stops)-1]
	var x, y float64
	for _, stop := range r.stops[:len(r.stops)-1] {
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

func (r *reader) table() (Table, error) {
	if len(r.stops) == 0 {
		return Table{}, r.errorf(r.header.line, "the table has headings but no rows")
	}
	t := Table{Stops: r.stops, Geographic: r.roles[0] == roleLon, Other: r.other}
	if err := r.parseCoordinates(t.Geographic); err != nil {
		return Table{}, err
	}
	for i := 0; i < len(t.Stops) && !t.Named; i++ {
		t.Named = t.Stops[i].Name != "" && t.Stops[i].Name != strconv.Itoa(i+1)
	}
	t.Warnings = slices.Concat(r.warnings, strayWarnings(t.Stops, t.Geographic))
	return t, nil
}
