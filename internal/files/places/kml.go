package places

import (
	"cmp"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// kml takes the points of the placemarks for the stops, or else the vertices of their lines.
type kml struct {
	*collector
	link int // the line of the first link to another file

	// Of the placemark that is open:
	fields  []field
	spots   []vertex
	located bool
}

func (k *kml) closed(e *element, within []element) error {
	switch p := parent(within); {
	case e.name == "Placemark":
		return k.endPlacemark(e)
	case e.name == "NetworkLink":
		k.link = cmp.Or(k.link, e.line)
	case len(within) == 0 && k.link > 0 && k.points.Len()+len(k.vertices) == 0:
		return k.errorf(k.link, "the file only links to another KML file: export the map's data itself")
	case len(within) == 0 && k.link > 0:
		k.warnf(k.link, "a link to another KML file was not followed")
	case !slices.ContainsFunc(within, func(e element) bool { return e.name == "Placemark" }):
	case e.name == "coordinates":
		return k.readCoordinates(e, p)
	case e.name == "coord" && p == "Track":
		if numbers := strings.Fields(e.content()); len(numbers) >= 2 {
			k.located = true
			k.addVertex(vertex{x: numbers[0], y: numbers[1], line: e.line})
		}
	case p == "Placemark" && (e.name == "name" || e.name == "description" || e.name == "address" || e.name == "phoneNumber"):
		k.fields = append(k.fields, field{e.name, e.content()})
	case e.name == "value" && p == "Data":
		k.addData(within[len(within)-1].get("name"), e)
	case e.name == "SimpleData":
		k.addData(e.get("name"), e)
	}
	return nil
}

// addData keeps a placemark's own name from being overwritten.
func (k *kml) addData(key string, e *element) {
	if key == "name" && slices.ContainsFunc(k.fields, func(f field) bool { return f.key == key }) {
		key = "data.name"
	}
	k.fields = append(k.fields, field{key, e.content()})
}

func (k *kml) readCoordinates(e *element, geometry string) error {
	if geometry == "LinearRing" {
		k.located, k.areas = true, cmp.Or(k.areas, e.line)
		return nil
	}
	// The standard puts no spaces round a tuple's commas, but people do.
	tuples := strings.ReplaceAll(strings.ReplaceAll(text.OneLine(e.content()), ", ", ","), " ,", ",")
	for tuple := range strings.FieldsSeq(tuples) {
		x, rest, ok := strings.Cut(tuple, ",")
		y, height, _ := strings.Cut(rest, ",")
		switch {
		case !ok || strings.Contains(height, ",") || geometry == "Point" && len(tuple) < len(tuples):
			return k.errorf(e.line, "%s is not longitude,latitude or longitude,latitude,height", text.Quote(tuples))
		case geometry == "Point":
			k.spots = append(k.spots, vertex{x: x, y: y, line: e.line})
		default:
			k.addVertex(vertex{x: x, y: y, line: e.line})
		}
		k.located = true
	}
	return nil
}

func (k *kml) endPlacemark(e *element) error {
	if !k.located {
		return k.errorf(e.line, "the placemark has no coordinates, and addresses are not looked up: give it a Point, or delete it")
	}
	for _, spot := range k.spots {
		if err := k.addPoint(spot.x, spot.y, k.fields, spot.line); err != nil {
			return err
		}
	}
	k.fields, k.spots, k.located = k.fields[:0], k.spots[:0], false
	return nil
}
