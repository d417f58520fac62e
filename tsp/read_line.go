package tsp

import (
	"github.com/nocross-solver/nocross/internal/files/pointline"
	"github.com/nocross-solver/nocross/internal/files/table"
	"github.com/nocross-solver/nocross/internal/files/text"
)

// isLineSource rules out a matrix, whose rows look like lines of coordinates.
func isLineSource(s source) bool {
	if s.opts.X+s.opts.Lat+s.opts.Costs != "" || !pointline.Recognise(s.text) {
		return false
	}
	g, err := s.split()
	return err == nil && !table.HoldsCosts(g)
}

// readLine reads a file that has an instance on each line, and only one line.
func readLine(s source) (*Instance, error) {
	lines := s.lines()
	lines.Next()
	if second := *lines; second.Next() {
		return nil, text.PastLimit(second.Errorf("%w", pointline.ErrSeveral))
	}
	coordinates, _, _ := pointline.Cut(lines.Text)
	points, err := pointline.Points[Point](coordinates, s.opts.MaxNodes)
	if err != nil {
		return nil, lines.Errorf("%w", err)
	}
	in, err := New(stem(s.file), Euclidean, points)
	if err != nil {
		return nil, lines.Errorf("%w", err)
	}
	return in, nil
}
