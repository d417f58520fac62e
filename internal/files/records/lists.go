package records

import (
	"iter"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/heading"
	"github.com/nocross-solver/nocross/internal/files/jsontext"
	"github.com/nocross-solver/nocross/internal/files/text"
)

func (c *collector) readList(list iter.Seq[jsontext.Value]) (err error) {
	var first jsontext.Value
	var features bool
	for v := range list {
		if first.Text == "" {
			first, features = v, isGeoJSON(v)
		}
		switch {
		case !v.IsNested() || v.IsArray() != first.IsArray():
			err = c.Errorf(c.lineOf(v), `%s is not a point like the others: give each as [x, y], or each as {"x": …, "y": …} or {"lat": …, "lon": …}`, text.Quote(v.Text))
		case features:
			err = c.readGeoJSON(v)
		default:
			err = c.addPlain(v, nil)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// addPlain adds an array or an object as a record, with the given fields. A first array of words is the headings.
func (c *collector) addPlain(v jsontext.Value, fields []field) error {
	c.Content = grid.Unstated
	if v.IsObject() {
		return c.add(&c.points, nil, c.flatten(fields, "", v, 0), c.lineOf(v))
	}
	var cells []string
	for element := range v.Elements() {
		if element.IsArray() && element.First().IsNested() || cells == nil && element.IsNested() {
			return c.Errorf(c.lineOf(v), "a list of lists stands where a point should: a file holds one list of points")
		}
		cells = append(cells, strings.TrimSpace(element.String()))
	}
	if c.points.Headings == nil && fields == nil && heading.FindAxes(cells) != nil {
		c.points.Headings = cells
		return nil
	}
	return c.add(&c.points, cells, fields, c.lineOf(v))
}

// readNamed reads an object with a point under each name.
func (c *collector) readNamed(v jsontext.Value) error {
	for name, point := range v.Members() {
		if err := c.addPlain(point, []field{{"name", name}}); err != nil {
			return err
		}
	}
	return nil
}

// flatten appends an object's members as fields, those of inner objects under keys such as "location.lat".
func (c *collector) flatten(fields []field, prefix string, v jsontext.Value, depth int) []field {
	for key, member := range v.Members() {
		switch {
		case len(fields) > grid.MaxColumns:
			return fields
		case member.IsObject() && key == "center" && depth == 0 && v.Get("lat").Text == "": // where Overpass puts a way or a relation
			fields = c.flatten(fields, prefix, member, depth+1)
		case member.IsObject() && depth < 4:
			fields = c.flatten(fields, prefix+key+".", member, depth+1)
		case member.IsArray() && key == "coordinates" && v.Get("type").String() == "Point":
			fields = append(fields, field{prefix + key, "POINT (" + numbersIn(member, " ") + ")"})
		case member.IsArray() && key == "location" && (c.lonFirst || v.Get("waypoint_index").Text+v.Get("hint").Text != ""):
			fields = append(fields, field{prefix + key, "SRID=4326;POINT (" + numbersIn(member, " ") + ")"})
		case member.IsArray() && cell.IsNumber(member.First().String()):
			fields = append(fields, field{prefix + key, "[" + numbersIn(member, ", ") + "]"})
		case member.IsNested():
			fields = append(fields, field{prefix + key, text.OneLine(member.Text)})
		default:
			fields = append(fields, field{prefix + key, member.String()})
		}
	}
	return fields
}

func numbersIn(array jsontext.Value, gap string) string {
	var numbers []string
	for v := range array.Elements() {
		numbers = append(numbers, v.String())
	}
	return strings.Join(numbers, gap)
}

// isColumns finds {"x": […], "y": […]}, and the like from pandas, whose columns are objects.
func isColumns(v jsontext.Value) bool {
	var keys []string
	for key, member := range v.Members() {
		if first := member.First(); first.Text != "" && !first.IsNested() && len(keys) < 1000 {
			keys = append(keys, key)
		}
	}
	_, _, ways := heading.FindEnds(keys)
	return slices.Equal(keys, []string{"0", "1"}) || ways && len(keys) > 2 && count(v) == len(keys) || heading.FindAxes(keys) != nil
}

func (c *collector) readColumns(v jsontext.Value) error {
	c.Content = grid.Unstated
	var keys []string
	var columns [][]jsontext.Value
	for key, member := range v.Members() {
		if !member.IsNested() {
			continue
		}
		if count(member) > c.opts.MaxNodes {
			return c.tooMany(c.lineOf(member))
		}
		column := slices.Collect(member.Elements())
		if len(columns) > 0 && len(column) != len(columns[0]) {
			return c.Errorf(c.lineOf(member), "%s has %d values, but %s has %d", text.Quote(key), len(column), text.Quote(keys[0]), len(columns[0]))
		}
		keys, columns = append(keys, key), append(columns, column)
	}
	fields := make([]field, len(keys))
	for i, first := range columns[0] {
		for k, key := range keys {
			fields[k] = field{key, columns[k][i].String()}
		}
		if err := c.add(&c.points, nil, fields, c.lineOf(first)); err != nil {
			return err
		}
	}
	return nil
}
