package grid

import (
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

const maxLineLength = 1 << 20

// scanner splits text into rows. encoding/csv will not do: it cannot split on runs of spaces, and
// it either refuses the quote in 48°51'24" or lets a stray one swallow the rows that follow.
type scanner struct {
	file      string
	rest      string
	line      int // the number of lines consumed
	separator rune
}

// rows yields those that are not blank.
func (s scanner) rows(yield func(Row, error) bool) {
	for s.rest != "" {
		line := s.line + 1
		r, err := s.row()
		if err != nil {
			yield(Row{}, input.At(s.file, line, "%w", err))
			return
		}
		if !r.IsBlank() && !yield(r, nil) {
			return
		}
	}
}

func (s *scanner) row() (Row, error) {
	line, after, _ := strings.Cut(s.rest, "\n")
	if len(line) > maxLineLength {
		return Row{}, text.PastLimit(errors.New("the line is longer than 1 MiB, which is too long for a row of a table"))
	}
	marker, rest := CutMarker(line)
	if marker == "; " && s.separator == ';' {
		marker, rest = "", line
	}
	var r Row
	switch quoted := strings.Contains(rest, `"`); {
	case quoted && marker == "":
		return s.cells()
	case quoted: // a comment ends with its line, whatever quotes it holds
		r, _ = (&scanner{rest: rest, separator: s.separator}).cells()
	default:
		cells := strings.Split(rest, string(s.separator))
		if s.separator == ' ' {
			cells = strings.Fields(rest)
		}
		for i, cell := range cells {
			cells[i] = strings.TrimFunc(cell, isBlank)
		}
		r = NewRow(cells, 0)
	}
	s.rest, s.line = after, s.line+1
	r.Marker, r.Line = marker, s.line
	return r, nil
}

// CutMarker splits a comment sign off a line, with the space that follows it.
func CutMarker(line string) (marker, rest string) {
	line = strings.TrimLeft(line, " ")
	rest = strings.TrimLeft(line, "#%")
	failed := func(fault string) bool { return strings.HasPrefix(line, fault) }
	switch {
	case strings.HasPrefix(line, "//"):
		rest = strings.TrimLeft(line, "/")
	case strings.HasPrefix(line, "; "):
		rest = line[1:]
	case rest == line || slices.ContainsFunc([]string{"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"}, failed):
		return "", line // the latter is a spreadsheet's formula that failed
	}
	rest = strings.TrimPrefix(rest, " ")
	return line[:len(line)-len(rest)], rest
}

// cells consumes a record with quotes, which may span lines.
func (s *scanner) cells() (Row, error) {
	for cells, line := []string(nil), s.line+1; ; {
		s.rest = strings.TrimLeftFunc(s.rest, s.isPadding)
		cell, err := s.cell()
		if err != nil {
			return Row{}, err
		}
		cells = append(cells, strings.TrimFunc(cell, isBlank))
		if s.rest == "" || s.rest[0] == '\n' {
			s.rest, s.line = strings.TrimPrefix(s.rest, "\n"), s.line+1
			return NewRow(cells, line), nil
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
	return unicode.IsSpace(c) || c > 127 && unicode.Is(unicode.Cf, c)
}
