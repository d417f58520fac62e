package coords

import (
	"slices"
	"strings"
	"unicode"
)

// headingsIn returns the headings that a comment such as "# x y radius" holds, or nil if it is a
// sentence or does not fit the rows. Its separator need not be theirs.
func (s *sample) headingsIn(comment row) []string {
	if s.confirmed && s.rows[s.headerIndex].marker == "" || len(s.data) == 0 {
		return nil
	}
	fits := func(cells []string) bool { return len(s.joinWords(s.data[0], len(cells)).cells) == len(cells) }
	if s.start.separator != ' ' && fits(comment.cells) {
		return comment.cells
	}
	line := strings.TrimLeft(strings.Join(comment.cells, string(s.start.separator)), "#%")
	if _, rest, labelled := strings.Cut(line, ":"); labelled { // as in "# columns: x y"
		line = rest
	}
	cells := strings.FieldsFunc(line, func(c rune) bool { return strings.ContainsRune(",;|\t", c) })
	if !fits(cells) {
		cells = attachUnits(strings.FieldsFunc(line, func(c rune) bool { return unicode.IsSpace(c) || c == ',' }))
	}
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	isFiller := func(cell string) bool { return slices.Contains(strings.Fields(fillerWords), strings.ToLower(cell)) }
	if !fits(cells) || slices.ContainsFunc(cells, isFiller) {
		return nil
	}
	return cells
}

// attachUnits mends headings such as "x [m]" that were split at their spaces.
func attachUnits(cells []string) []string {
	var headings []string
	for i, cell := range cells {
		if i > 0 && strings.IndexAny(cell, "([") == 0 {
			headings[len(headings)-1] += " " + cell
		} else {
			headings = append(headings, cell)
		}
	}
	return headings
}

// attachHemispheres mends "N 51.5 W 0.4" and "51.5 N 0.4 W" in a row that was split at its spaces.
func attachHemispheres(cells []string) []string {
	for at := 0; at+4 <= len(cells); at++ {
		for letter := range 2 {
			a, b := cells[at+letter], cells[at+2+letter]
			opposite := roleLat.letterIn(a) != "" && roleLon.letterIn(b) != "" || roleLon.letterIn(a) != "" && roleLat.letterIn(b) != ""
			if opposite && isNumeric(cells[at+1-letter]) && isNumeric(cells[at+3-letter]) {
				return slices.Concat(cells[:at], []string{cells[at] + " " + cells[at+1], cells[at+2] + " " + cells[at+3]}, cells[at+4:])
			}
		}
	}
	return cells
}

// lacksIndexHeading reports whether each row has a counter before the cells that the headings
// name, as R writes a table and pandas prints one.
func (s *sample) lacksIndexHeading(headings []string) bool {
	misfit := func(r row) bool { return len(s.joinWords(r, len(headings)+1).cells) != len(headings)+1 }
	return len(s.data) > 2 && !slices.ContainsFunc(s.data, misfit) && s.countsRows(0) && find(roleID.words(), headings[:1]) == nil &&
		(s.start.separator == ' ' || s.start.separator == '\t')
}

// joinWords mends a space-separated row that has more than width cells because of a name such as
// New York, or of units: each run of words becomes one cell, and a unit joins its number.
func (s *sample) joinWords(r row, width int) row {
	if s.start.separator != ' ' || len(r.cells) <= width {
		return r
	}
	r.cells = attachHemispheres(r.cells)
	followsNumber := func(i int) bool { return i > 0 && isUnit(r.cells[i]) && isNumeric(r.cells[i-1]) }
	units := 0
	for i := range r.cells {
		if followsNumber(i) {
			units++
		}
	}
	var cells []string
	inWords := false
	for i, cell := range r.cells {
		unit := units >= 2 && followsNumber(i)
		word := !unit && !isNumeric(cell)
		if unit || word && inWords {
			cells[len(cells)-1] += " " + cell
		} else {
			cells = append(cells, cell)
		}
		inWords = word
	}
	r.cells = cells
	return r
}
