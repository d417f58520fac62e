package records

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/jsontext"
	"github.com/nocross-solver/nocross/internal/files/text"
)

// measures are the keys under which OSRM, GraphHopper, Valhalla, Google and their kin give a matrix,
// or a cost in each of its cells. The default comes first.
var measures = strings.Fields("durations distances time_matrix distance_matrix costs matrix duration time distance times weights duration_in_traffic")

// object holds the members of one, since each search of the text would pass over whole matrices.
type object map[string]jsontext.Value

func objectOf(v jsontext.Value) object {
	o := object{}
	for key, member := range v.Members() {
		o[key] = member
	}
	return o
}

// matrix is rows of costs, or of objects that each hold one under the key.
type matrix struct {
	key    string
	rows   jsontext.Value
	inside bool
}

func cellsOf(row jsontext.Value) jsontext.Value {
	if row.IsObject() {
		return row.Get("elements")
	}
	return row
}

func (o object) matrices(chosen string) (found []matrix) {
	table := cmp.Or(o["sources_to_targets"], o["rows"])
	inner, top := objectOf(table), slices.Collect(cellsOf(table.First()).Elements())
	for i, key := range append(slices.Clip(measures), strings.Fields(chosen)...) {
		rows := cmp.Or(o[key], inner[key])
		// The later keys may as well hold a stop's opening hours.
		if rows.IsArray() && rows.First().IsArray() && (i < 6 || count(rows) == count(rows.First())) {
			found = append(found, matrix{key, rows, false})
		} else if slices.ContainsFunc(top, func(cell jsontext.Value) bool { return cell.Get(key).Text != "" }) {
			found = append(found, matrix{key, table, true})
		}
	}
	return found
}

func count(list jsontext.Value) (n int) {
	for range list.Elements() {
		n++
	}
	return n
}

// readMatrix takes a routing service's answer.
func (c *collector) readMatrix(answer object, found []matrix) error {
	var keys []string
	for _, m := range found {
		keys = append(keys, m.key)
	}
	at := slices.Index(keys, cmp.Or(c.opts.CostColumn, keys[0]))
	switch {
	case at < 0:
		return c.Errorf(0, "ReadOptions.CostColumn %q is not among the file's matrices: %s", c.opts.CostColumn, strings.Join(keys, ", "))
	case c.opts.CostColumn == "" && len(keys) > 1:
		c.Warnf(0, "the costs are the %s; for the %s, pass ReadOptions.CostColumn %[2]s", keys[0], keys[1])
	}
	m := found[at]
	if slices.Contains([]string{"durations", "duration", "time", "times", "duration_in_traffic"}, m.key) {
		c.Stops.Seconds = 1
	}
	c.Stops.Distances = strings.HasPrefix(m.key, "distance") && m.key != "distance_matrix"
	if estimated := count(answer["fallback_speed_cells"]); estimated > 0 {
		c.Warnf(0, "the service found no road for %d of the costs, and estimated them from the straight line", estimated)
	}
	osrm := answer["code"].String() == "Ok"
	c.Content, c.Keyed, c.rows = grid.Matrix, false, func(yield func(grid.Row, error) bool) {
		for row := range m.rows.Elements() {
			var cells []string
			for cell := range cellsOf(row).Elements() {
				cells = append(cells, c.costIn(cell, m, osrm))
			}
			if !yield(grid.NewRow(cells, c.lineOf(row)), nil) {
				return
			}
		}
	}
	return c.describeStops(answer)
}

// costIn also mends OSRM's costs between stops that snap to almost the same point, which may fall below zero.
func (c *collector) costIn(cell jsontext.Value, m matrix, osrm bool) string {
	if m.inside {
		cell = cell.Get(m.key)
	}
	if cell.IsObject() {
		cell = cell.Get("value")
	}
	if osrm && strings.HasPrefix(cell.Text, "-") {
		if x, _ := strconv.ParseFloat(cell.Text, 64); x > -10 {
			c.Warnf(0, "costs just below zero, which the service gives between stops at one place, were read as 0")
			return "0"
		}
	}
	return cmp.Or(cell.String(), "null")
}

// describeStops adds the names and places of the stops, which must be the same at both ends.
func (c *collector) describeStops(answer object) error {
	names, places := waypoints(cmp.Or(answer["sources"], answer["origin_addresses"]))
	otherNames, otherPlaces := waypoints(cmp.Or(answer["destinations"], answer["targets"], answer["destination_addresses"]))
	for i := 0; i < len(names) && len(names) == len(otherNames); i++ {
		placed := len(places) == len(names) && len(otherPlaces) == len(names)
		if placed && places[i] != otherPlaces[i] || answer["origin_addresses"].IsArray() && names[i] != otherNames[i] {
			return c.Errorf(0, "source %d and destination %[1]d are different places: a tour needs the same stops as both", i+1)
		}
	}
	c.Stops.Names, c.Stops.Found = names, true
	if len(places) == len(names) {
		c.Stops.Places = places
	}
	if listed, _ := waypoints(answer["names"]); listed != nil {
		c.Stops.Names, c.Stops.Found = listed, false
	}
	return nil
}

// waypoints reads a list of names, or of objects with a name or a place.
func waypoints(list jsontext.Value) (names []string, places [][2]float64) {
	if list.First().First().IsObject() && list.First().IsArray() {
		list = list.First()
	}
	for w := range list.Elements() {
		name, place := w.Get("name"), slices.Collect(w.Get("location").Elements())
		if w.Text[0] == '"' {
			name = w
		}
		if len(place) != 2 {
			place = []jsontext.Value{w.Get("lon"), w.Get("lat")}
		}
		lon, okLon := text.Ungrouped(place[0].String(), '.')
		lat, okLat := text.Ungrouped(place[1].String(), '.')
		names = append(names, name.String())
		if okLon && okLat && math.Abs(lon) <= 180 && math.Abs(lat) <= 90 {
			places = append(places, [2]float64{lon, lat})
		}
	}
	return names, places
}

// refusal words the answer of a service that gives a message and no data, and is nil for anything else.
func (c *collector) refusal(answer object) error {
	code := cmp.Or(answer["code"], answer["status"], answer["error_code"])
	message := cmp.Or(answer["message"], answer["error_message"], answer["error"])
	if code.Text == "" || message.Text == "" {
		return nil
	}
	return c.Errorf(0, "this is a service's message, and holds no points or costs: %s, %s", text.Quote(code.String()), text.Quote(message.String()))
}
