package costs

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// matrixKeys lists the keys that may hold a matrix, the default first.
func matrixKeys() []string {
	return []string{"durations", "distances", "time_matrix", "distance_matrix", "costs", "matrix"}
}

// isJSON looks for a key with rows under it, for a refusal by OSRM, or for bare rows with a diagonal.
func isJSON(s string, opts Options) bool {
	s = strings.TrimSpace(s)
	if opensRows(s) && strings.Contains(s[:min(len(s), topBytes)], "],") {
		return opts.Form == Matrix || hasJSONDiagonal(s)
	}
	if !strings.HasPrefix(s, "{") {
		return false
	}
	for _, key := range matrixKeys() {
		if _, value, ok := strings.Cut(s, `"`+key+`"`); ok && opensRows(strings.TrimLeft(value, ": \t\n")) {
			return true
		}
	}
	return len(s) < 1000 && strings.Contains(s, `"code"`) && strings.Contains(s, `"message"`)
}

func opensRows(s string) bool {
	rest, ok := strings.CutPrefix(s, "[")
	return ok && strings.HasPrefix(strings.TrimLeft(rest, " \t\n"), "[")
}

// hasJSONDiagonal tells rows of costs from a list of points, which have at most three coordinates.
func hasJSONDiagonal(s string) bool {
	rows := strings.SplitN(s[1:], "]", 5)
	width := strings.Count(rows[0], ",") + 1
	if width < 3 || len(rows) < 5 || width == 3 && strings.TrimSpace(rows[3]) != "" {
		return false
	}
	for i, r := range rows[:3] {
		cell := strings.TrimSpace(row{cells: strings.Split(strings.TrimLeft(r, ",[ \t\n"), ",")}.cell(i))
		if x, ok := number(cell); !IsNoWay(cell) && (!ok || x != 0) {
			return false
		}
	}
	return true
}

// response holds the parts of OSRM's answer other than the matrices.
type response struct {
	Code, Message         string
	Sources, Destinations []waypoint
	Names                 []string
}

type waypoint struct {
	Name     string
	Location []json.Number // longitude, latitude
}

// UnmarshalJSON passes over the bare numbers that stand for waypoints in a request.
func (w *waypoint) UnmarshalJSON(data []byte) error {
	type plain waypoint
	if data[0] != '{' {
		return nil
	}
	return json.Unmarshal(data, (*plain)(w))
}

func readJSON(s, file string, opts Options) (t Table, err error) {
	if strings.HasPrefix(strings.TrimSpace(s), "[") {
		t.Costs, err = readJSONRows(s, file, opts)
		return t, err
	}
	var r response
	var values map[string]json.RawMessage
	// Python writes these words, which JSON lacks. In a name they have no space or comma before them.
	data := []byte(strings.NewReplacer(", Infinity", ",null", "[Infinity", "[null", ", NaN", ",null", "[NaN", "[null").Replace(s))
	if err := cmp.Or(json.Unmarshal(data, &values), json.Unmarshal(data, &r)); err != nil {
		line := 0
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			line = 1 + strings.Count(string(data[:syntax.Offset]), "\n")
		}
		return t, input.At(file, line, "the JSON is faulty: %w", err)
	}
	keys := slices.DeleteFunc(matrixKeys(), func(key string) bool { return !opensRows(string(values[key])) })
	switch {
	case len(keys) == 0 && r.Code != "":
		return t, input.At(file, 0, "this is a routing service's refusal, and holds no costs: %s, %s", text.Quote(r.Code), text.Quote(r.Message))
	case len(keys) == 0:
		return t, input.At(file, 0, "the matrix must stand at the top level of the JSON, under one of the keys %s", strings.Join(matrixKeys(), ", "))
	case opts.Column != "" && !opensRows(string(values[opts.Column])):
		return t, input.At(file, 0, "--cost-column %q is not among the file's matrices: %s", opts.Column, strings.Join(keys, ", "))
	case opts.Column == "" && len(keys) > 1:
		t.Warnings = append(t.Warnings, fmt.Sprintf("the costs are the %s; for the %s, pass --cost-column %[2]s", keys[0], keys[1]))
	}
	if t.Costs, err = readJSONRows(string(values[cmp.Or(opts.Column, keys[0])]), file, opts); err != nil {
		return t, err
	}
	return t, r.describe(&t, file)
}

// readJSONRows splits the rows itself: encoding/json would read null as 0, and is slow at this.
func readJSONRows(s, file string, opts Options) (rows [][]float64, err error) {
	p := parser{file: file, mark: '.'}
	rest, more := strings.TrimSpace(strings.TrimSpace(s)[1:]), true
	for more {
		var cells string
		if cells, rest, more = strings.Cut(rest, "]"); !more || !strings.HasPrefix(cells, "[") {
			return nil, input.At(file, 0, "row %d of the matrix is not a list in brackets: is the file cut short?", len(rows)+1)
		}
		if max(len(rows), strings.Count(cells, ",")) >= opts.MaxNodes {
			return nil, tooMany(file, 0, opts.MaxNodes)
		}
		var costs []float64
		for cell := range strings.SplitSeq(cells[1:], ",") {
			x, err := p.cost(cmp.Or(strings.Trim(cell, " \t\n\""), ","), 0)
			if len(costs) == len(rows) {
				x = math.NaN() // anything may stand on the diagonal
			} else if err != nil {
				return nil, input.At(file, 0, "row %d of the matrix: %w", len(rows)+1, errors.Unwrap(err))
			}
			costs = append(costs, x)
		}
		rows = append(rows, costs)
		rest = strings.TrimLeft(rest, ", \t\n")
		more = rest != "]"
	}
	for a, costs := range rows {
		if len(costs) != len(rows) {
			return nil, input.At(file, 0, "the matrix has %d rows, but row %d has %d costs: a round needs the costs from every stop to every other",
				len(rows), a+1, len(costs))
		}
	}
	return rows, nil
}

// describe adds the names and places of the stops.
func (r response) describe(t *Table, file string) error {
	n := len(t.Costs)
	if len(r.Sources) == n && len(r.Destinations) == n {
		for i, w := range r.Sources {
			from, placed := w.place()
			if to, ok := r.Destinations[i].place(); placed && ok && from != to {
				return input.At(file, 0, "source %d and destination %[1]d are different places: a round needs the same stops as both", i+1)
			}
		}
	}
	if len(r.Names) != n && len(r.Sources) == n {
		r.Names = nil
		for _, w := range r.Sources {
			r.Names = append(r.Names, w.Name)
		}
	}
	if len(r.Names) == n {
		t.Names = stopNames(r.Names)
	}
	for _, w := range r.Sources {
		if place, ok := w.place(); ok {
			t.Places = append(t.Places, place)
		}
	}
	if len(t.Places) != n || len(r.Sources) != n {
		t.Places = nil
	}
	return nil
}

func (w waypoint) place() (place [2]float64, ok bool) {
	if len(w.Location) != 2 {
		return place, false
	}
	lon, errLon := w.Location[0].Float64()
	lat, errLat := w.Location[1].Float64()
	return [2]float64{lon, lat}, errLon == nil && errLat == nil && math.Abs(lon) <= 180 && math.Abs(lat) <= 90
}
