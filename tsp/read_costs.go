package tsp

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/files/costs"
	"github.com/nocross-solver/nocross/internal/files/pointline"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

func (o ReadOptions) forCosts() costs.Options {
	return costs.Options{
		MaxNodes: min(o.MaxNodes, maxMatrixNodes), Form: costs.Form(o.Costs), Column: o.CostColumn,
		Separator: o.Separator, Decimal: o.Decimal, SkipLines: o.SkipLines,
	}
}

// choosesPoints reports whether the user has named columns of coordinates.
func (o ReadOptions) choosesPoints() bool { return o.X+o.Y+o.Lat+o.Lon != "" }

func isCostsSource(s source) bool {
	return s.opts.Costs != "" || !s.opts.choosesPoints() && costs.Recognise(s.text, s.opts.forCosts())
}

func readCosts(s source) (*Instance, error) {
	t, err := costs.Read(s.text, s.file, s.opts.forCosts())
	if err != nil {
		return nil, err
	}
	in, err := FromDistances(stem(s.file), t.Costs)
	if err != nil {
		return nil, input.At(s.file, 0, "%w", err)
	}
	for _, place := range t.Places {
		in.given = append(in.given, Point{place[0], place[1]})
	}
	in.names, in.mapped, in.warnings = t.Names, t.Places != nil, slices.Concat(t.Warnings, in.warnings)
	return in, nil
}

func isLineSource(s source) bool { return !s.opts.choosesPoints() && pointline.Recognise(s.text) }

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
