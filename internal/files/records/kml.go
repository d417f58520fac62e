package records

import (
	"cmp"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/text"
)

// ReadKMZ reads the first of an archive's KML documents, and those that it links to.
func ReadKMZ(documents []string, open func(name string) (string, error), file string, opts Options) (*grid.Grid, error) {
	c, queue := newCollector(file, opts), documents[:1:1]
	for i := 0; i < len(queue); i++ {
		s, err := open(queue[i])
		if err != nil {
			return nil, err
		}
		if i > 0 {
			c.File = file + "/" + queue[i]
		}
		known := len(c.links)
		if err := c.readXML(s); err != nil {
			return nil, err
		}
		c.links = append(c.links[:known], slices.DeleteFunc(c.links[known:], func(link vertex) bool {
			name, _ := url.PathUnescape(strings.ReplaceAll(link.name, `\`, "/"))
			name = path.Join(path.Dir(queue[i]), name)
			if slices.Contains(documents, name) && !slices.Contains(queue, name) {
				queue = append(queue, name)
			}
			return slices.Contains(documents, name)
		})...)
	}
	c.File = file
	for _, name := range documents {
		if !slices.Contains(queue, name) {
			c.Warnf(0, "%s is in the archive, but %s does not link to it, so it was not read", text.Quote(name), text.Quote(queue[0]))
		}
	}
	return c.finish()
}

// kml takes the points of the placemarks for the stops, or else the vertices of their lines.
type kml struct {
	*collector
	hidden int  // the depth of the outermost open element that is not visible, from 1
	warned bool // of hidden placemarks

	// Of the placemark that is open:
	fields  []field
	spots   []vertex
	model   vertex // where a three-dimensional model stands
	located bool
}

func isPlacemark(e element) bool { return e.name == "Placemark" || e.name == "PhotoOverlay" }

func (k *kml) closed(e *element, within []element) error {
	hidden := k.hidden > 0
	if len(within) < k.hidden {
		k.hidden = 0
	}
	switch p := parent(within); {
	case isPlacemark(*e):
		return k.endPlacemark(e, hidden)
	case e.name == "visibility" && (e.content() == "0" || e.content() == "false"):
		k.hidden = cmp.Or(k.hidden, len(within))
	case e.name == "href" && parent(within[:max(0, len(within)-1)]) == "NetworkLink":
		k.links = append(k.links, vertex{name: e.content(), line: e.line})
	case !slices.ContainsFunc(within, isPlacemark):
	case p == "Location" && e.name == "longitude":
		k.model.x = e.content()
	case p == "Location" && e.name == "latitude":
		k.model.y = e.content()
	case e.name == "Location":
		k.spots, k.model, k.located = append(k.spots, vertex{x: k.model.x, y: k.model.y, line: e.line}), vertex{}, true
	case e.name == "coordinates":
		return k.readCoordinates(e, p)
	case e.name == "coord" && p == "Track":
		if numbers := strings.Fields(e.content()); len(numbers) >= 2 {
			k.located = true
			k.addVertex(vertex{x: numbers[0], y: numbers[1], line: e.line})
		}
	case isPlacemark(element{name: p}) && (e.name == "name" || e.name == "description" || e.name == "address" || e.name == "phoneNumber"):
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
			return k.Errorf(e.line, "%s is not longitude,latitude or longitude,latitude,height", text.Quote(tuples))
		case geometry == "Point":
			k.spots = append(k.spots, vertex{x: x, y: y, line: e.line})
		default:
			k.addVertex(vertex{x: x, y: y, line: e.line})
		}
		k.located = true
	}
	return nil
}

func (k *kml) endPlacemark(e *element, hidden bool) error {
	if hidden && k.located && !k.warned {
		k.warned = true
		k.Warnf(e.line, "placemarks that are hidden, as this one is, were read like the others")
	}
	if !k.located && e.name == "Placemark" {
		return k.Errorf(e.line, "the placemark has no coordinates, and addresses are not looked up: give it a Point, or delete it")
	}
	for _, spot := range k.spots {
		if err := k.addPoint(spot, k.fields); err != nil {
			return err
		}
	}
	k.fields, k.spots, k.located = k.fields[:0], k.spots[:0], false
	return nil
}
