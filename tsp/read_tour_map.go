package tsp

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/coords"
	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/records"
	"github.com/nocross-solver/nocross/internal/input"
)

// isMap reports whether a tour is GPX, KML or GeoJSON, by its top alone.
func isMap(s string) bool {
	top := s[:min(len(s), 4096)]
	return records.Recognise(s) && (!records.IsJSON(s) && strings.Contains(top, "<") || strings.Contains(top, `"geometry"`) || strings.Contains(top, `"FeatureCollection"`))
}

// fromMap knows the nodes by their places, and those that share a place by their names.
func (t *tourReader) fromMap(g *grid.Grid) (Tour, error) {
	if !t.in.Geographic() {
		return nil, input.At(t.file, 0, "this is a map, but the instance has no latitudes and longitudes")
	}
	layout, err := coords.Find(g, coords.Options{MaxNodes: t.limit})
	if err != nil {
		return nil, err
	}
	table, err := layout.Read()
	if err != nil {
		return nil, err
	}
	key := func(p Point) Point {
		if p.X == 180 {
			p.X = -180
		}
		return p
	}
	waiting := make(map[Point][]int, t.in.n)
	for v, p := range t.in.Coordinates() {
		waiting[key(p)] = append(waiting[key(p)], v)
	}
	for _, stop := range table.Stops {
		place := key(Point{stop.X, stop.Y})
		nodes := waiting[place]
		// A plan comes back to its depot.
		if t.in.variant.fleet != nil && len(t.numbers) > 0 && place == key(Point{table.Stops[0].X, table.Stops[0].Y}) && stop.Name == table.Stops[0].Name {
			t.numbers = append(t.numbers, numbered{t.numbers[0].value, stop.Line})
			continue
		}
		if len(nodes) == 0 {
			return nil, input.At(t.file, stop.Line, "the instance has no stop left to visit at the latitude %v and longitude %v", stop.Y, stop.X)
		}
		at := max(0, slices.IndexFunc(nodes, func(v int) bool { return t.in.label(v) == stop.Name }))
		nodes[0], nodes[at] = nodes[at], nodes[0]
		t.numbers, waiting[place] = append(t.numbers, numbered{nodes[0] + 1, stop.Line}), nodes[1:]
	}
	return t.resolve(t.countedFrom(1))
}

// label is what a map calls a node: its name, or else its number.
func (in *Instance) label(v int) string {
	if in.names != nil && in.names[v] != "" {
		return in.names[v]
	}
	return strconv.Itoa(v + 1)
}
