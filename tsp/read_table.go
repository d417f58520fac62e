package tsp

import (
	"math"

	"github.com/nocross-solver/nocross/internal/files/coords"
	"github.com/nocross-solver/nocross/internal/files/places"
	"github.com/nocross-solver/nocross/internal/input"
)

func (o ReadOptions) forTable() coords.Options {
	return coords.Options{
		MaxNodes: o.MaxNodes, X: o.X, Y: o.Y, Lat: o.Lat, Lon: o.Lon, Name: o.Name,
		Separator: o.Separator, Decimal: o.Decimal, SkipLines: o.SkipLines, MetricChosen: o.Metric != "",
	}
}

func readTable(s source) (*Instance, error) { return s.readStops(coords.Read) }

func isPlacesSource(s source) bool { return s.opts.SkipLines == 0 && places.Recognise(s.text) }

func readPlaces(s source) (*Instance, error) { return s.readStops(places.Read) }

func (s source) readStops(read func(text, file string, opts coords.Options) (coords.Table, error)) (*Instance, error) {
	t, err := read(s.text, s.file, s.opts.forTable())
	if err != nil {
		return nil, err
	}
	metric := Euclidean
	if t.Geographic {
		metric = GreatCircle
	}
	nodes := Instance{name: stem(s.file), given: make([]Point, len(t.Stops)), other: t.Other, warnings: t.Warnings}
	if t.Named {
		nodes.names = make([]string, len(t.Stops))
	}
	for i, stop := range t.Stops {
		nodes.given[i] = (Point{stop.X, stop.Y})
		if t.Named {
			nodes.names[i] = stop.Name
		}
		if err := metric.check(nodes.given[i]); err != nil {
			return nil, input.At(s.file, stop.Line, "%w%s", err, likelyCause(metric, nodes.given[i]))
		}
	}
	in, err := placed(nodes, metric)
	if err != nil {
		return nil, input.At(s.file, 0, "%w", err)
	}
	return in, nil
}

// likelyCause explains a place that is not on the Earth.
func likelyCause(metric Metric, p Point) string {
	switch {
	case metric != GreatCircle:
		return ""
	case metric.check(Point{p.Y, p.X}) == nil:
		return ": the latitude and longitude may be swapped"
	case math.Abs(p.Y) <= 90 && 0 < p.X && p.X <= 360:
		return ": take 360 off the longitudes above 180"
	}
	return ": a decimal mark may be lost, or these may be the x and y of a projection"
}
