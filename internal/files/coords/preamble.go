package coords

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// dropPreamble takes a first row of numbers out of the sample if it is no stop: the headings
// 0, 1, ... of a data frame, or a line that counts the stops. It returns the doubts that remain.
func (s *sample) dropPreamble() (warnings []string) {
	at := slices.IndexFunc(s.rows, func(r row) bool { return r.marker == "" && (s.isData(r) || len(r.cells) == 1 && isWhole(r.cells[0])) })
	if at < 0 {
		return nil
	}
	first := s.rows[at]
	rest := slices.DeleteFunc(slices.Clone(s.data), func(r row) bool { return r.line <= first.line })
	if len(rest) == 0 {
		return nil
	}
	s.indexed = at > 0 && isIndexHeading(s.rows[at-1].cell(0)) && len(s.rows[at-1].cells) == len(first.cells)
	what, verdict := "the headings of a data frame", s.asHeadings(first, rest)
	if verdict == isStop {
		what, verdict = "a line that counts the stops", s.asCounts(first, rest)
	}
	quoted := text.Quote(strings.Join(first.cells, string(s.start.separator)))
	switch verdict {
	case isStop:
		return nil
	case likelyStop:
		return []string{fmt.Sprintf("line %d: %s was read as a stop; if it is %s, pass --skip-lines %d", first.line, quoted, what, first.line)}
	case likelyNoStop:
		warnings = []string{fmt.Sprintf("line %d: %s was taken for %s; if it is a stop, put a row of headings above it", first.line, quoted, what)}
	case isNoStop:
		s.indexed = isIndexHeading(first.cell(0))
	}
	s.rows, s.data = slices.Delete(s.rows, at, at+1), rest
	return warnings
}

type verdict int

const (
	isStop verdict = iota
	likelyStop
	likelyNoStop
	isNoStop
)

func isIndexHeading(cell string) bool {
	return cell == "" || cell == "index" || strings.HasPrefix(cell, "Unnamed: ")
}

func isWhole(cell string) bool {
	_, err := strconv.Atoi(cell)
	return err == nil
}

func hasDecimals(r row) bool {
	return slices.ContainsFunc(r.cells, func(cell string) bool { return !isWhole(cell) && isNumeric(cell) })
}

func allHaveDecimals(rows []row) bool {
	return !slices.ContainsFunc(rows, func(r row) bool { return !hasDecimals(r) })
}

// asHeadings judges a row that may be what pandas writes above columns without names.
func (s *sample) asHeadings(first row, rest []row) verdict {
	if slices.Equal(first.cells, []string{"1", "2"}) && s.rows[0].line == first.line && len(rest) > 3 && allHaveDecimals(rest) {
		return likelyNoStop // columns counted from 1
	}
	start := slices.Index(first.cells, "0")
	if start < 0 || len(first.cells)-start < 2 || s.rows[0].line < first.line && s.isHeaded(first) {
		return isStop
	}
	for i, cell := range first.cells {
		if i < start && !isIndexHeading(cell) && !isKnown(cell) || i >= start && cell != strconv.Itoa(i-start) {
			return isStop
		}
	}
	overText := slices.ContainsFunc(rest[0].cells[min(start, len(rest[0].cells)):], func(cell string) bool { return !isNumeric(cell) })
	switch {
	case start > 0 && rest[0].cell(0) != "", overText && len(rest[0].cells) == len(first.cells):
		return isNoStop
	case len(rest) > 1 && allHaveDecimals(rest):
		return likelyNoStop
	}
	return likelyStop
}

// isHeaded reports whether the row above could be the headings of this one.
func (s *sample) isHeaded(first row) bool {
	above := s.rows[slices.IndexFunc(s.rows, func(r row) bool { return r.line == first.line })-1]
	return above.marker == "" && len(above.cells) == len(first.cells) && above.cell(len(above.cells)-2) != ""
}

// asCounts judges a row of whole numbers that starts with the number of rows below it.
func (s *sample) asCounts(first row, rest []row) verdict {
	if slices.ContainsFunc(first.cells, func(cell string) bool { return !isWhole(cell) }) {
		return isStop
	}
	n, _ := strconv.Atoi(first.cells[0])
	width := len(s.joinWords(rest[0], 0).cells)
	switch {
	case n < len(rest) || n != s.rowsBelow(first.line, len(rest)):
		return isStop
	case len(first.cells) != width:
		return isNoStop
	case n < 3 || s.rows[0].line < first.line && s.isHeaded(first):
		return isStop
	case most(rest, hasDecimals), n >= 5 && first.cells[1] == strconv.Itoa(width):
		return likelyNoStop
	}
	return likelyStop
}

// rowsBelow counts the rows of the whole file below a line, of which the sample has seen some.
func (s *sample) rowsBelow(line, seen int) int {
	if s.whole {
		return seen
	}
	rows := 0
	for lines := text.NewLines(s.start.rest, ""); lines.Next(); {
		if s.start.line+lines.Number > line && !strings.EqualFold(lines.Text, "EOF") {
			rows++
		}
	}
	return rows
}
