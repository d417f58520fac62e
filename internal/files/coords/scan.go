package coords

import (
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

const (
	maxColumns    = 1000
	maxLineLength = 1 << 20
)

var errTooWide = errors.New("the row has more than 1000 columns, which is the limit")

// row is a record that is not blank, without the empty cells at its end.
type row struct {
	cells []string
	line  int
	// marker is the comment sign that the line starts with, if any; cells holds what follows it.
	marker string
}

func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// isBlank includes the rules that Markdown and databases draw: ---+---, |:---|---|, ```.
func (r row) isBlank() bool {
	return !slices.ContainsFunc(r.cells, func(cell string) bool {
		return cell != "" && (len(cell) < len("---") || strings.Trim(cell, "-=+:|`") != "")
	})
}

// scanner splits text into rows. encoding/csv will not do: it cannot split on runs of spaces, and
// it either refuses the quote in 48°51'24" or lets a stray one swallow the rows that follow.
type scanner struct {
	file      string
	rest      string
	line      int  // the number of lines consumed
	separator rune // a space stands for any run of white space
	width     int  // of the last row, as a guess at the next
	err       error
}

// next returns the next row. At the end or on a fault it returns false; see err.
func (s *scanner) next() (row, bool) {
	for s.rest != "" && s.err == nil {
		if s.rest[0] == '\n' {
			s.rest, s.line = s.rest[1:], s.line+1
			continue
		}
		r := row{line: s.line + 1}
		if err := s.split(&r); err != nil {
			s.err = input.At(s.file, r.line, "%w", err)
		} else if !r.isBlank() {
			return r, true
		}
	}
	return row{}, false
}

func (s *scanner) split(r *row) (err error) {
	line, after, _ := strings.Cut(s.rest, "\n")
	if len(line) > maxLineLength {
		return text.PastLimit(errors.New("the line is longer than 1 MiB, which is too long for a row of a table"))
	}
	if r.marker, line = s.cutMarker(line); r.marker == "" {
		r.cells, err = s.cells()
		return err
	}
	// A comment ends with its line, whatever quotes it holds.
	comment := scanner{rest: line, separator: s.separator}
	r.cells, _ = comment.cells()
	s.rest, s.line = after, s.line+1
	return nil
}

// cutMarker splits off a comment sign, with the space that follows it.
func (s *scanner) cutMarker(line string) (marker, rest string) {
	line = strings.TrimLeft(line, " ")
	for _, fault := range [...]string{"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"} {
		if strings.HasPrefix(line, fault) {
			return "", line // a spreadsheet's formula failed
		}
	}
	for _, marker := range [...]string{"# ", "#", "// ", "//", "% ", "%", "; "} {
		if rest, ok := strings.CutPrefix(line, marker); ok && (marker != "; " || s.separator != ';') {
			return marker, rest
		}
	}
	return "", line
}

// cells consumes one record.
func (s *scanner) cells() ([]string, error) {
	cells := make([]string, 0, s.width)
	for column := 0; ; column++ {
		s.rest = strings.TrimLeftFunc(s.rest, s.isPadding)
		cell, err := s.cell()
		if err != nil {
			return nil, err
		}
		if cell = strings.TrimFunc(cell, isBlank); cell != "" {
			if column >= maxColumns {
				return nil, errTooWide
			}
			cells = append(append(cells, make([]string, column-len(cells))...), cell)
		}
		if s.rest == "" || s.rest[0] == '\n' {
			s.rest, s.line = strings.TrimPrefix(s.rest, "\n"), s.line+1
			s.width = len(cells)
			return cells, nil
		}
		if s.separator != ' ' {
			s.rest = s.rest[utf8.RuneLen(s.separator):]
		}
	}
}

// cell consumes one cell, up to the separator or line end after it.
func (s *scanner) cell() (string, error) {
	if strings.HasPrefix(s.rest, `"`) {
		if cell, ok, err := s.quoted(); ok || err != nil {
			return cell, err
		}
	}
	end := strings.IndexFunc(s.rest, s.endsCell)
	if end < 0 {
		end = len(s.rest)
	}
	cell := s.rest[:end]
	s.rest = s.rest[end:]
	return cell, nil
}

// quoted consumes a cell in quotes. It declines one that only starts so, such as "Big" Al's.
func (s *scanner) quoted() (cell string, ok bool, err error) {
	const open = "a quotation mark opens a cell here and is not closed at the cell's end"
	end := 1
	for {
		next := strings.IndexByte(s.rest[end:], '"')
		if next < 0 || end > maxLineLength {
			return "", false, errors.New(open)
		}
		if end += next + 1; !strings.HasPrefix(s.rest[end:], `"`) {
			break
		}
		end++
	}
	cell, after := s.rest[1:end-1], s.rest[end:]
	if s.separator != ' ' {
		after = strings.TrimLeftFunc(after, s.isPadding)
	}
	breaks := strings.Count(cell, "\n")
	if after != "" && strings.IndexFunc(after[:min(len(after), 4)], s.endsCell) != 0 {
		if breaks > 0 {
			return "", false, errors.New(open)
		}
		return "", false, nil
	}
	s.rest, s.line = after, s.line+breaks
	return strings.ReplaceAll(cell, `""`, `"`), true, nil
}

func (s *scanner) endsCell(c rune) bool {
	return c == '\n' || c == s.separator || s.separator == ' ' && unicode.IsSpace(c)
}

func (s *scanner) isPadding(c rune) bool {
	return c != '\n' && isBlank(c) && (c != s.separator || c == ' ')
}

// isBlank includes the invisible characters that come with text pasted from the web.
func isBlank(c rune) bool {
	return unicode.IsSpace(c) || c == '\ufeff' || '\u200b' <= c && c <= '\u200f'
}
