package records

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nocross-solver/nocross/internal/files/text"
)

func isXML(s string) bool {
	s = strings.TrimSpace(s)
	rest, ok := strings.CutPrefix(s, "<")
	first, _ := utf8.DecodeRuneInString(rest)
	isMap := strings.HasPrefix(rest, "gpx") || strings.HasPrefix(rest, "kml")
	return ok && (first == '?' || first == '!' || isMap || unicode.IsLetter(first) && strings.HasSuffix(s, ">"))
}

// element is one with all that is in it.
type element struct {
	XMLName  xml.Name
	Name     string    `xml:"name,attr"`
	Lat      string    `xml:"lat,attr"`
	Lon      string    `xml:"lon,attr"`
	Text     string    `xml:",chardata"`
	Children []element `xml:",any"`
}

// get returns the text of a child.
func (e element) get(name string) string {
	if at := slices.IndexFunc(e.Children, func(child element) bool { return child.XMLName.Local == name }); at >= 0 {
		return strings.TrimSpace(e.Children[at].Text)
	}
	return ""
}

// document is a GPX or KML file on its way through a collector.
type document struct {
	*collector
	depth  int
	hidden int // the depth of the outermost open folder that is not visible
	// The lines of the first point of a route, of a track, and that is hidden.
	route, track, unseen int
}

// readXML decodes a point at a time, so that memory goes to the points alone. Entities that a file
// declares are never expanded, and nothing is fetched.
func (c *collector) readXML(s string) (err error) {
	// Without comments and CDATA, tags can be counted far faster than they can be parsed.
	if !strings.Contains(s, "<!") && max(strings.Count(s, "<wpt "), strings.Count(s, "<Point>")) > c.opts.MaxNodes {
		return c.tooMany(0)
	}
	d, decoder := document{collector: c}, xml.NewDecoder(strings.NewReader(s))
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // package text has decoded it
	for err == nil {
		line, _ := decoder.InputPos()
		var token xml.Token
		token, err = decoder.Token()
		switch token := token.(type) {
		case xml.StartElement:
			err = d.open(decoder, token, line)
		case xml.EndElement:
			d.depth--
			if d.depth < d.hidden {
				d.hidden = 0
			}
		}
	}
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return c.Errorf(syntax.Line, "the XML is faulty or cut short: %s", text.OneLine(syntax.Msg[:min(len(syntax.Msg), 200)]))
	} else if !errors.Is(err, io.EOF) {
		return text.Fault(c.File, err)
	}
	if d.route > 0 && d.track > 0 {
		c.Warnf(d.track, "the file has a route, so its tracks were not used")
	}
	if d.unseen > 0 {
		c.Warnf(d.unseen, "placemarks that are hidden, as this one is, were read like the others")
	}
	return nil
}

func (d *document) open(decoder *xml.Decoder, start xml.StartElement, line int) error {
	name := start.Name.Local
	switch {
	case d.depth == 0 && !slices.Contains([]string{"gpx", "kml", "Document", "Folder"}, name):
		return text.PastLimit(d.Errorf(line, "this is XML or HTML with the root %s, and neither GPX nor KML: save the stops as one of those, or as CSV", text.Quote(name)))
	case d.depth == maxDepth:
		return text.PastLimit(d.Errorf(line, "the elements nest more than %d deep", maxDepth))
	case !slices.Contains([]string{"wpt", "rtept", "trkpt", "Placemark", "PhotoOverlay", "NetworkLink", "visibility"}, name):
		d.depth++
		return nil
	}
	var e element
	if err := decoder.DecodeElement(&e, &start); err != nil {
		return err
	}
	switch name {
	case "Placemark", "PhotoOverlay":
		return d.addPlacemark(e, line)
	case "NetworkLink":
		for _, link := range e.Children {
			if href := link.get("href"); href != "" {
				d.links = append(d.links, vertex{name: href, line: line})
			}
		}
	case "visibility":
		if isOff(strings.TrimSpace(e.Text)) {
			d.hidden = cmp.Or(d.hidden, d.depth)
		}
	default:
		return d.addGPX(e, line)
	}
	return nil
}

// addGPX takes the waypoints for the stops, or else the points of the routes, or else those of the tracks.
func (d *document) addGPX(e element, line int) error {
	v := vertex{strings.TrimSpace(e.Lon), strings.TrimSpace(e.Lat), e.get("name"), line}
	switch e.XMLName.Local {
	case "wpt":
		var fields []field
		for _, child := range e.Children { // name, desc, ele, time and their like
			if strings.TrimSpace(child.Text) != "" {
				fields = append(fields, field{child.XMLName.Local, child.Text})
			}
		}
		return d.addPoint(v, fields)
	case "trkpt":
		d.track = cmp.Or(d.track, line)
		if d.route > 0 {
			return nil
		}
	case "rtept":
		if d.route == 0 {
			d.route, d.vertices = line, nil
		}
	}
	d.addVertex(v)
	return nil
}
