package grid

import (
	"errors"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// MaxColumns is the most that a table of stops may have.
const MaxColumns = 1000

// Store holds rows under headings. It takes little more memory than their text, and holds on to
// no part of the file.
type Store struct {
	Headings []string
	// Separator is that of the grid that the rows came from.
	Separator rune

	packed  []byte // the cells, each ended by a zero byte
	rows    []span
	columns map[string]int // by heading
}

type span struct{ end, line int32 }

// Len returns the number of rows.
func (s *Store) Len() int { return len(s.rows) }

// Line returns where a row starts in its file.
func (s *Store) Line(i int) int { return int(s.rows[i].line) }

// Row returns a cell for each heading.
func (s *Store) Row(i int) []string {
	cells := s.row(i)
	return append(cells, make([]string, len(s.Headings)-len(cells))...)
}

func (s *Store) row(i int) []string {
	var start int32
	if i > 0 {
		start = s.rows[i-1].end
	}
	cells := strings.Split(string(s.packed[start:s.rows[i].end]), "\x00")
	return cells[:len(cells)-1]
}

// Add appends a row, and a blank heading for each new column.
func (s *Store) Add(cells []string, line int) error {
	s.Headings = append(s.Headings, make([]string, max(0, len(cells)-len(s.Headings)))...)
	if cap(s.packed)-len(s.packed) < 1<<10 {
		s.packed = slices.Grow(s.packed, len(s.packed)+2<<10) // append alone would copy it five times over
	}
	for _, cell := range cells {
		s.packed = append(append(s.packed, strings.ReplaceAll(cell, "\x00", "")...), 0)
	}
	s.rows = append(s.rows, span{int32(len(s.packed)), int32(line)})
	switch {
	case len(s.Headings) > MaxColumns:
		return text.PastLimit(errors.New("the points have more than the limit of 1000 fields"))
	case len(s.packed) > 2*text.MaxSize:
		return errors.New("as a table, the stops and their columns take more than the limit of 512 MiB")
	}
	return nil
}

// Column returns the position of a heading, which it adds if it is new.
func (s *Store) Column(heading string) int {
	column, ok := s.columns[heading]
	if !ok {
		if s.columns == nil {
			s.columns = map[string]int{}
		}
		column, heading = len(s.Headings), strings.Clone(heading)
		s.columns[heading], s.Headings = column, append(s.Headings, heading)
	}
	return column
}

// Rows yields the headings and then the rows, for a grid that is Keyed. There must be a row.
func (s *Store) Rows(yield func(Row, error) bool) {
	for i, more := 0, yield(NewRow(s.Headings, s.Line(0)), nil); more && i < s.Len(); i++ {
		more = yield(NewRow(s.row(i), s.Line(i)), nil)
	}
}
