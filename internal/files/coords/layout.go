package coords

import (
	"errors"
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
	header row // line 0 if there is none
	name   int // -1 if there is none
	width  int
	first  int // the line from which rows are stops

	packing     *packing  // nil unless one column holds both coordinates
	subdivision [2][]int  // the columns of each coordinate's minutes and seconds
	hemisphere  [2][]int  // its column of N and S, or of E and W
	units       [2]string // from a row of units
	guessed     bool      // the headings of the coordinates mean nothing known
	stated      bool      // the file or the user says whether these are degrees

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
	offer := func(first role, words func(role) []string) {
		a, b := find(words(first), headings), find(words(first.partner()), headings)
		if a != nil && b != nil && !slices.Equal(a, b) {
			pairs = append(pairs, pair{[2]role{first, first.partner()}, [2][]int{a, b}})
		}
	}
	offer(roleX, role.words)
	offer(roleLon, role.words)
	if pairs == nil {
		offer(roleLon, func(r role) []string { return slices.Concat(r.words(), r.foreignWords()) })
	}
	return pairs
}

// findTable finds the separator, and the layout under it.
func findTable(start scanner, opts Options) (*sample, layout, error) {
	samples := takeSamples(start, opts)
	best := bestOf(samples)
	if best.confirmed {
		l, err := best.findLayout(opts)
		return best, l, err
	}
	for _, s := range samples {
		if errors.Is(s.err, errTooWide) && len(s.data) == 0 {
			return nil, layout{}, s.err
		}
	}
	packed, l, sure := findPacked(samples, opts)
	if !sure {
		if plain, err := best.findLayout(opts); err == nil || packed == nil {
			return best, plain, err
		}
	}
	err := packed.complete(&l, opts)
	return packed, l, err
}

func (s *sample) findLayout(opts Options) (l layout, err error) {
	if s.headerIndex >= 0 && (s.confirmed || len(s.data) == 0) {
		l, err = s.headedLayout(s.rows[s.headerIndex], opts)
	} else {
		l, err = s.bareLayout(opts)
	}
	if err == nil {
		err = s.complete(&l, opts)
	}
	return l, err
}

// complete finds what goes with the columns of the coordinates: hemispheres and names.
func (s *sample) complete(l *layout, opts Options) (err error) {
	_, _, chosen := opts.chosen()
	l.stated = l.stated || chosen
	if l.packing == nil {
		if l.columns[0][0] == l.columns[1][0] {
			return s.errorf(l.header.line, "the %v and the %v are both column %d", l.roles[0], l.roles[1], l.columns[0][0]+1)
		}
		s.findHemispheres(l)
	}
	if l.guessed && l.roles[0] == roleX {
		l.warnings = append(l.warnings, fmt.Sprintf("line %d: %s and %s were taken for the headings of x and y; if they are not, %s",
			l.header.line, text.Quote(l.header.cell(l.columns[0][0])), text.Quote(l.header.cell(l.columns[1][0])), columnFlags))
	}
	l.name, err = s.nameColumn(*l, opts.Name)
	return err
}

// locates reports whether a column holds any part of the coordinates.
func (l *layout) locates(column int) bool {
	for axis := range 2 {
		if column == l.columns[axis][0] || slices.Contains(l.subdivision[axis], column) || slices.Contains(l.hemisphere[axis], column) {
			return true
		}
	}
	return false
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
	for i, r := range s.data {
		s.data[i] = s.joinWords(r, l.width)
	}
	for i, columns := range l.columns {
		if numeric := slices.DeleteFunc(slices.Clone(columns), func(c int) bool { return !s.mostlyNumeric(c) }); len(numeric) > 0 {
			columns = numeric
		}
		l.columns[i] = columns
		if len(columns) > 1 && isSubdivided(columns, header) {
			l.subdivision[i] = columns[1:]
		} else if len(columns) > 1 {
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
	s.findUnits(&l)
	return l, nil
}

// findUnits passes over a row of units just under the headings.
func (s *sample) findUnits(l *layout) {
	below := slices.IndexFunc(s.rows, func(r row) bool { return r.line > l.header.line })
	if below < 0 {
		return
	}
	r := s.rows[below]
	if s.start.separator == ' ' && len(r.cells) < l.width { // columns without a unit leave no cell
		r.cells = append(make([]string, min(l.columns[0][0], l.columns[1][0], l.width-len(r.cells))), r.cells...)
	}
	x, okX := unitIn(r.cell(l.columns[0][0]))
	y, okY := unitIn(r.cell(l.columns[1][0]))
	if okX && okY {
		l.units, l.first = [2]string{x, y}, r.line+1
	} else if strings.Trim(strings.Join(r.cells, ""), "-[]()") == "" { // a dash stands for no unit
		l.first = r.line + 1
	}
}

func isZ(heading string) bool { return slices.Equal(tokenize(heading), []string{"z"}) }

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
