package workbook

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/tealeg/xlsx/v3"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// errUnsound stands for the library's errors, which speak of its own code.
var errUnsound = errors.New("the workbook is damaged: a part is missing, or refers to something that is not in it")

// sheet is a worksheet as tab-separated text, with a line for each row.
type sheet struct {
	name, text string
	hidden     bool
	hiddenRows int
	hasNumbers bool // three rows or more have two numbers in them, so it is not just notes
}

func (a *archive) sheets() (sheets []sheet, err error) {
	trimmed, err := a.trim()
	if err != nil {
		return nil, err
	}
	defer func() {
		if recover() != nil { // the library panics on some faults
			sheets, err = nil, errUnsound
		}
	}()
	book, err := xlsx.OpenBinary(trimmed)
	if err != nil {
		return nil, errUnsound
	}
	room := text.MaxSize
	for _, s := range book.Sheets {
		c := converter{sheet: sheet{name: text.OneLine(s.Name), hidden: s.Hidden}, room: room, from1904: book.Date1904}
		if err := s.ForEachRow(c.addRow, xlsx.SkipEmptyRows); err != nil {
			return nil, err
		}
		c.text, c.hasNumbers, room = c.out.String(), c.numericRows >= 3, room-c.out.Len()
		sheets = append(sheets, c.sheet)
	}
	return sheets, nil
}

// choose returns the sheets to try.
func choose(sheets []sheet, choice string) ([]sheet, error) {
	if choice == "" {
		if sheets = slices.DeleteFunc(sheets, func(s sheet) bool { return s.hidden || s.text == "" }); len(sheets) == 0 {
			return nil, errors.New("the workbook has no visible sheet with anything in it")
		}
		return sheets, nil
	}
	at := slices.IndexFunc(sheets, func(s sheet) bool { return strings.EqualFold(s.name, choice) })
	if number, err := strconv.Atoi(choice); at < 0 && err == nil && number <= len(sheets) {
		at = number - 1
	}
	if at < 0 {
		return nil, fmt.Errorf("the workbook has no sheet %q; it has %s", choice, namesOf(sheets))
	}
	return sheets[at : at+1], nil
}

func namesOf(sheets []sheet) string {
	var names []string
	for _, s := range sheets[:min(len(sheets), 20)] {
		names = append(names, text.Quote(s.name))
	}
	return strings.Join(names, ", ")
}

func (s sheet) warnings(among []sheet) (warnings []string) {
	if len(among) > 1 {
		warnings = append(warnings, fmt.Sprintf("of the sheets %s, only %q was read; to be sure, pass --sheet", namesOf(among), s.name))
	}
	if s.hiddenRows > 0 {
		warnings = append(warnings, fmt.Sprintf("the rows that are hidden or filtered out, %d in all, were read like the others", s.hiddenRows))
	}
	return warnings
}

type converter struct {
	sheet
	out         strings.Builder
	lines       int
	numericRows int
	room        int // shared strings let a small workbook stand for a great deal of text
	from1904    bool
}

func (c *converter) addRow(row *xlsx.Row) error {
	for ; c.lines < row.GetCoordinate(); c.lines++ {
		c.out.WriteByte('\n')
	}
	if row.Hidden {
		c.hiddenRows++
	}
	written, numbers := 0, 0
	err := row.ForEachCell(func(cell *xlsx.Cell) error {
		column, _ := cell.GetCoordinates()
		for ; written < column; written++ {
			c.out.WriteByte('\t')
		}
		value := c.valueOf(cell)
		if _, ok := text.Number(strings.Replace(value, ",", ".", 1), '.'); ok {
			numbers++
		}
		c.out.WriteString(quote(value))
		if c.out.Len() > c.room {
			return errors.New("the text of the workbook is larger than the limit of 256 MiB")
		}
		return nil
	}, xlsx.SkipEmptyCells)
	if numbers >= 2 {
		c.numericRows++
	}
	return err
}

// valueOf gives a number in full, however few digits the sheet shows.
func (c *converter) valueOf(cell *xlsx.Cell) string {
	value := cell.Value
	for _, run := range cell.RichText {
		value += run.Text
	}
	x, err := strconv.ParseFloat(value, 64)
	switch {
	case cell.Type() == xlsx.CellTypeBool:
		return strings.ToUpper(strconv.FormatBool(value == "1"))
	case cell.Type() != xlsx.CellTypeNumeric || err != nil:
		return unescape(value)
	case cell.IsTime() && 0 <= x && x < 3e6:
		return formatTime(x, c.from1904, strings.Contains(cell.NumFmt, "[h"))
	case x < -1e21 || x > 1e21:
		return value
	}
	value = strconv.FormatFloat(x, 'f', -1, 64)
	if zeros := len(cell.NumFmt) - len(value); zeros > 0 && x >= 0 && strings.Trim(cell.NumFmt, "0") == "" && !strings.Contains(value, ".") {
		value = strings.Repeat("0", zeros) + value // a postcode
	}
	return value
}

func formatTime(days float64, from1904, elapsed bool) string {
	if seconds := int(days*86400 + 0.5); days < 1 || elapsed {
		return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	}
	return strings.TrimSuffix(xlsx.TimeFromExcelTime(days, from1904).Round(time.Second).Format(time.DateTime), " 00:00:00")
}

// escapes matches how a workbook writes the characters that XML cannot hold.
var escapes = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`) })

func unescape(s string) string {
	if !strings.Contains(s, "_x") {
		return s
	}
	return escapes().ReplaceAllStringFunc(s, func(code string) string {
		c, _ := strconv.ParseInt(code[2:6], 16, 32)
		return strings.Trim(string(rune(c)), "\x00")
	})
}

// quote keeps a cell whole and on one line, and a name such as "#1 Depot" from becoming a comment.
func quote(cell string) string {
	if strings.ContainsAny(cell, "\r\n") {
		cell = strings.NewReplacer("\r\n", text.LineBreak, "\n", text.LineBreak, "\r", text.LineBreak).Replace(cell)
	}
	marked := len(cell) > 1 && (cell[0] == '#' || cell[0] == '%') && cell[1] != ' '
	if marked || strings.ContainsAny(cell, "\t\"") {
		return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return cell
}
