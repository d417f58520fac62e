package places

import (
	"iter"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/coords"
	"github.com/nocross-solver/nocross/internal/files/jsontext"
	"github.com/nocross-solver/nocross/internal/files/text"
)

func (c *collector) readList(list iter.Seq[jsontext.Value]) error {
	var fields []field
	var kind string
	for v := range list {
		if kind == "" {
			kind = kindOf(v)
		}
		var err error
		switch {
		case !v.IsNested() || v.IsArray() != (kind == "array"):
			err = c.errorf(c.lineOf(v), `%s is not a point like the others: give each as [x, y], or each as {"x": …, "y": …} or {"lat": …, "lon": …}`, text.Quote(v.Text))
		case kind == "GeoJSON":
			err = c.readGeoJSON(v)
		default:
			fields, err = c.addPlain(v, fields[:0])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func kindOf(v jsontext.Value) string {
	switch {
	case v.IsArray():
		return "array"
	case isGeoJSON(v):
		return "GeoJSON"
	}
	return "object"
}

func (c *collector) readNamed(v jsontext.Value) (err error) {
	var fields []field
	for name, point := range v.Members() {
		if fields, err = c.addPlain(point, append(fields[:0], field{"name", name})); err != nil {
			return err
		}
	}
	return nil
}

// addPlain adds an array or an object as a record, after the given fields.
func (c *collector) addPlain(v jsontext.Value, fields []field) ([]field, error) {
	c.placing = coords.Unstated
	line, column := c.lineOf(v), 0
	if v.IsObject() {
		fields = flatten(fields, "", v, 0)
		return fields, c.addRecord(fields, line)
	}
	for cell := range v.Elements() {
		if cell.IsArray() && cell.First().IsNested() || column == 0 && cell.IsNested() {
			return nil, c.errorf(line, "a list of lists stands where a point should: a file holds one list of points")
		}
		if c.points.SetAt(column, cell.String()) != nil {
			return nil, text.PastLimit(c.errorf(line, "a point has more than the limit of 1000 numbers"))
		}
		column++
	}
	return fields, c.addRecord(fields, line)
}

// flatten appends an object's members as fields, those of inner objects under keys such as "location.lat".
func flatten(fields []field, prefix string, v jsontext.Value, depth int) []field {
	for key, member := range v.Members() {
		switch {
		case len(fields) > 1000:
			return fields
		case member.IsObject() && depth < 4:
			fields = flatten(fields, prefix+key+".", member, depth+1)
		case member.IsArray() && key == "coordinates" && v.Get("type").String() == "Point":
			fields = append(fields, field{prefix + key, "POINT (" + text.OneLine(strings.ReplaceAll(strings.Trim(member.Text, "[]"), ",", " ")) + ")"})
		case member.IsNested():
			fields = append(fields, field{prefix + key, text.OneLine(member.Text)})
		default:
			fields = append(fields, field{prefix + key, member.String()})
		}
	}
	return fields
}

// isColumns finds {"x": […], "y": […]}, and the like from pandas, whose columns are objects.
func isColumns(v jsontext.Value) bool {
	var keys []string
	for key, member := range v.Members() {
		if first := member.First(); first.Text != "" && !first.IsNested() && len(keys) < 1000 {
			keys = append(keys, key)
		}
	}
	return slices.Equal(keys, []string{"0", "1"}) || coords.NamesCoordinates(keys)
}

func (c *collector) readColumns(v jsontext.Value) error {
	c.placing = coords.Unstated
	var keys []string
	var columns [][]jsontext.Value
	for key, member := range v.Members() {
		if !member.IsNested() {
			continue
		}
		var column []jsontext.Value
		for cell := range member.Elements() {
			if column = append(column, cell); len(column) > c.opts.MaxNodes {
				return c.tooMany(c.lineOf(cell))
			}
		}
		if len(columns) > 0 && len(column) != len(columns[0]) {
			return c.errorf(c.lineOf(member), "%s has %d values, but %s has %d", text.Quote(key), len(column), text.Quote(keys[0]), len(columns[0]))
		}
		keys, columns = append(keys, key), append(columns, column)
	}
	fields := make([]field, len(keys))
	for i, first := range columns[0] {
		for k, key := range keys {
			fields[k] = field{key, columns[k][i].String()}
		}
		if err := c.addRecord(fields, c.lineOf(first)); err != nil {
			return err
		}
	}
	return nil
}
