package tsp

import (
	"github.com/nocross-solver/nocross/internal/files/coords"
	"github.com/nocross-solver/nocross/internal/input"
)

func (o ReadOptions) forTable() coords.Options {
	return coords.Options{
		MaxNodes: o.MaxNodes, X: o.X, Y: o.Y, Lat: o.Lat, Lon: o.Lon, Name: o.Name,
		Separator: o.Separator, Decimal: o.Decimal, SkipLines: o.SkipLines,
	}
}

func readTable(s source) (*Instance, error) {
	t, err := coords.Read(s.text, s.file, s.opts.forTable())
	if err != nil {
		return nil, err
	}
	metric := Euclidean
	if t.Geographic {
		metric = GreatCircle
	}
	points, names := make([]Point, len(t.Stops)), make([]string, len(t.Stops))
	for i, stop := range t.Stops {
		points[i], names[i] = Point{stop.X, stop.Y}, stop.Name
		if err := metric.check(points[i]); err != nil {
			return nil, input.At(s.file, stop.Line, "%w", err)
		}
	}
	in, err := New(stem(s.file), metric, points)
	if err != nil {
		return nil, input.At(s.file, 0, "%w", err)
	}
	if t.Named {
		in.names = names
	}
	in.warnings = t.Warnings
	return in, nil
}
