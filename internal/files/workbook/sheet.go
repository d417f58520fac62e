package workbook

import (
	"cmp"
	"errors"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/text"
)

// The size of a sheet in Excel, and how far the cells of one may reach in all.
const (
	maxRows, maxColumns = 1 << 20, 1 << 14
	maxReach            = 8 << 20
)

// sheet is a worksheet, whose rows are read from its XML each time that they are walked.
type sheet struct {
	*book
	grid *grid.Grid
	part []byte
	// Of the formulas seen so far: how many have 0 for their value, and whether any has another.
	zeros  int
	worked bool
	// placeholders says that those zeros are no results.
	placeholders bool
}

func (b *book) load(entry sheetEntry, file string) (*grid.Grid, error) {
	part, err := b.archive.unpack(entry.part)
	if err != nil {
		return nil, err
	}
	s := sheet{book: b, grid: &grid.Grid{File: file}, part: part}
	s.grid.Load(s.rows)
	switch {
	case s.worked || s.zeros == 0:
	case b.Calculation.Due:
		s.placeholders = true
		s.grid.Load(s.rows)
	case s.zeros > 1:
		s.grid.Warnf(0, "every formula has the value 0; if they were never worked out, open the file in a spreadsheet, recalculate it and save it")
	}
	return s.grid, nil
}

func (s *sheet) rows(yield func(grid.Row, error) bool) {
	var number, hidden, reach, size, width int
	for l := newLexer(s.part); l.next(); {
		if l.name != "row" {
			continue
		}
		above, isHidden := number, string(l.hidden) == "1" || string(l.hidden) == "true"
		number, _ = strconv.Atoi(cmp.Or(string(l.position), strconv.Itoa(above+1)))
		cells, err := s.cells(l, width)
		width, reach = len(cells), reach+len(cells)
		for _, c := range cells {
			size += len(c)
		}
		switch {
		case number <= above || number > maxRows:
			err = errOutside
		case reach > maxReach || size > text.MaxSize: // shared strings let a small workbook stand for a great deal of text
			err = errors.New("the sheet has too many blanks between its cells, or more text than the limit of 256 MiB: save the stops as CSV")
		}
		if err != nil {
			yield(grid.Row{}, s.grid.Errorf(0, "%w", err))
			return
		}
		r := grid.Row{Cells: cells, Width: maxColumns, Line: number} // no row has lost a cell
		if r.IsBlank() {
			continue
		}
		if marker, rest := grid.CutMarker(cells[0]); strings.HasSuffix(marker, " ") { // "#1 Depot" is a name
			r.Marker, cells[0] = marker, rest
		}
		if isHidden {
			hidden++
		}
		if !yield(r, nil) {
			return
		}
	}
	if hidden > 0 {
		s.grid.Warnf(0, "the rows that are hidden or filtered out, %d in all, were read like the others", hidden)
	}
}

var errOutside = errors.New("the workbook is damaged: its cells are out of order, or outside the sheet")

// cells consumes a row, and returns it up to its last filled cell.
func (s *sheet) cells(l *lexer, width int) ([]string, error) {
	cells, column := make([]string, 0, width), 0
	for depth := l.inside(); l.within(depth); {
		if l.name != "c" {
			continue
		}
		column = cmp.Or(columnOf(l.position), column+1)
		value, err := s.cell(l)
		value = strings.TrimSpace(value)
		switch {
		case err != nil:
			return nil, err
		case column <= len(cells) || column > maxColumns:
			return nil, errOutside
		case value != "":
			cells = append(append(cells, make([]string, column-1-len(cells))...), value)
		}
	}
	return cells, nil
}

// columnOf returns the number from 1 of the column in a position such as AB12, and 0 for none.
func columnOf(position []byte) (column int) {
	for _, letter := range position[:min(len(position), 4)] {
		if letter > '9' {
			column = 26*column + int(letter&0x1f)
		}
	}
	return column
}

// cell consumes a cell. A formula that has no value comes as its own text, to be refused where a number is needed.
func (s *sheet) cell(l *lexer) (string, error) {
	var value, formula string
	kind, style := l.kind, l.style
	for depth := l.inside(); l.within(depth); {
		switch l.name {
		case "v":
			value = l.text()
		case "is":
			value = l.richText()
		case "f":
			formula = "=" + cmp.Or(l.text(), "…") // one that is shared stands only in its first cell
		}
	}
	switch {
	case formula == "":
	case value == "" && string(kind) != "str", value == "0" && s.placeholders:
		return formula, nil
	case value == "0":
		s.zeros++
	default:
		s.worked = true
	}
	switch {
	case value == "":
	case string(kind) == "s":
		at, err := strconv.Atoi(strings.TrimSpace(value))
		if err != nil || at < 0 || at >= len(s.strings) {
			return "", errUnsound
		}
		return s.strings[at], nil
	case string(kind) == "b":
		return strings.ToUpper(strconv.FormatBool(value == "1")), nil
	case string(kind) == "d":
		return strings.Replace(strings.TrimSuffix(strings.TrimSuffix(value, "Z"), "T00:00:00"), "T", " ", 1), nil
	case string(kind) == "str":
		return unescape(value), nil
	case len(kind) == 0 || string(kind) == "n":
		var f format
		if at, _ := strconv.Atoi(cmp.Or(string(style), "0")); 0 <= at && at < len(s.formats) {
			f = s.formats[at]
		}
		return f.show(value, s.Properties.From1904), nil
	}
	return value, nil
}
