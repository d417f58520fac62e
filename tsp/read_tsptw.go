package tsp

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// The format of the instances that López-Ibáñez and Blum collected: the number of nodes, a row of the matrix for
// each with its service time included, and a row with the window of each.

// isTSPTWSource goes by the widths of the rows. With two nodes, that takes the number of rows too.
func isTSPTWSource(s source) bool {
	lines := s.lines()
	if s.opts.SkipLines != 0 || s.opts.X+s.opts.Y+s.opts.Lat+s.opts.Lon != "" || !lines.Next() {
		return false
	}
	n, err := strconv.Atoi(lines.Text)
	if err != nil || n < 2 || n > maxMatrixNodes {
		return false
	}
	for range n {
		if !lines.Next() || len(strings.Fields(lines.Text)) != n {
			return false
		}
	}
	if !lines.Next() || len(strings.Fields(lines.Text)) != 2 {
		return false
	}
	return n > 2 || lines.Next() && !lines.Next()
}

func readTSPTW(s source) (*Instance, error) {
	lines := s.lines()
	lines.Next()
	n, _ := strconv.Atoi(lines.Text)
	if n > s.opts.MaxNodes {
		return nil, text.PastLimit(lines.Errorf("there are %d nodes, above the limit of %d", n, s.opts.MaxNodes))
	}
	rows, windows := make([][]float64, 0, n), make([]Window, 0, n)
	unnamed := Instance{}
	for lines.Next() {
		row, err := numbersOf(lines, lines.Text)
		switch {
		case err != nil:
			return nil, err
		case len(rows) < n && slices.Min(row) < 0:
			return nil, lines.Errorf("a travel time is negative")
		case len(rows) < n:
			rows = append(rows, row)
			continue
		case len(windows) == n || len(row) != 2:
			return nil, lines.Errorf("after the matrix come %d rows with the earliest and the latest time, but here is %s", n, text.Quote(lines.Text))
		}
		windows = append(windows, Window{row[0], row[1]})
		if err := unnamed.checkTimes(len(windows)-1, windows[len(windows)-1], 0); err != nil {
			return nil, lines.Errorf("%w", err)
		}
	}
	if len(windows) < n {
		return nil, lines.Errorf("the file ends after %d of the %d windows", len(windows), n)
	}
	in, err := FromDistances(stemKeepingNumbers(s.file), rows)
	if err != nil {
		return nil, input.At(s.file, 0, "%w", err)
	}
	return in.WithSchedule(Schedule{Windows: windows})
}

// stemKeepingNumbers is stem for names such as rc201.0, whose last part is no extension.
func stemKeepingNumbers(path string) string {
	extension := path[strings.LastIndexByte(path, '.')+1:]
	if _, err := strconv.Atoi(extension); err == nil && extension != path {
		return stem(path) + "." + extension
	}
	return stem(path)
}

// numbersOf reads some or all of the current line.
func numbersOf(lines *text.Lines, fields string) (numbers []float64, err error) {
	for field := range strings.FieldsSeq(fields) {
		x, ok := text.Ungrouped(field, '.')
		if !ok {
			return nil, lines.Errorf("%s is not a number", text.Quote(field))
		}
		numbers = append(numbers, x)
	}
	return numbers, nil
}
