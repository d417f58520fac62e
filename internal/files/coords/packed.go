package coords

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// packing says how to read a column that holds both coordinates.
type packing struct {
	yFirst bool // the latitude, or y, comes first
}

func (p packing) split(cell string) (xy [2]string, err error) {
	c, ok := splitCouple(cell)
	switch {
	case cell == "":
		return xy, nil
	case !ok:
		return xy, fmt.Errorf("%s is not a pair of coordinates, as the others in its column are", text.Quote(cell))
	case c.lettered || p.yFirst && !c.wkt:
		return [2]string{c.second, c.first}, nil
	}
	return [2]string{c.first, c.second}, nil
}

// findPacked looks for a column that holds both coordinates. Unless it is sure, the spaces and
// commas in those cells may as well be what separates two columns.
func findPacked(samples []*sample, opts Options) (found *sample, l layout, sure bool) {
	for _, whole := range samples {
		s := *whole
		rows := filter(s.rows, func(r row) bool { return r.marker == "" })
		top := slices.IndexFunc(rows, func(r row) bool { return slices.ContainsFunc(r.cells, isCouple) })
		if top < 0 {
			continue
		}
		header := headerAbove(rows[:top], opts)
		column, ok := s.packedColumn(rows[top:], header.cells, opts)
		if !ok {
			continue
		}
		s.data = rows[top:]
		next := layout{width: s.usualWidth(), first: rows[top].line}
		if header.cell(column) != "" {
			next.header, next.width, next.first = header, max(next.width, len(header.cells)), header.line+1
		} else if top > 0 {
			next.warnings = append(next.warnings, titleWarning(rows[0], rows[top-1]))
		}
		if s.unpack(&next, column, s.data, opts) {
			return &s, next, true
		} else if found == nil {
			found, l = &s, next
		}
	}
	return found, l, false
}

// headerAbove prefers a row that speaks of coordinates, so that a faulty first stop is not taken for it.
func headerAbove(rows []row, opts Options) row {
	for _, r := range slices.Backward(rows) {
		if len(r.cells) > 1 && slices.ContainsFunc(r.cells, opts.announces) {
			return r
		}
	}
	if len(rows) == 0 {
		return row{}
	}
	return rows[len(rows)-1]
}

// announces reports whether a heading is one for both coordinates.
func (o Options) announces(heading string) bool {
	_, choices, chosen := o.chosen()
	_, _, both := axesIn(heading)
	return both || mentions(heading, placeWords) || chosen && pick(choices[0], []string{heading}) != nil && !o.byNumber()
}

// axesIn reads a heading that names both coordinates, such as "lat/lon", "LngLat" or "Position (x, y)".
func axesIn(heading string) (geographic, yFirst, ok bool) {
	word := strings.Join(tokenize(strings.NewReplacer("(", " ", "[", " ").Replace(heading)), " ")
	position := func(r role) int {
		for _, w := range slices.Concat(r.words(), r.foreignWords()) {
			if at := strings.Index(word, w); at >= 0 {
				return at
			}
		}
		return -1
	}
	if lon, lat := position(roleLon), position(roleLat); lon >= 0 && lat >= 0 {
		return true, lat < lon, true
	}
	word = " " + word + " "
	yFirst = strings.Contains(word, " y x ") || strings.Contains(word, " yx ")
	return false, yFirst, yFirst || strings.Contains(word, " x y ") || strings.Contains(word, " xy ")
}

// packedColumn returns the column that the user chose for both coordinates, or else the one
// that mostly holds pairs, by preference under a heading that says so.
func (s *sample) packedColumn(rows []row, headings []string, opts Options) (int, bool) {
	var columns []int
	for column := range rows[0].cells {
		if most(rows, func(r row) bool { return isCouple(r.cell(column)) }) {
			columns = append(columns, column)
		}
	}
	if _, choices, chosen := opts.chosen(); chosen {
		a, b := pick(choices[0], headings), pick(choices[1], headings)
		columns = filter(columns, func(c int) bool { return slices.Contains(a, c) && slices.Contains(b, c) })
	} else if len(columns) > 1 {
		columns = filter(columns, func(c int) bool { return opts.announces(row{cells: headings}.cell(c)) })
	}
	if len(columns) != 1 {
		return 0, false
	}
	return columns[0], true
}

// unpack settles what the pairs in a column are, and reports whether they can only be coordinates.
func (s *sample) unpack(l *layout, column int, rows []row, opts Options) (sure bool) {
	var couples []couple
	for _, r := range rows {
		if c, ok := splitCouple(r.cell(column)); ok {
			couples = append(couples, c)
		}
	}
	heading, c := l.header.cell(column), couples[0]
	geographic, yFirst, named := axesIn(heading)
	roles, _, chosen := opts.chosen()
	values, cells := valuesOf(couples)
	lonFirst, latFirst := fitsGlobe(values), fitsGlobe(swapped(values))
	switch {
	case chosen:
		geographic = roles[0] == roleLon
	case c.degrees:
		geographic = true
	case !named && (lonFirst || latFirst && !c.wkt):
		geographic = mentions(heading, "gps geo geolocation") || likeDegrees(values, cells) || isPrecise(cells) && !inUnitSquare(values)
	}
	if !named {
		yFirst = geographic && !c.wkt && (latFirst || !lonFirst)
	}
	l.pair = pair{[2]role{roleX, roleY}, [2][]int{{column}, {column}}}
	l.packing, l.stated = &packing{yFirst}, !named
	if geographic {
		l.roles = [2]role{roleLon, roleLat}
	}
	ordered := named || c.lettered || c.wkt
	settled := chosen || named || c.degrees && ordered
	mayBeDegrees := (lonFirst || latFirst) && !inUnitSquare(values) && most(cells, func(c text.Cell) bool { return !isWhole(c.Text) })
	if !settled && (geographic || mayBeDegrees) {
		l.warnings = append(l.warnings, l.packingWarning(rows[0], c.wkt))
	}
	headed := l.header.line > 0 && l.width > 1 && (opts.announces(heading) || isPrecise(cells))
	return chosen || named || c.wkt || c.degrees || headed
}

func (l *layout) packingWarning(first row, wkt bool) string {
	column := l.columns[0][0]
	flags := func(a, b role) string { return fmt.Sprintf("pass %s %d %s %d", a.flag(), column+1, b.flag(), column+1) }
	reading, remedy := "x and y", "if these are degrees, "+flags(roleLat, roleLon)
	if l.roles[0] == roleLon {
		reading, remedy = "longitude and latitude", "if these are x and y, "+flags(roleX, roleY)
		if l.packing.yFirst {
			reading = "latitude and longitude"
		}
		if !wkt {
			remedy += `; to set the order, head the column "lat/lon" or "lon/lat"`
		}
	}
	return fmt.Sprintf("line %d: %s was read as %s; %s", first.line, text.Quote(first.cell(column)), reading, remedy)
}

// valuesOf gives the couples roughly, in the order written, before the decimal mark is known.
func valuesOf(couples []couple) (values []Stop, cells []text.Cell) {
	rough := func(s string) float64 {
		cells = append(cells, text.Cell{Text: s})
		x, _ := strconv.ParseFloat(strings.Replace(s, ",", ".", 1), 64)
		return x
	}
	for _, c := range couples {
		values = append(values, Stop{X: rough(c.first), Y: rough(c.second)})
	}
	return values, cells
}

func swapped(stops []Stop) []Stop {
	out := make([]Stop, len(stops))
	for i, s := range stops {
		out[i] = Stop{X: s.Y, Y: s.X}
	}
	return out
}
