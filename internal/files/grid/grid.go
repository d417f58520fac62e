// Package grid is the one form that every table-like source is brought to: rows of cells, each with
// its line. Text is split into a grid here, and packages records and workbook make one of other
// files. None of them says what the cells mean: package table decides that.
package grid

import (
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/input"
)

// Row is a record of a file.
type Row struct {
	Cells []string // trimmed, without the empty ones at the end
	Width int      // with those
	Line  int      // in the file, from 1
	Index int      // in the grid, from 0
	// Marker is the comment sign that the line starts with, and any space after it. Cells holds the rest.
	Marker string
}

// NewRow takes the empty cells off the end.
func NewRow(cells []string, line int) Row {
	r := Row{Cells: cells, Width: len(cells), Line: line}
	for len(r.Cells) > 0 && r.Cells[len(r.Cells)-1] == "" {
		r.Cells = r.Cells[:len(r.Cells)-1]
	}
	return r
}

// Cell is empty for a column that the row does not have.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Has reports whether some cell passes a test.
func (r Row) Has(test func(string) bool) bool { return slices.ContainsFunc(r.Cells, test) }

// IsBlank includes the rules that Markdown and databases draw: ---+---, |:---|---|, ```.
func (r Row) IsBlank() bool {
	return !r.Has(func(cell string) bool {
		return cell != "" && (len(cell) < len("---") || strings.Trim(cell, "-=+:|`") != "")
	})
}

// Unmarked takes the comment sign for the start of a name, as in "#1 Depot".
func (r Row) Unmarked() Row {
	if r.Marker != "" {
		r.Cells, r.Marker = slices.Concat([]string{r.Marker + r.Cell(0)}, r.Cells[min(1, len(r.Cells)):]), ""
	}
	return r
}

// Content is what a format itself says that a grid holds.
type Content int

// Under OnGlobe and InPlane, the first two columns are the longitude and latitude, or x and y.
const (
	Unstated Content = iota
	OnGlobe
	InPlane
	Matrix
)

// Grid is rows that can be walked more than once. Only its top is held in memory.
type Grid struct {
	File      string
	Separator rune // of a text, where a space stands for any run of white space; otherwise 0
	// Keyed says that the first row has the keys of records, if any, and that every other row is a record.
	Keyed   bool
	Content Content
	Stops   Stops // what stands beside a Matrix

	Top   []Row // the first rows, by which the grid is judged
	Whole bool  // Top is all of them
	Err   error // what cut Top short
	// Warnings are the source's. They are complete once the rows have been walked to their end.
	Warnings []string
	// Rows walks all the rows, which an error ends.
	Rows iter.Seq2[Row, error]
}

// Stops describes the stops of a matrix. Any field may be missing.
type Stops struct {
	Names     []string
	Found     bool         // Names are those of the roads that a service found, and not the user's
	Places    [][2]float64 // longitude and latitude
	Seconds   float64      // in one unit of cost, if the costs are times
	Distances bool         // the costs are lengths
}

// Load gives the grid its rows, and takes their top.
func (g *Grid) Load(rows iter.Seq2[Row, error]) *Grid { return g.load(rows, 1000, 2<<20) }

func (g *Grid) load(rows iter.Seq2[Row, error], mostRows, mostBytes int) *Grid {
	g.Top, g.Whole, g.Err = nil, false, nil
	g.Rows = func(yield func(Row, error) bool) {
		index := -1
		rows(func(r Row, err error) bool {
			index++
			r.Index = index
			return yield(r, err)
		})
	}
	plain, size := 0, 0
	for r, err := range g.Rows {
		if err != nil || plain > mostRows || size > mostBytes && plain >= 8 {
			g.Err = err
			return g
		}
		if r.Marker == "" {
			plain++
		} else if len(g.Top) >= 2*mostRows {
			continue
		}
		g.Top = append(g.Top, r)
		for _, cell := range r.Cells {
			size += len(cell) + 1
		}
	}
	g.Whole = true
	return g
}

// Map returns a view of the rows that change keeps, as it leaves them. It has its own warnings.
func (g *Grid) Map(change func(Row) (Row, bool)) *Grid {
	view := *g
	view.Top, view.Warnings, view.Rows = nil, nil, func(yield func(Row, error) bool) {
		g.Rows(func(r Row, err error) bool {
			r, ok := change(r)
			return !ok && err == nil || yield(r, err)
		})
	}
	for _, r := range g.Top {
		if r, ok := change(r); ok {
			view.Top = append(view.Top, r)
		}
	}
	return &view
}

// From returns a view of the rows from the one with the given index.
func (g *Grid) From(index int) *Grid {
	return g.Map(func(r Row) (Row, bool) { return r, r.Index >= index })
}

// Spaced reports whether the cells were split at spaces, so that none is empty, and a name may be several.
func (g *Grid) Spaced() bool { return g.Separator == ' ' }

// Errorf blames a line of the file.
func (g *Grid) Errorf(line int, format string, args ...any) error {
	return input.At(g.File, line, format, args...)
}

// Warnf adds a warning, about a line unless that is 0, and only once.
func (g *Grid) Warnf(line int, format string, args ...any) {
	if warning := Warning(line, format, args...); !slices.Contains(g.Warnings, warning) {
		g.Warnings = append(g.Warnings, warning)
	}
}

// Warning words a doubt about a line, or for 0 about the whole file.
func Warning(line int, format string, args ...any) string {
	if line > 0 {
		format = fmt.Sprintf("line %d: %s", line, format)
	}
	return fmt.Sprintf(format, args...)
}

// Reader carries a grid that a command has unpacked into a function that takes a file.
type Reader struct{ *Grid }

// Read finds no bytes.
func (Reader) Read([]byte) (int, error) { return 0, io.EOF }

// Text returns the rows on their own lines, with tabs between the cells.
func (g *Grid) Text() (string, error) {
	var out strings.Builder
	line := 1
	for r, err := range g.Rows {
		if err != nil {
			return "", err
		}
		out.WriteString(strings.Repeat("\n", max(0, r.Line-line)) + r.Marker + strings.ReplaceAll(strings.Join(r.Cells, "\t"), "\n", " "))
		line = r.Line
	}
	return out.String(), nil
}
