// Package csvfile writes CSV that is safe to open in a spreadsheet, and whose columns keep
// their types in tools that guess them. Every CSV file of nocross is written through it.
package csvfile

import (
	"bufio"
	"bytes"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Write writes a whole table.
func Write(w io.Writer, rows [][]string) error {
	out := NewWriter(w)
	for _, row := range rows {
		if err := out.Row(row...); err != nil {
			return err
		}
	}
	return out.Flush()
}

// A Writer writes a table row by row.
type Writer struct {
	out       *bufio.Writer
	separator byte
}

// NewWriter returns a Writer that buffers its rows until Flush.
func NewWriter(w io.Writer) Writer { return Writer{bufio.NewWriterSize(w, 64<<10), ','} }

// NewTabWriter is NewWriter with tabs between the cells.
func NewTabWriter(w io.Writer) Writer { return Writer{NewWriter(w).out, '\t'} }

// Row writes one line. An error is final: later calls and Flush return it too.
func (w Writer) Row(cells ...string) error {
	line := w.out.AvailableBuffer()
	for i, text := range cells {
		if i > 0 {
			line = append(line, w.separator)
		}
		line = append(line, cell(text, w.separator)...)
	}
	_, err := w.out.Write(append(line, '\n'))
	return err
}

// Flush writes the rows that are still buffered.
func (w Writer) Flush() error { return w.out.Flush() }

// Cell returns text as it stands in a file: valid UTF-8, after an apostrophe if a spreadsheet
// would run it as a formula, and quoted as RFC 4180 asks.
func Cell(text string) string { return cell(text, ',') }

func cell(text string, separator byte) string {
	text = strings.ToValidUTF8(text, "\uFFFD")
	if needsGuard(text) {
		text = "'" + text
	}
	if strings.IndexByte(text, separator) >= 0 || strings.ContainsAny(text, "\"\r\n") || strings.HasPrefix(text, " ") {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// Restore takes the apostrophe that Cell added off a cell that a CSV reader has unquoted.
func Restore(cell string) string {
	if text, found := strings.CutPrefix(cell, "'"); found && needsGuard(text) {
		return text
	}
	return cell
}

// formulaSigns has the full-width forms too, which East Asian spreadsheets accept.
const formulaSigns = "=+-@\t\r＝＋－＠"

var negativeNumber = regexp.MustCompile(`^-\d+(\.\d+)?(e[+-]\d+)?$`)

// needsGuard looks past spaces, which some spreadsheets trim, and past apostrophes, so that
// Restore can tell an added apostrophe from the text's own.
func needsGuard(text string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(text, "' "))
	return strings.ContainsRune(formulaSigns, first) && !negativeNumber.MatchString(text)
}

// Float formats v to so many significant digits; with -1 it reads back exactly. A large value is
// written out, and a whole one gets ".0", since polars and its kin fix a column's type from the first rows.
func Float(v float64, digits int) string {
	return string(AppendFloat(make([]byte, 0, 32), v, digits))
}

// AppendFloat appends what Float returns.
func AppendFloat(line []byte, v float64, digits int) []byte {
	start := len(line)
	line = strconv.AppendFloat(line, v, 'g', digits, 64)
	if size := math.Abs(v); 1 <= size && size < 1e21 && bytes.IndexByte(line[start:], 'e') >= 0 {
		rounded, _ := strconv.ParseFloat(string(line[start:]), 64)
		line = strconv.AppendFloat(line[:start], rounded, 'f', -1, 64)
	}
	if len(bytes.TrimLeft(line[start:], "-0123456789")) == 0 {
		line = append(line, ".0"...)
	}
	return line
}
