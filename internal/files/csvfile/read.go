package csvfile

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// A Reader reads a table whose columns are known by their headings, row by row.
type Reader struct {
	File string
	// Header holds the headings, without the spaces around them. It is nil if the file is blank.
	Header []string
	// Line is where the last row that was read starts, or the header.
	Line int

	csv     *csv.Reader
	skipped int // the lines above the header
}

// NewReader reads up to the header. That is the first of the top lines that has two headings, and
// among them one of any that are wanted; so titles and comments may stand above it. Its separator
// is the table's: a comma, a semicolon or a tab.
func NewReader(r io.Reader, file string, wanted ...string) (*Reader, error) {
	const topLines = 20
	plain, err := Decode(r, file)
	if err != nil {
		return nil, err
	}
	t, lines, first := &Reader{File: file}, bufio.NewReader(plain), 0
	for ; t.skipped < topLines; t.skipped++ {
		line, err := lines.ReadString('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, text.Fault(file, err)
		}
		if first == 0 && strings.TrimSpace(line) != "" {
			first = t.skipped + 1
		}
		if separator, ok := t.tryHeader(line, wanted); ok {
			t.open(lines, separator)
			t.skipped++
			t.Line = t.skipped
			return t, t.checkHeader()
		}
	}
	if _, err := lines.Peek(1); first == 0 && errors.Is(err, io.EOF) {
		return &Reader{File: file}, nil
	}
	if len(wanted) > 0 {
		return nil, input.At(file, first, "the table needs a header that names its columns, among them %s", strings.Join(wanted, " and "))
	}
	return nil, input.At(file, first, "the table needs a header that names its columns")
}

// tryHeader sets Header to a line, split by the separator that gives the most headings.
func (t *Reader) tryHeader(line string, wanted []string) (separator rune, ok bool) {
	most := 1
	for _, tried := range ",;\t" {
		t.open(strings.NewReader(line), tried)
		cells, _ := t.csv.Read() // a line that is not CSV is not the header either
		if headings := len(slices.DeleteFunc(slices.Clone(trim(cells)), func(cell string) bool { return cell == "" })); headings > most {
			most, separator, t.Header = headings, tried, cells
		}
	}
	return separator, most > 1 && !strings.HasPrefix(line, "# ") && (len(wanted) == 0 || slices.ContainsFunc(wanted, t.Has))
}

// Decode returns r as plain UTF-8, however it was saved. A file too long for a spreadsheet or an
// editor to have saved it is never held whole.
func Decode(r io.Reader, file string) (io.Reader, error) {
	const longest = 32 << 20
	r, err := text.Open(r)
	if err != nil {
		return nil, text.Fault(file, err)
	}
	top, err := io.ReadAll(io.LimitReader(r, longest))
	switch {
	case err != nil:
		return nil, text.Fault(file, err)
	case len(top) == longest:
		return io.MultiReader(bytes.NewReader(top), r), nil
	}
	content, err := text.Read(bytes.NewReader(top), file)
	return strings.NewReader(content), err
}

func (t *Reader) open(r io.Reader, separator rune) {
	t.csv = csv.NewReader(r)
	t.csv.Comma, t.csv.FieldsPerRecord, t.csv.ReuseRecord = separator, -1, true
	t.csv.TrimLeadingSpace = separator != '\t'
}

func trim(cells []string) []string {
	for i, cell := range cells {
		cells[i] = Restore(strings.TrimSpace(cell))
	}
	return cells
}

func (t *Reader) checkHeader() error {
	for i, name := range t.Header {
		if name != "" && t.Column(name) != i {
			return t.Errorf("two columns are named %s", text.Quote(name))
		}
	}
	return nil
}

// Column returns the position of a heading, in any case, or -1.
func (t *Reader) Column(name string) int {
	return slices.IndexFunc(t.Header, func(heading string) bool { return strings.EqualFold(heading, name) })
}

// Has reports whether there is a column of this name.
func (t *Reader) Has(name string) bool { return t.Column(name) >= 0 }

// Row returns the next row that is not blank, with a cell for each heading, or nil at the end.
// It is valid until the next call.
func (t *Reader) Row() ([]string, error) {
	for t.Header != nil {
		cells, err := t.csv.Read()
		if malformed, ok := errors.AsType[*csv.ParseError](err); ok {
			return nil, input.At(t.File, t.skipped+malformed.StartLine, "%w", malformed.Err)
		} else if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, text.Fault(t.File, err)
		}
		line, _ := t.csv.FieldPos(0)
		t.Line, cells = t.skipped+line, trim(cells)
		filled := func(cell string) bool { return cell != "" }
		switch named := min(len(cells), len(t.Header)); {
		case !slices.ContainsFunc(cells, filled):
		case slices.ContainsFunc(cells[named:], filled) || slices.ContainsFunc(t.Header[named:], filled):
			return nil, t.Errorf("the row has %d cells, and the header %d", len(cells), len(t.Header))
		default:
			return append(cells[:named], t.Header[named:]...), nil
		}
	}
	return nil, nil
}

// Number reads a finite number. Its decimal mark may be a comma where the separator is not.
func (t *Reader) Number(cell string) (float64, bool) {
	if t.csv.Comma != ',' && strings.Contains(cell, ",") {
		return text.Ungrouped(cell, ',')
	}
	return text.Ungrouped(cell, '.')
}

// Errorf blames the current line.
func (t *Reader) Errorf(format string, args ...any) error {
	return input.At(t.File, t.Line, format, args...)
}
