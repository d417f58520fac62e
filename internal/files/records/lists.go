package records

import (
	"cmp"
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
	var fields []field
	var first jsontext.Value
	var features bool
	for v := range list {
		if first.Text == "" {
			first, features = v, isGeoJSON(v)
		}
		switch {
		case first.IsArray():
			c.Content, c.rows = grid.Unstated, c.arrays(list)
			return nil
		case !v.IsObject():
			err = c.notAPoint(v)
		case features:
			err = c.readGeoJSON(v)
		default:
			fields = c.flatten(fields[:0], "", v, 0)
			c.Content, err = grid.Unstated, c.add(&c.points, nil, fields, c.lineOf(v))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *collector) notAPoint(v jsontext.Value) error {
	return c.Errorf(c.lineOf(v), `%s is not a point like the others: give each as [x, y], or each as {"x": …, "y": …} or {"lat": …, "lon": …}`, text.Quote(v.Text))
}

// arrays yields a row for each array. The first is the keys if it has only words, and else there are none.
func (c *collector) arrays(list iter.Seq[jsontext.Value]) iter.Seq2[grid.Row, error] {
	return func(yield func(grid.Row, error) bool) {
		first := true
		for v := range list {
			cells, err := c.cellsIn(v)
			r := grid.NewRow(cells, c.lineOf(v))
			keys := len(r.Cells) > 1 && !r.Has(func(s string) bool { return s == "" || cell.IsNoWay(s) || cell.IsCoordinate(s) || cell.IsPair(s) })
			if first && !keys && !yield(grid.Row{Line: r.Line}, nil) || !yield(r, err) || err != nil {
				return
			}
			first = false
		}
	}
}

func (c *collector) cellsIn(array jsontext.Value) (cells []string, err error) {
	if !array.IsArray() {
		return nil, c.notAPoint(array)
	}
	for v := range array.Elements() {
		if v.IsArray() && v.First().IsNested() || cells == nil && v.IsNested() {
			return nil, c.Errorf(c.lineOf(array), "a list of lists stands where a point should: a file holds one list of points")
		}
		cells = append(cells, strings.TrimSpace(v.String()))
	}
	return cells, nil
}

// readNamed reads an object with a point under each name.
func (c *collector) readNamed(v jsontext.Value) (err error) {
	c.Content = grid.Unstated
	for name, point := range v.Members() {
		var cells []string
		if point.IsArray() {
			cells, err = c.cellsIn(point)
		}
		if err = cmp.Or(err, c.add(&c.points, cells, c.flatten([]field{{"name", name}}, "", point, 0), c.lineOf(point))); err != nil {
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
		var column []jsontext.Value
		for element := range member.Elements() {
			if column = append(column, element); len(column) > c.opts.MaxNodes {
				return c.tooMany(c.lineOf(element))
			}
		}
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
