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

// letterIn reads a cell that holds only a hemisphere of the longitude, which is axis 0, or of the
// latitude. It returns its letter, or "".
func letterIn(s string, axis int) string {
	for _, word := range [2][2]string{{"East", "West"}, {"North", "South"}}[axis] {
		if strings.EqualFold(s, word) || strings.EqualFold(s, word[:1]) {
			return word[:1]
		}
	}
	return ""
}

// letterAt is letterIn for a cell of a table, which under a heading that says so may be "NW" or "S/E".
func (l *Layout) letterAt(r grid.Row, column, axis int) string {
	s := r.Cell(column)
	if n := len(s); (n == 2 || n == 3 && (s[1] == ' ' || s[1] == '/')) && letterIn(s[:1], 1) != "" &&
		letterIn(s[n-1:], 0) != "" && isHemisphereHeading(l.header.Cell(column)) {
		return letterIn(s[:1], axis) + letterIn(s[n-1:], axis)
	}
	return letterIn(s, axis)
}

// findHemispheres finds the columns of N and S and of E and W. Such letters, in columns or in the
// coordinates' own cells, also show that what was taken for x and y are degrees.
func (l *Layout) findHemispheres() {
	found := [2][]int{l.lettersFor(0), l.lettersFor(1)}
	if !l.globe && (l.settled || !l.turnIntoDegrees(found)) {
		return
	}
	for axis, columns := range found {
		if columns == nil {
			continue
		}
		own := l.columns[axis]
		column := slices.MinFunc(columns, func(a, b int) int { return max(a-own, own-a) - max(b-own, own-b) })
		// A column of sizes, or of sales regions, can look the same.
		h := l.header.Cell(column)
		signed := slices.ContainsFunc(l.data, func(r grid.Row) bool { return strings.HasPrefix(r.Cell(own), "-") })
		switch {
		case isHemisphereHeading(h), !signed && h == "" && (found[1-axis] != nil || column == own+1):
			l.hemisphere[axis] = []int{column}
		case !signed && found[1-axis] != nil:
			l.hemisphere[axis] = []int{column}
			l.warnf(0, "column %d (%s) was taken for the hemisphere of the %s; if it is not, delete it", column+1, text.Quote(h), l.axis(axis))
		case !signed && slices.ContainsFunc(l.data, func(r grid.Row) bool { return isSouthOrWest(letterIn(r.Cell(column), axis)) }):
			l.warnf(0, `column %d (%s) was not taken for the hemisphere of the %s; if it is, head it "hemisphere"`, column+1, text.Quote(h), l.axis(axis))
		}
	}
}

func isSouthOrWest(letter string) bool { return letter == "S" || letter == "W" }

func isHemisphereHeading(h string) bool {
	lat, lon := heading.Lat.In(h), heading.Lon.In(h)
	return heading.Mentions(h, "ns ew we sn hemisphere hemi hem ref dir northsouth eastwest nors eorw") ||
		lat && strings.HasSuffix(heading.Key(h), "ns") || lon && strings.HasSuffix(heading.Key(h), "ew") || (lat || lon) && heading.Mentions(h, "direction")
}

// lettersFor returns the columns that hold the hemispheres of an axis. Under a heading that says so,
// one letter is enough, so that the faulty ones are refused and not passed over.
func (l *Layout) lettersFor(axis int) (columns []int) {
	for column := range l.width {
		var own, crossed, others bool
		for _, r := range l.data {
			letter := l.letterAt(r, column, axis)
			own, crossed = own || letter != "", crossed || letterIn(r.Cell(column), 1-axis) != ""
			others = others || letter == "" && r.Cell(column) != "" && r.Index >= l.first
		}
		if own && (!others || !crossed && heading.Mentions(l.header.Cell(column), "ns ew eo ow hemisphere")) {
			columns = append(columns, column)
		}
	}
	return columns
}

// turnIntoDegrees makes x and y a longitude and a latitude if hemispheres say which is which.
func (l *Layout) turnIntoDegrees(found [2][]int) bool {
	holds := func(column, axis, shift int) bool {
		return slices.Contains(found[axis], column+shift) || l.mostly(column, func(s string) bool {
			latitude, ok := cell.Hemisphere(s)
			return ok && latitude == (axis == 1)
		})
	}
	for _, shift := range []int{1, -1} {
		for _, columns := range [][2]int{l.columns, {l.columns[1], l.columns[0]}} {
			if holds(columns[0], 0, shift) && holds(columns[1], 1, shift) {
				l.globe, l.columns = true, columns
				return true
			}
		}
	}
	return false
}

// isSubdivided reports whether columns hold the degrees, minutes and perhaps seconds of one angle.
func (l *Layout) isSubdivided(columns []int) bool {
	units := [...]string{"d deg degree degrees", "m min minute minutes", "s sec second seconds"}
	for i, column := range columns {
		if i == len(units) || !heading.Mentions(heading.Unbracket(l.header.Cell(column)), units[i]) {
			return false
		}
	}
	return true
}

// angleIn joins the parts of an angle that stand in several columns.
func (l *Layout) angleIn(r grid.Row, axis int) (string, error) {
	s := r.Cell(l.columns[axis])
	if s == "" {
		return "", nil
	}
	for _, column := range l.subdivision[axis] {
		if r.Cell(column) == "" {
			return "", fmt.Errorf("the %s has nothing under %s", l.axis(axis), text.Quote(l.header.Cell(column)))
		}
		s += " " + r.Cell(column)
	}
	for _, column := range l.hemisphere[axis] {
		letter := l.letterAt(r, column, axis)
		switch negative := s[0] == '-'; {
		case letter == "" && (r.Cell(column) != "" || !negative && strings.Trim(s, "0.,") != ""):
			return "", fmt.Errorf("the hemisphere of the %s is %s, and must be %s", l.axis(axis), text.Quote(r.Cell(column)), [...]string{"E or W", "N or S"}[axis])
		case negative && letter != "" && !isSouthOrWest(letter):
			return "", fmt.Errorf("the %s %s is negative, but its hemisphere is %s", l.axis(axis), text.Quote(s), letter)
		case !negative && isSouthOrWest(letter):
			s += " " + letter
		}
	}
	return s, nil
}
