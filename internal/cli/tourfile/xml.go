package tourfile

import (
	"bufio"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// writeGPX writes GPX 1.1: a waypoint for each stop in the order visited, and the route that a
// navigator follows.
func (r Route) writeGPX(w io.Writer) error {
	out, places := bufio.NewWriter(w), r.Instance.Coordinates()
	point := func(indent, tag string, v int, description string) {
		lon := places[v].X
		if lon == 180 {
			lon = -180 // the schema's range leaves out 180
		}
		fmt.Fprintf(out, "%s<%s lat=\"%s\" lon=\"%s\"><name>%s</name>%s</%[2]s>\n", indent, tag, exact(places[v].Y), exact(lon), r.label(v), description)
	}
	fmt.Fprint(out, xml.Header, `<gpx version="1.1" creator="nocross" xmlns="http://www.topografix.com/GPX/1/1">`, "\n")
	others := otherColumns(r.Instance)
	for i, v := range r.Tour {
		point("  ", "wpt", v, describe(r.fields(i, others)))
	}
	for _, part := range r.parts() {
		fmt.Fprintf(out, "  <rte>\n    <name>%s</name>\n    <desc>%s</desc>\n", escape(part.title()), part.summary())
		for _, v := range part.visits() {
			point("    ", "rtept", v, "")
		}
		fmt.Fprint(out, "  </rte>\n")
	}
	fmt.Fprint(out, "</gpx>\n")
	return out.Flush()
}

// describe returns the element that holds a waypoint's fields, unless all are blank.
func describe(fields []Field) string {
	var parts []string
	for _, f := range fields {
		if f.Text != "" {
			parts = append(parts, f.Heading+": "+f.Text)
		}
	}
	if parts == nil {
		return ""
	}
	return "<desc>" + escape(strings.Join(parts, "; ")) + "</desc>"
}

// writeKML writes KML 2.2: the route, then a placemark for each stop with the user's other columns.
func (r Route) writeKML(w io.Writer) error {
	out, places, name := bufio.NewWriter(w), r.Instance.Coordinates(), escape(r.Instance.Name())
	at := func(v int) string { return exact(places[v].X) + "," + exact(places[v].Y) }
	data := func(key, value string) {
		fmt.Fprintf(out, "      <Data name=\"%s\"><value>%s</value></Data>\n", escape(key), escape(value))
	}
	fmt.Fprintf(out, "%s<kml xmlns=\"http://www.opengis.net/kml/2.2\">\n<Document>\n  <name>%s</name>\n", xml.Header, name)
	for _, part := range r.parts() {
		visits := part.visits()
		if len(visits) == 1 {
			continue
		}
		fmt.Fprintf(out, "  <Placemark>\n    <name>%s</name>\n    <description>%s</description>\n", escape(part.title()), part.summary())
		fmt.Fprint(out, "    <LineString><tessellate>1</tessellate><coordinates>\n")
		for _, v := range visits {
			fmt.Fprintf(out, "      %s\n", at(v))
		}
		fmt.Fprint(out, "    </coordinates></LineString>\n  </Placemark>\n")
	}
	others := otherColumns(r.Instance)
	for i, v := range r.Tour {
		fmt.Fprintf(out, "  <Placemark>\n    <name>%s</name>\n    <ExtendedData>\n", r.label(v))
		data("order", strconv.Itoa(i+1))
		data("node", strconv.Itoa(v+1))
		for _, f := range r.fields(i, others) {
			data(f.Heading, f.Text)
		}
		fmt.Fprintf(out, "    </ExtendedData>\n    <Point><coordinates>%s</coordinates></Point>\n  </Placemark>\n", at(v))
	}
	fmt.Fprint(out, "</Document>\n</kml>\n")
	return out.Flush()
}

// label is a stop's name as XML, or its number.
func (r Route) label(v int) string { return escape(cmp.Or(r.name(v), strconv.Itoa(v+1))) }

func (r Route) summary() string { return fmt.Sprintf("%s, length %s", r.Status, exact(r.Length)) }

// escape also replaces the characters that XML cannot hold.
func escape(s string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(s)) // a Builder cannot fail
	return b.String()
}
