package costs

import (
	"encoding/csv"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// The top of a file, by which its form is told.
const topRows, topBytes = 64, 256 << 10

// row is a line that is neither blank nor a comment, without the empty cells at its end.
type row struct {
	cells []string
	line  int
}

func (r row) cell(column int) string {
	if column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

func (r row) project(columns []int) row {
	cells := make([]string, len(columns))
	for i, column := range columns {
		cells[i] = r.cell(column)
	}
	return row{cells, r.line}
}

// scanner splits text into rows. A copy keeps its own place.
type scanner struct {
	file      string
	rest      string
	line      int   // the number of lines consumed
	separator rune  // a space stands for any run of white space
	columns   []int // those to keep, in this order; nil keeps all
}

// scanners returns one for each separator that the file may have.
func scanners(s, file string, opts Options) []scanner {
	start := scanner{file: file, rest: s}
	for start.line < opts.SkipLines && start.rest != "" {
		start.cut()
	}
	separators := "\t;|, "
	if ahead := start; opts.Separator != 0 {
		separators = string(opts.Separator)
	} else if hint, ok := strings.CutPrefix(ahead.cut(), "sep="); ok && hint != "" {
		first, _ := utf8.DecodeRuneInString(hint)
		start, separators = ahead, string(first)
	}
	var all []scanner
	for _, separator := range separators {
		start.separator = separator
		if separator == ' ' || strings.ContainsRune(start.rest[:min(len(start.rest), topBytes)], separator) {
			all = append(all, start)
		}
	}
	return all
}

func (s *scanner) cut() (line string) {
	line, s.rest, _ = strings.Cut(s.rest, "\n")
	s.line++
	return line
}

func (s *scanner) next() (row, bool) {
	for s.rest != "" {
		line := s.cut()
		r := row{line: s.line}
		// A heading in quotes may be wrapped.
		for range 3 {
			if open := strings.LastIndexByte(line, '"'); strings.Count(line, `"`)%2 == 1 && (open == 0 || rune(line[open-1]) == s.separator) {
				line += " " + s.cut()
			}
		}
		if r.cells = s.split(line); len(r.cells) > 0 && !isComment(line) {
			return r, true
		}
	}
	return row{}, false
}

// isComment includes the rules that Markdown and databases draw. A name may start with #.
func isComment(line string) bool {
	line = strings.TrimSpace(line)
	if rest := strings.TrimLeft(line, "#%/"); rest != line && (rest == "" || rest[0] == ' ') {
		return true
	}
	return line == "EOF" || strings.HasPrefix(line, "```") || strings.Contains(line, "---") && strings.Trim(line, "-=+:| ") == ""
}

func (s *scanner) split(line string) (cells []string) {
	switch s.separator {
	case ' ': // as programs print an array
		line = strings.Join(strings.Fields(strings.Trim(line, "[] \t")), " ")
	case '|':
		line = strings.TrimPrefix(strings.TrimSpace(line), "|")
	}
	if strings.Contains(line, `"`) {
		reader := csv.NewReader(strings.NewReader(line))
		reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = s.separator, true, s.separator != '\t'
		cells, _ = reader.Read() // with lazy quotes it fails only for a separator that no file has
	} else {
		cells = strings.Split(line, string(s.separator))
	}
	if s.columns != nil {
		cells = row{cells: cells}.project(s.columns).cells
	}
	for i, cell := range cells {
		cells[i] = strings.TrimFunc(cell, func(c rune) bool { return unicode.IsSpace(c) || c > 127 && unicode.Is(unicode.Cf, c) })
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// sample is the top of a file.
type sample struct {
	rows  []row
	whole bool // it is all of the file
}

func (s scanner) top() sample {
	var top sample
	for size := len(s.rest); len(top.rows) < topRows && (size-len(s.rest) < topBytes || len(top.rows) < 8); {
		r, ok := s.next()
		if !ok {
			break
		}
		top.rows = append(top.rows, r)
	}
	top.whole = strings.TrimSpace(s.rest) == ""
	return top
}

// from returns a scanner that starts at the given line.
func (s scanner) from(line int) scanner {
	for s.line < line-1 {
		s.cut()
	}
	return s
}

// key reduces a heading to its letters and digits in lower case, less a unit in brackets.
func key(heading string) string {
	if unit := strings.IndexAny(heading, "(["); unit > 0 {
		heading = heading[:unit]
	}
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, heading)
}

// spelling is the same for names that look the same.
func spelling(name string) string { return norm.NFC.String(text.OneLine(name)) }

func fold(name string) string { return strings.ToLower(spelling(name)) }

// stopNames returns nil for names that only count the stops from 1.
func stopNames(cells []string) []string {
	names, counted := make([]string, len(cells)), true
	for i, cell := range cells {
		names[i] = text.OneLine(cell)
		counted = counted && (cell == "" || cell == strconv.Itoa(i+1))
	}
	if counted {
		return nil
	}
	return names
}
