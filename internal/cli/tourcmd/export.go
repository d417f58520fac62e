package tourcmd

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/draw/dateline"
	"github.com/nocross-solver/nocross/internal/files/csvfile"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// writeSol writes Concorde's format: the count, then the nodes from 0.
func (r report) writeSol(w io.Writer) error {
	_, err := fmt.Fprintf(w, "%d\n%s\n", len(r.Tour), strings.Trim(fmt.Sprint(r.Tour), "[]"))
	return err
}

// writeCSV lists each stop once, so that the file serves again as an instance and as a tour.
func (r report) writeCSV(w io.Writer) error {
	header := []string{"order", "node"}
	if r.in.Names() != nil {
		header = append(header, "name")
	}
	places := r.in.Coordinates()
	switch {
	case r.in.Geographic():
		header = append(header, "longitude", "latitude")
	case places != nil:
		header = append(header, "x", "y")
	}
	rows := [][]string{append(header, "distance_to_next")}
	legs := r.round.Legs(r.Tour)
	for i, v := range r.Tour {
		row := []string{strconv.Itoa(i + 1), strconv.Itoa(v + 1)}
		if r.in.Names() != nil {
			row = append(row, r.name(v))
		}
		if places != nil {
			row = append(row, exact(places[v].X).String(), exact(places[v].Y).String())
		}
		distance := ""
		if i < len(legs) {
			distance = exact(r.in.Distance(v, legs[i].B)).String()
		}
		rows = append(rows, append(row, distance))
	}
	return csvfile.Write(w, rows)
}

type position [2]float64 // longitude, latitude

type feature[C, P any] struct {
	Type     string `json:"type"`
	Geometry struct {
		Type        string `json:"type"`
		Coordinates C      `json:"coordinates"`
	} `json:"geometry"`
	Properties P `json:"properties"`
}

func newFeature[C, P any](kind string, coordinates C, properties P) feature[C, P] {
	f := feature[C, P]{Type: "Feature", Properties: properties}
	f.Geometry.Type, f.Geometry.Coordinates = kind, coordinates
	return f
}

type routeProperties struct {
	Name   string       `json:"name"`
	Status solve.Status `json:"status"`
	Length float64      `json:"length"`
}

type stopProperties struct {
	Order int    `json:"order"`
	Node  int    `json:"node"`
	Name  string `json:"name,omitempty"`
}

// writeGeoJSON writes the route, then a point for each stop.
func (r report) writeGeoJSON(w io.Writer) error {
	places := r.in.Coordinates()
	route := routeProperties{r.in.Name(), r.Status, r.round.Length(r.Tour)}
	var features []any
	if lines := r.lines(places); len(lines) == 1 {
		features = append(features, newFeature("LineString", lines[0], route))
	} else {
		features = append(features, newFeature("MultiLineString", lines, route))
	}
	for i, v := range r.Tour {
		features = append(features, newFeature("Point", position{places[v].X, places[v].Y}, stopProperties{i + 1, v + 1, r.name(v)}))
	}
	return kit.PrintJSON(w, struct {
		Type     string `json:"type"`
		Features []any  `json:"features"`
	}{"FeatureCollection", features})
}

// lines returns the route, cut at longitude 180 as RFC 7946 asks.
func (r report) lines(places []tsp.Point) [][]position {
	route := []tsp.Point{places[r.Tour[0]]}
	for _, leg := range r.round.Legs(r.Tour) {
		route = append(route, places[leg.B])
	}
	var lines [][]position
	for _, points := range dateline.Cut(route) {
		line := make([]position, len(points))
		for i, p := range points {
			line[i] = position{p.X, p.Y}
		}
		lines = append(lines, line)
	}
	return lines
}
