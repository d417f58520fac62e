package records_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/files/coords"
	"github.com/nocross-solver/nocross/internal/files/records"
	"github.com/nocross-solver/nocross/internal/files/table"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

func read(content string) (coords.Table, error) {
	g, err := records.Read(content, "f", records.Options{MaxNodes: 4})
	if err != nil {
		return coords.Table{}, err
	}
	t, err := table.Read(g, table.Options{Points: coords.Options{MaxNodes: 4}})
	if t.Points == nil {
		return coords.Table{}, cmp.Or(err, input.Errorf("taken for costs"))
	}
	t.Points.Warnings = t.Warnings
	return *t.Points, err
}

func show(t coords.Table) string {
	s := map[bool]string{true: "globe", false: "plane"}[t.Geographic]
	for _, stop := range t.Stops {
		s += fmt.Sprintf(" %s(%v %v)", stop.Name, stop.X, stop.Y)
	}
	return s
}

const (
	globe, unnamed = "globe A&a(-3.7 40.4) B(18.4 -33.5)", "globe (-3.7 40.4) (18.4 -33.5)"
	waypoints      = `<wpt lat="40.4" lon="-3.7"><ele>6</ele><name>A&amp;a</name><link><text>no</text></link></wpt>` +
		`<wpt lon=' 18.4' lat='-33.5'><name><![CDATA[B]]></name></wpt>`
	placemarks = `<Placemark><name>A&amp;a</name><LookAt><longitude>1</longitude></LookAt><Point><coordinates>-3.7,40.4,0</coordinates></Point></Placemark>` +
		"<Folder><name>no</name><Placemark><Point><coordinates>\n 18.4, -33.5\n</coordinates></Point><name>B</name></Placemark></Folder>"
	features = `{"type":"Feature","properties":{"fid":7,"Name":"A\u0026a"},"geometry":{"type":"Point","coordinates":[-3.7,40.4,6]}},` +
		`{"geometry":{"coordinates":[[18.4,-33.5]],"type":"MultiPoint"},"properties":{"Name":"B","lat":1},"type":"Feature"}`
)

var forms = []struct{ content, want, warning string }{
	{`<?xml version="1.0" encoding="ISO-8859-1"?><gpx xmlns="x"><metadata><name>no</name></metadata>` + waypoints + `</gpx>`, globe, ""},
	{`<gpx><rte><name>no</name>` + strings.ReplaceAll(waypoints, "wpt", "rtept") + `<rtept lat="40.4" lon="-3.7"/></rte></gpx>`, globe, ""},
	{`<g:gpx xmlns:g="x"><g:trk><g:trkseg>` + strings.ReplaceAll(waypoints, "wpt", "trkpt") + `</g:trkseg></g:trk></g:gpx>`, globe, ""},
	{`<gpx>` + waypoints + "\n" + `<trk><trkpt lat="1" lon="2"/></trk></gpx>`, globe, "line 2: the stops are the file's 2 points"},
	{`<kml><Document><name>no</name>` + placemarks + `</Document></kml>`, globe, ""},
	{`<kml><Placemark><LineString><coordinates>-3.7,40.4 18.4,-33.5,9</coordinates></LineString></Placemark></kml>`, unnamed, ""},
	{`<kml>` + placemarks + `<Placemark><LinearRing><coordinates>1,2</coordinates></LinearRing></Placemark></kml>`, globe, "polygons are not stops"},
	{`{"features":[` + features + `],"type":"FeatureCollection"}`, globe, ""},
	{`[` + features + `]`, globe, ""},
	{`{"type":"LineString","coordinates":[[-3.7,40.4],[18.4,-33.5]]}`, unnamed, ""},
	{`{"type":"FeatureCollection","crs":{"properties":{"name":"urn:ogc:def:crs:OGC:1.3:CRS84"}},"features":[` + features + `]}`, globe, ""},
	{`{"type":"FeatureCollection","crs":{"properties":{"name":"urn:ogc:def:crs:EPSG::27700"}},"features":[` + features + `]}`,
		"plane A&a(-3.7 40.4) B(18.4 -33.5)", "taken for a projection"},
	{`[{"name":"A&a","lat":40.4,"lng":-3.7},{"lng":"18.4","lat":"-33.5","name":"B","tags":[1]}]`, globe, ""},
	{`{"name":"A&a","lat":40.4,"lng":-3.7}` + "\n" + `{"name":"B","lat":-33.5,"lng":18.4}`, globe, ""},
	{`{"title":"no","stops":[{"name":"A&a","at":{"lat":40.4,"lon":-3.7}},{"name":"B","at":{"lat":-33.5,"lon":18.4}}]}`, globe, ""},
	{`[{"name":"A&a","latlng":[40.4,-3.7]},{"name":"B","latlng":[-33.5,18.4]}]`, globe, ""},
	{`{"A&a":{"lat":40.4,"lon":-3.7},"B":{"lat":-33.5,"lon":18.4}}`, globe, ""},
	{`{"name":["A&a","B"],"lat":[40.4,-33.5],"lon":[-3.7,18.4]}`, globe, ""},
	{`{"lat":{"0":40.4,"1":-33.5},"lon":{"0":-3.7,"1":18.4}}`, unnamed, ""},
	{"[[0, 1],\n [2.5e2, -3]]", "plane (0 1) (250 -3)", ""},
	{"// saved\n[[0, 1], [250, -3]]", "plane (0 1) (250 -3)", ""},
	{`[["A",0,1],["B",250,-3]]`, "plane A(0 1) B(250 -3)", ""},
	{`{"A":[0,1],"B":[250,-3]}`, "plane A(0 1) B(250 -3)", ""},
	{`{"depot":[5,5],"points":[{"x":0,"y":1},{"y":-3,"x":250}]}`, "plane (0 1) (250 -3)", "what stands beside it was not used"},
	{`<gpx><trk><trkpt lat="1" lon="2"/></trk><rte>` + strings.ReplaceAll(waypoints, "wpt", "rtept") + `</rte></gpx>`, globe, "its tracks were not used"},
	{`<kml><PhotoOverlay><Point><coordinates>-3.7,40.4</coordinates></Point></PhotoOverlay><Placemark><Model><Location>` +
		`<latitude>-33.5</latitude><longitude>18.4</longitude></Location></Model></Placemark></kml>`, unnamed, ""},
	{`<kml><Folder><visibility>0</visibility></Folder>` + placemarks + `</kml>`, globe, ""},
	{`<kml><Folder><visibility>0</visibility>` + placemarks + `</Folder></kml>`, globe, "placemarks that are hidden"},
	{`{"type":"FeatureCollection","crs":{"type":"EPSG","properties":{"code":6706}},"features":[` + features + `]}`, globe, ""},
	{`{"type":"FeatureCollection","crs":{"properties":{"name":"EPSG:4647"}},"features":[` + features + `]}`,
		"plane A&a(-3.7 40.4) B(18.4 -33.5)", "taken for a projection"},
	{`{"code":"Ok","message":"done","data":[{"lat":40.4,"lon":-3.7},{"lat":-33.5,"lon":18.4}]}`, unnamed, ""},
	{`{"elements":[{"center":{"lat":40.4,"lon":-3.7}},{"lat":-33.5,"lon":18.4}]}`, unnamed, ""},
	{`[{"hint":"","location":[-3.7,40.4]},{"hint":"","location":[18.4,-33.5]}]`, unnamed, ""},
	{`[{"location":[40.401,-3.701]},{"location":[-33.501,18.401]}]`, "globe (-3.701 40.401) (18.401 -33.501)", "for the other order, pass ReadOptions.AxisOrder lon,lat"},
	{`[["lat","lon"],[40.4,-3.7],[-33.5,18.4]]`, unnamed, ""},
	{"cities = [(0, 1),  # the depot\n (250, -3),]", "plane (0 1) (250 -3)", ""},
	{"{'A': (0, 1), 'B': (250, -3)}", "plane A(0 1) B(250 -3)", ""},
	{`[[48.251,11.549],[48.211,11.682],[48.212,11.455]]`, "plane (48.251 11.549) (48.211 11.682) (48.212 11.455)", "look like degrees"},
}

func TestForms(t *testing.T) {
	for _, c := range forms {
		got, err := read(c.content)
		warnings := strings.Join(got.Warnings, "\n")
		if !records.Recognise(c.content) || err != nil || show(got) != c.want || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%s:\n got %s, error %v, warnings %q", c.content, show(got), err, warnings)
		}
	}
}

func TestNoFileThatIsCutShortIsRead(t *testing.T) {
	for _, c := range forms {
		for end := 1; end < len(c.content); end++ {
			cut := c.content[:end]
			if wholeLines := strings.HasSuffix(strings.TrimSpace(cut), "}") && !strings.Contains(cut[1:], "{"); wholeLines || !records.Recognise(cut) {
				continue
			}
			if _, err := read(cut); !input.Is(err) || text.IsPastLimit(err) && !strings.Contains(err.Error(), "root") {
				t.Fatalf("%s: got the error %v", cut, err)
			}
		}
	}
}

func TestTablesAreNotTakenForMarkup(t *testing.T) {
	for _, content := range []string{"[x],[y]\n1,2", "[1],2,3\n[2],4,5", "{draft}\nx,y\n1,2", "<none>,1,2\nB,3,4"} {
		if records.Recognise(content) {
			t.Errorf("%q was recognised", content)
		}
	}
}

func TestFieldsAreKept(t *testing.T) {
	got, err := read(`<kml><Placemark><name>A</name><ExtendedData><Data name="zip"><value>007</value></Data>` +
		`<SchemaData><SimpleData name="load">5</SimpleData></SchemaData></ExtendedData><Point><coordinates>1,2</coordinates></Point></Placemark></kml>`)
	if err != nil || !slices.Equal(got.Other.Headings, []string{"", "", "name", "zip", "load"}) || !slices.Equal(got.Other.Row(0), []string{"", "", "A", "007", "5"}) {
		t.Errorf("got %+v, error %v", got.Other, err)
	}
}

func TestRefusals(t *testing.T) {
	for content, want := range map[string]string{
		"<gpx>\n<wpt lat='1'/></gpx>": "f:2: the longitude is missing",
		"<gpx>\n<wpt></gpx>":          "f:2: the XML is faulty",
		"<gpx></gpx>":                 "f: the file holds no points",
		"<html><p>1 2</p></html>":     `the root "html", and neither GPX nor KML`,
		"<kml><NetworkLink><Link><href>a.kml</href></Link></NetworkLink></kml>": "only links to another KML file",
		"<kml>\n<Placemark/></kml>":     "f:2: the placemark has no coordinates",
		"[[1,2],\n[3,,4]]":              "f:2: \",,\" is out of place",
		"[[1,2],[4,5],\n[3]]":           "f:2: the y coordinate is missing",
		"[[1,2],\nnull]":                `f:2: "null" is not a point`,
		"[[[1,2],[3,4]],[[5,6],[7,8]]]": "a list of lists",
		`{"x":[1,2],"y":[3]}`:           `"y" has 1 values, but "x" has 2`,
		`{"a":[[1,2]],"b":[[3,4]]}`:     "could both be the stops",
		`{"tour":[1,2,3]}`:              "no list of points",
		`[{"name":"A"}]`:                "the points have no coordinates",

		`{"type":"Feature","geometry":null}`:                                            "the feature has no geometry",
		`{"type":"Polygon","coordinates":[[[1,2]]]}`:                                    "polygons but no points",
		`<!DOCTYPE gpx [<!ENTITY e "x">]><gpx><wpt><name>&e;</name></wpt></gpx>`:        "the XML is faulty",
		`<kml><Placemark><Point><coordinates>1,5,2,5</coordinates></Point></Placemark>`: "is not longitude,latitude",
	} {
		if _, err := read(content); !input.Is(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got the error %v, want %q", content, err, want)
		}
	}
}

func TestTheTopOfTooLongAFileIsEnoughToRefuseIt(t *testing.T) {
	for _, content := range []string{
		"<gpx>" + strings.Repeat(waypoints, 3), "<kml>" + strings.Repeat(placemarks, 3), "<gpx>" + strings.Repeat("<a>", 40),
		`{"features":[` + strings.Repeat(features+",", 3), "[" + strings.Repeat("[1,2],", 6),
	} {
		if _, err := read(content); !text.IsPastLimit(err) {
			t.Errorf("%.50s: got the error %v", content, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range forms {
		f.Add(c.content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		if !records.Recognise(content) {
			return
		}
		got, err := read(content)
		if err != nil && !input.Is(err) {
			t.Fatalf("%v is not marked as bad input", err)
		}
		if n := len(got.Stops); err == nil && (n == 0 || n > 4 || got.Other != nil && len(got.Other.Row(n-1)) != len(got.Other.Headings)) {
			t.Fatalf("got %+v", got)
		}
	})
}
