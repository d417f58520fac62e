package tourfile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/clock"
	"github.com/nocross-solver/nocross/tsp"
)

// Field is one fact about a stop.
type Field struct{ Heading, Text string }

// dayHeadings are those of the vehicle, the times and units, where an instance has them.
func dayHeadings(in *tsp.Instance) (headings []string) {
	s := in.Schedule()
	if in.Fleet() != nil {
		headings = append(headings, vehicleHeading)
	}
	if in.LengthUnit() != "" && (s != nil || in.Metric() == tsp.Explicit) {
		headings = append(headings, "distance_unit")
	}
	if s != nil {
		headings = append(headings, "arrival", "wait", "departure")
	}
	if s != nil && s.Unit != 0 {
		headings = append(headings, "time_unit")
	}
	return headings
}

// dayFields returns them for a position in the tour.
func (r Route) dayFields(i int) (fields []Field) {
	for _, heading := range dayHeadings(r.Instance) {
		var text string
		switch heading {
		case vehicleHeading:
			text = strconv.Itoa(r.vehicleAt[i])
		case "distance_unit":
			text = r.Instance.LengthUnit()
		case "arrival":
			text = r.Face.Stamp(r.Times.Visits[i].Arrival)
		case "wait":
			text = clock.Number(r.Times.Visits[i].Wait)
		case "departure":
			text = r.Face.Stamp(r.Times.Visits[i].Departure)
		default:
			text = clock.UnitName(r.Face.Unit)
		}
		fields = append(fields, Field{heading, text})
	}
	return fields
}

// fields returns what a map says of a position in the tour: the leg and the times if it has any, then the user's columns.
func (r Route) fields(i int, others []column) []Field {
	v, fields := r.Tour[i], r.dayFields(i)
	if fields != nil && i < len(r.Legs) {
		fields = slices.Insert(fields, 0, Field{distanceHeading, exact(r.Instance.Distance(v, r.Legs[i].B))})
	}
	cells := r.Instance.Cells(v)
	for _, c := range others {
		fields = append(fields, Field{c.heading, cells[c.index]})
	}
	return fields
}

// Remarks returns what else the user's table says of a stop: its cells that are not blank, not its name,
// and not taken for a constraint.
func Remarks(in *tsp.Instance) func(v int) []Field {
	others := slices.DeleteFunc(otherColumns(in), func(c column) bool { return in.ColumnIsUsed(c.index) })
	return func(v int) (fields []Field) {
		cells := in.Cells(v)
		for _, c := range others {
			if text := strings.TrimSpace(cells[c.index]); text != "" && (in.Names() == nil || text != in.Names()[v]) {
				fields = append(fields, Field{c.heading, text})
			}
		}
		return fields
	}
}

// Columns returns the user's own, by heading and in the order of a tour, or nil if there are none.
func Columns(in *tsp.Instance, tour tsp.Tour) (columns map[string][]string) {
	others := otherColumns(in)
	for _, v := range tour {
		cells := in.Cells(v)
		for _, c := range others {
			if columns == nil {
				columns = map[string][]string{}
			}
			columns[c.heading] = append(columns[c.heading], cells[c.index])
		}
	}
	return columns
}
