package coords

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// letterIn reads a cell that holds only a hemisphere of the role, and returns its letter or "".
func (r role) letterIn(cell string) string {
	words := [2]string{"North", "South"}
	if r == roleLon {
		words = [2]string{"East", "West"}
	}
	for _, word := range words {
		if strings.EqualFold(cell, word) || strings.EqualFold(cell, word[:1]) {
			return word[:1]
		}
	}
	return ""
}

// letterAt is letterIn for a cell of a table, which under a heading that says so may be "NW" or "S/E".
func (l *layout) letterAt(stop row, column int, r role) string {
	cell := stop.cell(column)
	if n := len(cell); (n == 2 || n == 3 && (cell[1] == ' ' || cell[1] == '/')) && roleLat.letterIn(cell[:1]) != "" &&
		roleLon.letterIn(cell[n-1:]) != "" && isHemisphereHeading(l.header.cell(column)) {
		return r.letterIn(cell[:1]) + r.letterIn(cell[n-1:])
	}
	return r.letterIn(cell)
}

// findHemispheres finds the columns of N and S and of E and W. Such letters, in columns or in the
// coordinates' own cells, also show that what was taken for x and y are degrees.
func (s *sample) findHemispheres(l *layout) {
	found := [2][]int{s.lettersFor(l, roleLon), s.lettersFor(l, roleLat)}
	if l.roles[0] == roleX && (l.stated || !s.turnIntoDegrees(l, found)) {
		return
	}
	for axis, columns := range found {
		if columns == nil {
			continue
		}
		own := l.columns[axis][0]
		column := slices.MinFunc(columns, func(a, b int) int { return max(a-own, own-a) - max(b-own, own-b) })
		// A column of sizes, or of sales regions, can look the same.
		heading := l.header.cell(column)
		signed := slices.ContainsFunc(s.data, func(r row) bool { return strings.HasPrefix(r.cell(own), "-") })
		switch {
		case isHemisphereHeading(heading), !signed && (found[1-axis] != nil || heading == "" && column == own+1):
			l.hemisphere[axis] = []int{column}
			if heading != "" && !isHemisphereHeading(heading) {
				l.warnings = append(l.warnings, fmt.Sprintf("column %d (%s) was taken for the hemisphere of the %v; if it is not, delete it",
					column+1, text.Quote(heading), l.roles[axis]))
			}
		case !signed && slices.ContainsFunc(s.data, func(r row) bool { return isSouthOrWest(l.roles[axis].letterIn(r.cell(column))) }):
			l.warnings = append(l.warnings, fmt.Sprintf("column %d (%s) was not taken for the hemisphere of the %v; if it is, head it \"hemisphere\"",
				column+1, text.Quote(heading), l.roles[axis]))
		}
	}
}

func isSouthOrWest(letter string) bool { return letter == "S" || letter == "W" }

func isHemisphereHeading(heading string) bool {
	joined := strings.Join(tokenize(heading), "")
	return mentions(heading, hemisphereWords+" northsouth eastwest nors eorw") ||
		strings.HasSuffix(joined, "ns") && mentions(heading, "lat latitude") ||
		strings.HasSuffix(joined, "ew") && mentions(heading, "lon long longitude") ||
		mentions(heading, "direction") && mentions(heading, "lat latitude lon long longitude")
}

// lettersFor returns the columns that hold the role's hemispheres. Under a heading that says so,
// one letter is enough, so that the faulty ones are refused and not passed over.
func (s *sample) lettersFor(l *layout, r role) (columns []int) {
	for column := range l.width {
		var letters, others int
		for _, stop := range s.data {
			if cell := stop.cell(column); l.letterAt(stop, column, r) != "" {
				letters++
			} else if cell != "" && stop.line >= l.first {
				others++
			}
		}
		if letters > 0 && (others == 0 || mentions(l.header.cell(column), "ns ew eo ow hemisphere") && s.lacks(column, r.partner())) {
			columns = append(columns, column)
		}
	}
	return columns
}

func (s *sample) lacks(column int, r role) bool {
	return !slices.ContainsFunc(s.data, func(stop row) bool { return r.letterIn(stop.cell(column)) != "" })
}

// turnIntoDegrees makes x and y a longitude and a latitude if hemispheres say which is which.
func (s *sample) turnIntoDegrees(l *layout, found [2][]int) bool {
	holds := func(axis int, r role, shift int) bool {
		own := l.columns[axis][0]
		return slices.Contains(found[r-roleLon], own+shift) || s.mostly(own, func(cell string) bool {
			shown, ok := hemisphereOf(cell)
			return ok && shown == r
		})
	}
	for _, shift := range []int{1, -1} {
		for lon := range 2 {
			if holds(lon, roleLon, shift) && holds(1-lon, roleLat, shift) {
				l.pair = pair{[2]role{roleLon, roleLat}, [2][]int{l.columns[lon], l.columns[1-lon]}}
				return true
			}
		}
	}
	return false
}

// isSubdivided reports whether columns hold the degrees, minutes and perhaps seconds of one angle.
func isSubdivided(columns []int, header row) bool {
	units := [...]string{"d deg degree degrees", "m min minute minutes", "s sec second seconds"}
	for i, column := range columns {
		if i == len(units) || !mentions(strings.NewReplacer("(", " ", "[", " ").Replace(header.cell(column)), units[i]) {
			return false
		}
	}
	return true
}

// angleIn joins the parts of an angle that stand in several columns.
func (l *layout) angleIn(r row, axis int) (string, error) {
	cell := r.cell(l.columns[axis][0])
	if cell == "" {
		return "", nil
	}
	for _, column := range l.subdivision[axis] {
		if r.cell(column) == "" {
			return "", fmt.Errorf("the %v has nothing under %s", l.roles[axis], text.Quote(l.header.cell(column)))
		}
		cell += " " + r.cell(column)
	}
	for _, column := range l.hemisphere[axis] {
		letter := l.letterAt(r, column, l.roles[axis])
		switch negative := cell[0] == '-'; {
		case letter == "" && (r.cell(column) != "" || !negative && strings.Trim(cell, "0.,") != ""):
			return "", fmt.Errorf("the hemisphere of the %v is %s, and must be %s", l.roles[axis], text.Quote(r.cell(column)),
				[...]string{"E or W", "N or S"}[axis])
		case negative && letter != "" && !isSouthOrWest(letter):
			return "", fmt.Errorf("the %v %s is negative, but its hemisphere is %s", l.roles[axis], text.Quote(cell), letter)
		case !negative && isSouthOrWest(letter):
			cell += " " + letter
		}
	}
	return cell, nil
}
