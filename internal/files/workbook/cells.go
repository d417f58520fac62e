package workbook

import (
	"encoding/xml"
	"errors"
	"fmt"
	"strconv"

	"github.com/tealeg/xlsx/v3"
)

// The size of a sheet in Excel, and how far the rows and cells of a workbook may reach in all.
const (
	maxRows, maxColumns = 1 << 20, 1 << 14
	maxReach            = 8 * MaxCells
)

// cellFilter copies the cells that hold something, each with its position, and counts them over all sheets.
type cellFilter struct{ cells, reach int }

// sheetCopy is one sheet on its way through a cellFilter.
type sheetCopy struct {
	*cellFilter
	part, out []byte

	row, column int // from 1
	hidden      bool
	written     struct{ row, column int }

	kind, style    string // of the cell that is open
	value, formula []byte
	inline         []byte // its own string, as XML
	opened         int64  // where that starts
	collect        *[]byte
}

func (f *cellFilter) filter(part []byte) ([]byte, error) {
	s := sheetCopy{cellFilter: f, part: part, out: fmt.Appendf(nil, "<worksheet xmlns=%q><sheetData>", namespace)}
	err := eachToken(part, func(token xml.Token, start, end int64) error {
		switch token := token.(type) {
		case xml.StartElement:
			return s.open(token, start)
		case xml.CharData:
			if s.collect != nil {
				*s.collect = append(*s.collect, token...)
			}
		case xml.EndElement:
			s.collect = nil
			return s.end(token.Name.Local, end)
		}
		return nil
	})
	if s.written.row > 0 {
		s.out = append(s.out, "</row>"...)
	}
	return append(s.out, "</sheetData></worksheet>"...), err
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (s *sheetCopy) open(e xml.StartElement, start int64) (err error) {
	switch position := attribute(e, "r"); e.Name.Local {
	case "row":
		s.row, s.column = s.row+1, 0
		s.hidden, _ = strconv.ParseBool(attribute(e, "hidden"))
		if position != "" {
			s.row, err = strconv.Atoi(position)
		}
	case "c":
		s.kind, s.style, s.value, s.formula, s.inline = attribute(e, "t"), attribute(e, "s"), s.value[:0], s.formula[:0], nil
		if position != "" {
			s.column = xlsx.ColLettersToIndex(trimDigits(position))
		}
		s.column++
	case "v":
		s.collect = &s.value
	case "f":
		s.collect = &s.formula
	case "is":
		s.opened = start
	}
	if err != nil {
		return damaged(err)
	}
	return nil
}

func trimDigits(position string) string {
	end := 0
	for end < len(position) && position[end] > '9' {
		end++
	}
	return position[:end]
}

func (s *sheetCopy) end(name string, end int64) error {
	switch {
	case name == "is":
		s.inline = s.part[s.opened:end]
	case name == "c" && len(s.value) > 0:
		return s.add(s.kind, "<v>"+escapeXML(string(s.value))+"</v>")
	case name == "c" && s.inline != nil:
		return s.add("inlineStr", string(s.inline))
	case name == "c" && len(s.formula) > 0 && s.kind != "str":
		// No spreadsheet has worked it out yet. As text, it is refused where a number is needed.
		return s.add("str", "<v>="+escapeXML(string(s.formula))+"</v>")
	}
	return nil
}

func (s *sheetCopy) add(kind, content string) error {
	if s.row < max(1, s.written.row) || s.row > maxRows || s.column < 1 || s.column > maxColumns || s.row == s.written.row && s.column <= s.written.column {
		return errors.New("the workbook is damaged: its cells are out of order, or outside the sheet")
	}
	if s.row > s.written.row {
		if s.written.row > 0 {
			s.out = append(s.out, "</row>"...)
		}
		s.out = fmt.Appendf(s.out, `<row r="%d" hidden="%t">`, s.row, s.hidden)
		s.reach += s.row - s.written.row
		s.written.row, s.written.column = s.row, 0
	}
	s.cells, s.reach, s.written.column = s.cells+1, s.reach+s.column-s.written.column, s.column
	if s.cells > MaxCells || s.reach > maxReach {
		return fmt.Errorf("the workbook has more than the limit of %d filled cells, or too many blanks between them: save the stops as CSV", MaxCells)
	}
	style, _ := strconv.Atoi(s.style)
	s.out = fmt.Appendf(s.out, `<c r="%s%d" t="%s" s="%d">%s</c>`, xlsx.ColIndexToLetters(s.column-1), s.row, escapeXML(kind), style, content)
	return nil
}
