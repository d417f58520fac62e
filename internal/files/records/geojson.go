package records

import (
	"cmp"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/epsg"
	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/heading"
	"github.com/nocross-solver/nocross/internal/files/jsontext"
	"github.com/nocross-solver/nocross/internal/files/text"
)

func isGeoJSON(v jsontext.Value) bool {
	switch v.Get("type").String() {
	case "FeatureCollection", "Feature", "GeometryCollection":
		return true
	case "Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon":
		return v.Get("coordinates").IsArray()
	}
	return v.Get("features").First().Get("geometry").Get("coordinates").IsArray() // the type may come last
}

func (c *collector) readGeoJSON(v jsontext.Value) error {
	members := objectOf(v)
	c.readSystem(members["crs"])
	if !members["features"].IsArray() {
		return c.readFeature(v)
	}
	for feature := range members["features"].Elements() {
		if err := c.readFeature(feature); err != nil {
			return err
		}
	}
	return nil
}

// readSystem heeds the reference system that files from before RFC 7946 may name, as GIS programs still do.
func (c *collector) readSystem(crs jsontext.Value) {
	properties := crs.Get("properties")
	if name := cmp.Or(properties.Get("name"), properties.Get("code")).String(); name != "" && !epsg.InDegrees(name) {
		c.Content = grid.InPlane
		c.Warnf(c.lineOf(crs), "the reference system %s was taken for a projection: distances are straight lines, in its units; "+
			"if it is in degrees, pass ReadOptions.Lon 1 ReadOptions.Lat 2", text.Quote(name))
	}
}

func (c *collector) readFeature(feature jsontext.Value) error {
	var fields []field
	if id := feature.Get("id").String(); id != "" {
		fields = []field{{"id", id}} // a property of that name overwrites it
	}
	fields = c.flatten(fields, "", feature.Get("properties"), 0)
	geometry := cmp.Or(feature.Get("geometry"), feature)
	isWay, err := false, error(nil)
	if geometry.Get("type").String() != "Point" {
		isWay, err = c.addWay(fields, c.lineOf(feature))
	}
	switch {
	case err != nil || isWay && !geometry.IsObject():
		return err
	case !geometry.IsObject():
		return c.Errorf(c.lineOf(feature), "the feature has no geometry: give it a point, or delete it")
	}
	return c.readGeometry(geometry, fields, 0)
}

// addWay keeps the properties of a feature that names its two ends, as GIS programs write a matrix of costs.
func (c *collector) addWay(fields []field, line int) (bool, error) {
	var keys []string
	for _, f := range fields {
		keys = append(keys, f.key)
	}
	from, _, ok := heading.FindEnds(keys)
	if !ok || len(keys) < 3 {
		return false, nil
	}
	c.origins[fields[from].value] = true
	return true, c.add(&c.ways, nil, fields, line)
}

func (c *collector) readGeometry(geometry jsontext.Value, fields []field, depth int) error {
	addPoint := func(v vertex) error { return c.addPoint(v, fields) }
	addVertex := func(v vertex) error { c.addVertex(v); return nil }
	switch kind, positions := geometry.Get("type").String(), geometry.Get("coordinates"); {
	case kind == "GeometryCollection" && depth < maxDepth:
		for part := range geometry.Get("geometries").Elements() {
			if err := c.readGeometry(part, fields, depth+1); err != nil {
				return err
			}
		}
		return nil
	case !positions.IsArray():
		return c.Errorf(c.lineOf(geometry), "the geometry has no coordinates")
	case kind == "Point" || kind == "MultiPoint":
		return c.readPositions(positions, strings.Count(kind, "Multi"), addPoint)
	case kind == "LineString" || kind == "MultiLineString":
		return c.readPositions(positions, 1+strings.Count(kind, "Multi"), addVertex)
	case kind == "Polygon" || kind == "MultiPolygon":
		c.areas = cmp.Or(c.areas, c.lineOf(geometry))
		return nil
	default:
		return c.Errorf(c.lineOf(geometry), "%s is not a type of geometry", text.Quote(kind))
	}
}

// readPositions passes on the positions that lie so many arrays deep in v.
func (c *collector) readPositions(v jsontext.Value, depth int, add func(vertex) error) error {
	var xy [2]string
	n := 0
	for element := range v.Elements() {
		if depth > 0 {
			if err := c.readPositions(element, depth-1, add); err != nil {
				return err
			}
		} else if n < 2 && !element.IsNested() {
			xy[n] = element.String()
			n++
		}
	}
	switch {
	case !v.IsArray() || depth == 0 && n < 2:
		return c.Errorf(c.lineOf(v), "%s is not a position, [longitude, latitude]", text.Quote(v.Text))
	case depth == 0:
		return add(vertex{x: xy[0], y: xy[1], line: c.lineOf(v)})
	}
	return nil
}
