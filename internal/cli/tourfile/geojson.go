package tourfile

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/nocross-solver/nocross/internal/draw/dateline"
	"github.com/nocross-solver/nocross/tsp"
)

type position [2]float64 // longitude, latitude

type feature[C, P any] struct {
	Type     string `json:"type"`
	Geometry struct {
		Type        string `json:"type"`
		Coordinates C      `json:"coordinates"`
	} `json:"geometry"`
	Properties P `json:"properties"`
}

func writeFeature[C, P any](out *bufio.Writer, kind string, coordinates C, properties P) error {
	f := feature[C, P]{Type: "Feature", Properties: properties}
	f.Geometry.Type, f.Geometry.Coordinates = kind, coordinates
	line, err := encode(f)
	fmt.Fprint(out, line)
	return err
}

type routeProperties struct {
	Name   string  `json:"name"`
	Status string  `json:"status"`
	Length float64 `json:"length"`
}

type stopProperties struct {
	Order  int    `json:"order"`
	Node   int    `json:"node"`
	Name   string `json:"name,omitempty"`
	fields []Field
}

// MarshalJSON puts the fields after the other properties, in their order.
func (p stopProperties) MarshalJSON() ([]byte, error) {
	type plain stopProperties
	object, err := encode(plain(p))
	object = strings.TrimSuffix(object, "}")
	for _, f := range p.fields {
		heading, _ := encode(f.Heading) // any text has an encoding
		text, _ := encode(f.Text)
		object += "," + heading + ":" + text
	}
	return []byte(object + "}"), err
}

func encode[T any](value T) (string, error) {
	var line strings.Builder
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return strings.TrimSuffix(line.String(), "\n"), err
}

// writeGeoJSON writes the route, then a point for each stop.
func (r Route) writeGeoJSON(w io.Writer) (err error) {
	out, places := bufio.NewWriter(w), r.Instance.Coordinates()
	fmt.Fprint(out, `{"type":"FeatureCollection","features":[`)
	for k, part := range r.parts() {
		if k > 0 {
			fmt.Fprint(out, ",")
		}
		route := routeProperties{part.title(), part.Status, part.Length}
		if lines := part.lines(places); len(lines) == 1 {
			err = errors.Join(err, writeFeature(out, "LineString", lines[0], route))
		} else {
			err = errors.Join(err, writeFeature(out, "MultiLineString", lines, route))
		}
	}
	others := otherColumns(r.Instance)
	for i := 0; i < len(r.Tour) && err == nil; i++ {
		v := r.Tour[i]
		fmt.Fprint(out, ",")
		err = writeFeature(out, "Point", position{places[v].X, places[v].Y}, stopProperties{i + 1, v + 1, r.name(v), r.fields(i, others)})
	}
	if err != nil {
		return err
	}
	fmt.Fprintln(out, "]}")
	return out.Flush()
}

// lines returns the route, cut at longitude 180 as RFC 7946 asks.
func (r Route) lines(places []tsp.Point) [][]position {
	var route []tsp.Point
	for _, v := range r.visits() {
		route = append(route, places[v])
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
