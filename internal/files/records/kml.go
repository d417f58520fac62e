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
	var outside []vertex
	for i := 0; i < len(queue); i++ {
		c.File = file + "/" + queue[i]
		s, err := open(queue[i])
		if err == nil {
			err = c.readXML(s)
		}
		if err != nil {
			return nil, err
		}
		for _, link := range c.links {
			name, _ := url.PathUnescape(strings.ReplaceAll(link.name, `\`, "/"))
			if name = path.Join(path.Dir(queue[i]), name); !slices.Contains(documents, name) {
				outside = append(outside, link)
			} else if !slices.Contains(queue, name) {
				queue = append(queue, name)
			}
		}
		c.links = nil
	}
	c.File, c.links = file, outside
	if at := slices.IndexFunc(documents, func(name string) bool { return !slices.Contains(queue, name) }); at >= 0 {
		c.Warnf(0, "%s is in the archive, but %s does not link to it, so it was not read", text.Quote(documents[at]), text.Quote(queue[0]))
	}
	return c.finish()
}

func isOff(visibility string) bool { return visibility == "0" || visibility == "false" }

// placemark gathers what is in one.
type placemark struct {
	*collector
	line    int
	fields  []field
	spots   []vertex
	located bool
}

// addPlacemark takes points for the stops, or else the vertices of lines.
func (d *document) addPlacemark(e element, line int) error {
	p := placemark{collector: d.collector, line: line}
	if err := p.walk(e); err != nil {
		return err
	} else if !p.located && e.XMLName.Local == "Placemark" {
		return d.Errorf(line, "the placemark has no coordinates, and addresses are not looked up: give it a Point, or delete it")
	}
	if p.located && (d.hidden > 0 || isOff(e.get("visibility"))) {
		d.unseen = cmp.Or(d.unseen, line)
	}
	for _, spot := range p.spots {
		if err := d.addPoint(spot, p.fields); err != nil {
			return err
		}
	}
	return nil
}

func (p *placemark) walk(parent element) (err error) {
	top := parent.XMLName.Local == "Placemark" || parent.XMLName.Local == "PhotoOverlay"
	for _, e := range parent.Children {
		switch name, numbers := e.XMLName.Local, strings.Fields(e.Text); {
		case name == "coordinates":
			err = p.readCoordinates(e.Text, parent.XMLName.Local)
		case name == "coord" && len(numbers) >= 2: // of a track
			err = p.readCoordinates(numbers[0]+","+numbers[1], "")
		case name == "Location": // of a model
			err = p.readCoordinates(e.get("longitude")+","+e.get("latitude"), "Point")
		case top && slices.Contains([]string{"name", "description", "address", "phoneNumber"}, name):
			p.fields = append(p.fields, field{name, e.Text})
		case name == "Data" || name == "SimpleData":
			if slices.ContainsFunc(p.fields, func(f field) bool { return f.key == "name" }) && e.Name == "name" {
				e.Name = "data.name" // the placemark's own stays
			}
			p.fields = append(p.fields, field{strings.TrimSpace(e.Name), cmp.Or(e.get("value"), e.Text)})
		default:
			err = p.walk(e)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *placemark) readCoordinates(tuples, geometry string) error {
	// The standard puts no spaces round a tuple's commas, but people do.
	tuples = strings.ReplaceAll(strings.ReplaceAll(text.OneLine(tuples), ", ", ","), " ,", ",")
	for tuple := range strings.FieldsSeq(tuples) {
		x, rest, ok := strings.Cut(tuple, ",")
		y, height, _ := strings.Cut(rest, ",")
		p.located = true
		switch {
		case geometry == "LinearRing":
			p.areas = cmp.Or(p.areas, p.line)
		case !ok || strings.Contains(height, ",") || geometry == "Point" && len(tuple) < len(tuples):
			return p.Errorf(p.line, "%s is not longitude,latitude or longitude,latitude,height", text.Quote(tuples))
		case geometry == "Point":
			p.spots = append(p.spots, vertex{x: x, y: y, line: p.line})
		default:
			p.addVertex(vertex{x: x, y: y, line: p.line})
		}
	}
	return nil
}
