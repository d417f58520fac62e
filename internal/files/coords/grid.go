package coords

import (
	"errors"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// Grid is rows of text under headings. It takes little more memory than the text itself, and
// holds on to no part of the file.
type Grid struct {
	Headings []string

	packed []byte // the cells, each ended by a zero byte, which no text holds
	rows   []span

	open    []string       // the row that Set fills
	columns map[string]int // by heading, for Set
}

type span struct{ end, line int32 }

// Len returns the number of rows.
func (g *Grid) Len() int { return len(g.rows) }

// Row returns a cell for each heading.
func (g *Grid) Row(i int) []string {
	cells := g.row(i).cells
	return append(cells, make([]string, len(g.Headings)-len(cells))...)
}

// Line returns where a row starts in its file.
func (g *Grid) Line(i int) int { return int(g.rows[i].line) }

func (g *Grid) row(i int) row {
	var start int32
	if i > 0 {
		start = g.rows[i-1].end
	}
	cells := strings.Split(string(g.packed[start:g.rows[i].end]), "\x00")
	return row{cells: cells[:len(cells)-1], line: int(g.rows[i].line)}
}

func (g *Grid) add(r row) error {
	cells := r.cells
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	if cap(g.packed)-len(g.packed) < 1<<10 {
		g.packed = slices.Grow(g.packed, len(g.packed)+2<<10) // append alone would copy it five times over
	}
	for _, cell := range cells {
		g.packed = append(append(g.packed, cell...), 0)
	}
	if len(g.packed) > 2*text.MaxSize {
		return errors.New("as a table, the stops and their columns take more than the limit of 512 MiB")
	}
	g.rows = append(g.rows, span{int32(len(g.packed)), int32(r.line)})
	return nil
}

// Set fills a cell of the next row. A new heading adds a column.
func (g *Grid) Set(heading, cell string) error {
	column, ok := g.columns[heading]
	if !ok {
		if column = len(g.Headings); column >= maxColumns {
			return errTooWide
		}
		if g.columns == nil {
			g.columns = map[string]int{}
		}
		heading = strings.Clone(heading)
		g.columns[heading], g.Headings = column, append(g.Headings, heading)
	}
	return g.SetAt(column, cell)
}

// SetAt fills a cell of the next row by its position.
func (g *Grid) SetAt(column int, cell string) error {
	if column >= maxColumns {
		return errTooWide
	}
	for len(g.Headings) <= column {
		g.Headings = append(g.Headings, "")
	}
	if len(g.open) <= column {
		g.open = slices.Grow(g.open, column+1-len(g.open))[:column+1]
	}
	g.open[column] = strings.TrimSpace(strings.ReplaceAll(cell, "\x00", ""))
	return nil
}

// EndRow adds the cells that were set as a row, which starts on the given line of its file.
func (g *Grid) EndRow(line int) error {
	err := g.add(row{cells: g.open, line: line})
	clear(g.open)
	g.open = g.open[:0]
	return err
}
