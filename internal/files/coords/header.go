package coords

import (
	"slices"
	"strings"
	"unicode"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/heading"
)

const maxTitleRows = 100

// findHeader looks for a row that names the coordinates. A title may mention x and y too, so the
// last such row above the first numbers wins, and one with no numbers under its x and y counts
// only where there are none at all.
func (l *Layout) findHeader() (header grid.Row, found bool) {
	if l.grid.Keyed {
		return l.top[0], l.opts.axesIn(l.top[0].Cells) != nil
	}
	for _, r := range l.top[:min(len(l.top), maxTitleRows)] {
		if isData(r) && found {
			break
		} else if isData(r) || found && r.Marker != "" && header.Marker == "" {
			continue
		}
		r.Cells = l.headingsIn(r)
		indexed := r.Marker == "" && l.opts.axesIn(r.Cells) != nil && l.lacksIndexHeading(r.Cells)
		if indexed {
			r.Cells = slices.Concat([]string{""}, r.Cells)
		}
		for _, axes := range l.opts.axesIn(r.Cells) {
			confirms := func(below grid.Row) bool {
				return below.Index > r.Index && numericIn(l.joinWords(below, len(r.Cells)), [2]int{axes.Columns[0][0], axes.Columns[1][0]})
			}
			if len(l.data) == 0 && !found || slices.ContainsFunc(l.data, confirms) {
				header, found, l.indexed = r, true, indexed
			}
		}
	}
	return header, found
}

// headingsIn splits a row to fit the rows of numbers, whose separator need not be its own. It gives
// nothing for a comment that is a sentence or does not fit, unlike "# x y radius".
func (l *Layout) headingsIn(r grid.Row) []string {
	fits := func(cells []string) bool {
		return len(l.data) > 0 && len(l.joinWords(l.data[0], len(cells)).Cells) == len(cells)
	}
	line, cells := strings.Join(r.Cells, string(max(l.grid.Separator, '\t'))), r.Cells
	if l.grid.Spaced() {
		cells = attachUnits(cells)
	}
	switch {
	case fits(cells) && (r.Marker == "" || !l.grid.Spaced()):
		return cells
	case r.Marker == "":
		for _, split := range [][]string{splitAxes(cells), splitAxes([]string{line})} {
			if fits(split) && l.opts.axesIn(cells) == nil && !l.data[0].Has(cell.IsPair) {
				return split
			}
		}
		return cells
	}
	if _, rest, labelled := strings.Cut(line, ":"); labelled { // as in "# columns: x y"
		line = rest
	}
	if cells = strings.FieldsFunc(line, func(c rune) bool { return strings.ContainsRune(",;|\t", c) }); !fits(cells) {
		cells = attachUnits(strings.FieldsFunc(line, func(c rune) bool { return unicode.IsSpace(c) || c == ',' }))
	}
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
		if slices.Contains(strings.Fields("the and of in are is for with then by to from on as or vs"), strings.ToLower(cells[i])) {
			return nil
		}
	}
	if !fits(cells) {
		return nil
	}
	return cells
}

// splitAxes makes two headings of one such as "lat/lon", for pairs that were split at the separator.
func splitAxes(headings []string) []string {
	for i, h := range headings {
		if globe, yFirst, ok := heading.BothAxes(h); ok {
			axes := map[bool][]string{false: {"x", "y"}, true: {"lon", "lat"}}[globe]
			if yFirst {
				slices.Reverse(axes)
			}
			return slices.Concat(headings[:i], axes, headings[i+1:])
		}
	}
	return nil
}

// attachUnits mends headings such as "x [m]" that were split at their spaces.
func attachUnits(cells []string) (headings []string) {
	for i, c := range cells {
		if i > 0 && strings.IndexAny(c, "([") == 0 {
			headings[len(headings)-1] += " " + c
		} else {
			headings = append(headings, c)
		}
	}
	return headings
}

// lacksIndexHeading reports whether each row has a counter before the cells that the headings
// name, as R writes a table and pandas prints one.
func (l *Layout) lacksIndexHeading(headings []string) bool {
	misfit := func(r grid.Row) bool { return len(l.joinWords(r, len(headings)+1).Cells) != len(headings)+1 }
	return len(l.data) > 2 && l.grid.Separator <= ' ' && !heading.ID.In(headings[0]) && !slices.ContainsFunc(l.data, misfit) && l.countsRows(0)
}

// joinWords mends a space-separated row that has more than width cells because of a name such as
// New York, or of units: each run of words becomes one cell, and a unit joins its number.
func (l *Layout) joinWords(r grid.Row, width int) grid.Row {
	if !l.grid.Spaced() || len(r.Cells) <= width {
		return r
	}
	split := attachHemispheres(r.Cells)
	followsNumber := func(i int) bool {
		_, ok := cell.LengthUnit(split[i])
		return ok && i > 0 && cell.IsCoordinate(split[i-1])
	}
	units := 0
	for i := range split {
		if followsNumber(i) {
			units++
		}
	}
	r.Cells = nil
	inWords := false
	for i, c := range split {
		unit := units >= 2 && followsNumber(i)
		word := !unit && !cell.IsCoordinate(c)
		if unit || word && inWords {
			r.Cells[len(r.Cells)-1] += " " + c
		} else {
			r.Cells = append(r.Cells, c)
		}
		inWords = word
	}
	return r
}

// attachHemispheres mends "N 51.5 W 0.4" and "51.5 N 0.4 W" in a row that was split at its spaces.
func attachHemispheres(cells []string) []string {
	for at := 0; at+4 <= len(cells); at++ {
		for letter := range 2 {
			a, b := cells[at+letter], cells[at+2+letter]
			opposite := letterIn(a, 0) != "" && letterIn(b, 1) != "" || letterIn(a, 1) != "" && letterIn(b, 0) != ""
			if opposite && cell.IsCoordinate(cells[at+1-letter]) && cell.IsCoordinate(cells[at+3-letter]) {
				return slices.Concat(cells[:at], []string{cells[at] + " " + cells[at+1], cells[at+2] + " " + cells[at+3]}, cells[at+4:])
			}
		}
	}
	return cells
}
