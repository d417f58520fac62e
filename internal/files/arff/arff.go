// Package arff reads Weka's attribute-relation files, row by row.
package arff

import (
	"bufio"
	"io"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// Reader is a file whose header has been read.
type Reader struct {
	Relation   string
	Attributes []string
	// Comments holds the header's comment lines, without their percent signs.
	Comments []text.Cell

	file  string
	line  int
	lines *bufio.Scanner
}

// Starts reports whether the top of a file is that of an ARFF file.
func Starts(top string) bool {
	for line := range strings.Lines(top) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '%' {
			return strings.HasPrefix(strings.ToLower(line), "@relation")
		}
	}
	return false
}

// NewReader reads the header from plain UTF-8.
func NewReader(plain io.Reader, file string) (*Reader, error) {
	r := &Reader{file: file, lines: bufio.NewScanner(plain)}
	r.lines.Buffer(nil, text.MaxSize)
	for {
		line, err := r.next()
		if err != nil {
			return nil, err
		}
		keyword, rest := line, ""
		if i := strings.IndexAny(line, " \t"); i > 0 {
			keyword, rest = line[:i], line[i:]
		}
		name, _, closed := value(rest, " \t{")
		switch keyword = strings.ToLower(keyword); {
		case line == "":
			return nil, r.Errorf("the file ends before its line @data")
		case line[0] == '%':
			r.Comments = append(r.Comments, text.Cell{Text: strings.TrimSpace(line[1:]), Line: r.line})
		case keyword == "@data":
			return r, nil
		case keyword == "@relation":
			r.Relation = name
		case keyword == "@attribute" && name != "" && closed:
			r.Attributes = append(r.Attributes, name)
		default:
			return nil, r.Errorf("want @attribute and a name, or @data, not %s", text.Quote(line))
		}
	}
}

// next returns the next line that is not blank, or "" at the end.
func (r *Reader) next() (string, error) {
	for r.lines.Scan() {
		r.line++
		if line := strings.TrimSpace(r.lines.Text()); line != "" {
			return line, nil
		}
	}
	return "", text.Fault(r.file, r.lines.Err())
}

// Row returns a value for each attribute, or nil at the end. A missing value is "".
func (r *Reader) Row() (cells []string, err error) {
	line := "%"
	for strings.HasPrefix(line, "%") {
		if line, err = r.next(); line == "" {
			return nil, err
		}
	}
	if line[0] == '{' {
		return nil, r.Errorf("sparse rows are not read: convert them with Weka's filter SparseToNonSparse")
	}
	for more := true; more; {
		cell, rest, closed := value(line, ",%")
		if line, more = strings.CutPrefix(rest, ","); !closed || !more && rest != "" && rest[0] != '%' {
			return nil, r.Errorf("value %d has a stray or missing quote", len(cells)+1)
		}
		cells = append(cells, cell)
	}
	if len(cells) != len(r.Attributes) {
		return nil, r.Errorf("the row has %d values for %d attributes", len(cells), len(r.Attributes))
	}
	return cells, nil
}

// value takes one value off the front of s: either a quoted one, or all up to one of the stops.
func value(s, stops string) (content, rest string, closed bool) {
	if s = strings.TrimSpace(s); s == "" || s[0] != '"' && s[0] != '\'' {
		if end := strings.IndexAny(s, stops); end >= 0 {
			s, rest = strings.TrimSpace(s[:end]), s[end:]
		}
		if s == "?" {
			s = ""
		}
		return s, rest, true
	}
	var unquoted strings.Builder
	for i := 1; i < len(s); i++ {
		c := s[i]
		if c == s[0] {
			return unquoted.String(), strings.TrimSpace(s[i+1:]), true
		}
		if c == '\\' && i+1 < len(s) {
			i++
			if c = s[i]; strings.IndexByte("nrt", c) >= 0 {
				c = "\n\r\t"[strings.IndexByte("nrt", c)]
			}
		}
		unquoted.WriteByte(c)
	}
	return "", "", false
}

// Errorf blames the line that was read last.
func (r *Reader) Errorf(format string, args ...any) error {
	return input.At(r.file, r.line, format, args...)
}
