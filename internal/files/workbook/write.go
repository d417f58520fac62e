package workbook

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/tealeg/xlsx/v3"
)

// maxCellLength is the most characters that Excel takes in a cell.
const maxCellLength = 32_767

// Write writes a workbook of one sheet, whose first row is headings. A column becomes numbers if
// it is exact, or if every cell would show just as it is written: 007, +44 20 and =1+1 stay text.
func Write(w io.Writer, name string, rows [][]string, exact func(column int) bool) error {
	book := xlsx.NewFile()
	sheet, err := book.AddSheet(name)
	if err != nil {
		return err
	}
	numeric := make([]bool, len(rows[0]))
	for column := range numeric {
		width := 8
		numeric[column] = true
		for i, row := range rows {
			numeric[column] = numeric[column] && (i == 0 || exact(column) || survivesAsNumber(row[column]))
			width = max(width, utf8.RuneCountInString(row[column]))
		}
		if width > maxCellLength {
			return fmt.Errorf("a cell under %q has more than the %d characters that a workbook allows: write a .csv file", rows[0][column], maxCellLength)
		}
		sheet.SetColWidth(column+1, column+1, float64(min(width, 40)+2))
	}
	for i, row := range rows {
		cells := sheet.AddRow()
		for column, value := range row {
			if cell := cells.AddCell(); i > 0 && numeric[column] && value != "" {
				cell.SetNumeric(value)
			} else if value != "" {
				cell.SetString(escape(value))
			}
		}
	}
	return book.Write(w)
}

// survivesAsNumber allows 11 digits, beyond which a spreadsheet shows an exponent or rounds.
func survivesAsNumber(cell string) bool {
	x, err := strconv.ParseFloat(cell, 64)
	return cell == "" || err == nil && len(cell) <= 11 && strings.Trim(cell, "-.0123456789") == "" && strconv.FormatFloat(x, 'f', -1, 64) == cell
}

// escape keeps text that looks like an escape from being read as one.
func escape(s string) string {
	if !strings.Contains(s, "_x") {
		return s
	}
	return escapes().ReplaceAllString(s, "_x005F$0")
}
