// Package pointline reads and writes the format of work on learned solvers, which goes back to
// the Pointer Networks of Vinyals, Fortunato and Jaitly (2015). Each line is an instance:
//
//	x1 y1 x2 y2 ... xn yn output 1 3 2 ... 1
//
// The word output and the tour are optional. The tour counts from 1, and repeats its first node.
package pointline

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
)

const keyword = "output"

// ErrSeveral refuses a file of several lines where one instance is needed.
var ErrSeveral = errors.New("the file has an instance on each line, and one is needed here; " +
	"if it is a table of points, pass ReadOptions.X and ReadOptions.Y")

// Point is a place in the plane.
type Point = struct{ X, Y float64 }

// Recognise reports whether the top of a file is in this format. It goes by most of the first
// lines, so that a faulty one does not hide the rest. A matrix looks the same: rule that out first.
func Recognise(top string) bool {
	// No table of points has as many columns as a long line, so that may be faulty or cut short.
	const sample, fewestPoints, long = 16, 3, 20
	lines := text.NewLines(top, "")
	var widths, firsts []int
	seen, headings := 0, 0
	for ; seen < sample && lines.Next(); seen++ {
		coordinates, _, solved := Cut(lines.Text)
		numbers, rest := leadingNumbers(coordinates)
		switch {
		case solved && numbers >= 2 && rest == 0:
			return true
		case numbers >= 2*fewestPoints && (numbers%2 == 0 || numbers >= long) && rest == 0:
			first, _ := strconv.Atoi(strings.Fields(coordinates)[0])
			widths, firsts = append(widths, numbers), append(firsts, first)
		case len(widths) == 0 && numbers == 0:
			headings = rest
		}
	}
	return len(widths) > 0 && 2*len(widths) >= seen && widths[0] != headings && (widths[0] >= long || !counts(firsts))
}

// leadingNumbers counts the fields up to the first that is no number, and those from there on.
func leadingNumbers(s string) (numbers, rest int) {
	for field := range strings.FieldsSeq(s) {
		if _, ok := text.Ungrouped(field, '.'); ok && rest == 0 {
			numbers++
		} else {
			rest++
		}
	}
	return numbers, rest
}

// counts reports whether a column numbers the rows, as in a table of points with further columns.
func counts(column []int) bool {
	for i, x := range column {
		if x != column[0]+i {
			return false
		}
	}
	return len(column) > 1
}

// Cut parts a line's coordinates from its tour, and reports whether it has the word between them.
func Cut(line string) (coordinates, tour string, solved bool) {
	coordinates, tour, solved = strings.Cut(line, keyword)
	return strings.TrimSpace(coordinates), strings.TrimSpace(tour), solved
}

// Points reads the coordinates of a line, and refuses more points than the limit.
func Points[P ~Point](coordinates string, limit int) ([]P, error) {
	var numbers []float64
	for field := range strings.FieldsSeq(coordinates) {
		x, ok := text.Ungrouped(field, '.')
		switch {
		case !ok:
			return nil, fmt.Errorf("the coordinate %s is not a finite number", text.Quote(field))
		case len(numbers) == 2*limit:
			return nil, text.PastLimit(fmt.Errorf("the line has more points than the limit of %d nodes", limit))
		}
		numbers = append(numbers, x)
	}
	if len(numbers) == 0 {
		return nil, errors.New("the line has no coordinates")
	}
	if len(numbers)%2 != 0 {
		return nil, fmt.Errorf("the line has %d coordinates, but each point needs an x and a y", len(numbers))
	}
	points := make([]P, 0, len(numbers)/2)
	for xy := range slices.Chunk(numbers, 2) {
		points = append(points, P{X: xy[0], Y: xy[1]})
	}
	return points, nil
}

// Coordinates returns what [Points] reads back exactly.
func Coordinates[P ~Point](points []P) string {
	var line []byte
	for _, p := range points {
		line = append(strconv.AppendFloat(line, Point(p).X, 'g', -1, 64), ' ')
		line = append(strconv.AppendFloat(line, Point(p).Y, 'g', -1, 64), ' ')
	}
	return strings.TrimSpace(string(line))
}

// Line returns a whole line, with its end. The tour counts from 0, and may be empty. An open path
// does not repeat its first node.
func Line(coordinates string, tour []int, closed bool) []byte {
	line := []byte(coordinates)
	if len(tour) > 0 {
		line = append(line, " "+keyword...)
		if closed {
			tour = append(slices.Clip(tour), tour[0])
		}
	}
	for _, v := range tour {
		line = strconv.AppendInt(append(line, ' '), int64(v+1), 10)
	}
	return append(line, '\n')
}
