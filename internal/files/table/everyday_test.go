package table_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/files/coords"
	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/records"
	"github.com/nocross-solver/nocross/internal/files/table"
	"github.com/nocross-solver/nocross/internal/input"
)

func TestWaysToWriteTwoPlaces(t *testing.T) {
	const want = "globe A(-3.7 40.425) B(18.4 -33.5)"
	for _, content := range []string{
		"name,lat,NS,lon,EW\nA,40.425,N,3.7,W\nB,33.5,S,18.4,E",
		"name,N/S,lat,E/W,lon\nA,n,40.425,w,3.7\nB,s,-33.5,e,18.4",
		"name;lat;lon;hemisphere 1;hemisphere 2\nA;40,425;3,7;North;West\nB;33,5;18,4;South;East",
		"name,lat_deg,lat_dir,lon_deg,lon_dir\nA,40.425,N,3.7,W\nB,33.5,S,18.4,E",
		"name,GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef\nA,40 deg 25' 30.00\",North,3 deg 42' 0.00\",West\nB,33.5,South,18.4,East",
		"LatD,LatM,LatS,NS,LonD,LonM,LonS,EW,City\n40,25,30,N,3,42,0,W,A\n33,30,0,S,18,24,0,E,B",
		"A,40.425,N,3.7,W\nB,33.5,S,18.4,E",
		"A 40.425 N 3.7 W\nB 33.5 S 18.4 E",
		"name lat lon\nA N 40.425 W 3.7\nB S 33.5 E 18.4",
		"name,lat,lon,hemisphere\nA,40.425,3.7,NW\nB,33.5,18.4,S/E",
		"name,lat,lon\n,-,-\nA,40.425,-3.7\nB,-33.5,18.4",
		"A,3.7W,40.425N\nB,18.4E,33.5S",
		"name,lat,lon\nA,N 40° 25.500,W 003° 42.000\nB,S 33° 30.000,E 018° 24.000",
		"name,lat,lon\nA,N40 25 30,W3 42 0\nB,S33 30 0,E18 24 0",
		"name,lat,lon\nA,40:25:30N,3:42:00W\nB,-33:30:00,18.4 deg",
		"name,lat,lon\n,degrees_north,degrees_east\nA,40.425,-3.7\nB,-33.5,18.4",
		"Ort;Breite;Länge\nA;40,425;-3,7\nB;-33,5;18,4",
		"Имя,Широта,Долгота\nA,40.425,-3.7\nB,-33.5,18.4",
		"店名,店舗経度,店舗緯度\nA,-3.7,40.425\nB,18.4,-33.5",
		"nazwa,Szerokość geograficzna,Długość geograficzna\nA,40.425,-3.7\nB,-33.5,18.4",
		"الاسم,خط العرض,خط الطول\nA,40.425,-3.7\nB,-33.5,18.4",
		"नाम,अक्षांश,देशांतर\nA,40.425,-3.7\nB,-33.5,18.4",
		"name,lat,lon,Länge\nA,40.425,-3.7,9\nB,-33.5,18.4,8",
		"name,lat/lon\nA,\"40.425, -3.7\"\nB,\"-33.5,18.4\"",
		"name;load;time;LngLat\nA;1;5;-3,7 40,425\nB;9;7;18,4 -33,5",
		"name\tPosition (lat, lon)\nA\t(40.425, -3.7)\nB\t[-33.5, 18.4]",
		"name,where\nA,40°25'30\"N 3°42'W\nB,E 18° 24.000 S 33° 30.000",
		"geom,name\nSRID=4326;POINT(-3.7 40.425),A\nSRID=4326;POINT Z (18.4 -33.5 12),B",
		"name,lat/lon\nA,40.425, -3.7\nB,-33.5, 18.4",
		"# name lat lon load\nA 40.425 -3.7 1\nB -33.5 18.4 7",
	} {
		got, err := read(content, options{})
		if err != nil || show(got) != want || got.Warnings != nil {
			t.Errorf("%q:\n got %s, error %v, warnings %q", content, show(got), err, got.Warnings)
		}
	}
}

func TestWaysToWriteThreePoints(t *testing.T) {
	const want = "(1.5 2) (30 -4.25) (700 8.5)"
	for _, content := range []string{
		"x,y\n1.5mm,2mm\n30 mm,-4.25 mm\n700mm,8.5",
		"1.5 mm 2 mm\n30 mm -4.25 mm\n700 mm 8.5 mm",
		"x;y\n[mm];[mm]\n1,5;2\n30;-4,25\n700;8,5",
		"x (m) y (m)\n1.5 2\n30 -4.25\n700 8.5",
		"1.5,2,5 km\n30,-4.25,7 km\n700,8.5,1 km",
		"x,y,Länge,Breite\n1.5,2,7,7\n30,-4.25,8,8\n700,8.5,9,9",
		"# x-coord y-coord radius\n1.5 2 9\n30 -4.25 9\n700 8.5 9",
		"# Columns: radius, X [m], Y [m]\n9 1.5 2\n9 30 -4.25\n9 700 8.5",
		"% r y x\n9,2,1.5\n9,-4.25,30\n9,8.5,700",
		",0,1\n0,1.5,2\n1,30,-4.25\n2,700,8.5",
		",0,1\n7,1.5,2\n3,30,-4.25\n12,700,8.5",
		",Unnamed: 0,0,1\n0,0,1.5,2\n1,1,30,-4.25\n2,2,700,8.5",
		"## r x y\n9 1.5 2\n9 30 -4.25\n9 700 8.5",
		"; r x y\n9 1.5 2\n9 30 -4.25\n9 700 8.5\n-1\nEOF",
		"     x     y\n0   1.5  2\n1  30 -4.25\n2 700  8.5",
		"\n\tDeliveries\n\tnote\tzip\tx\ty\n\ta\t501\t1.5\t2\n\tb\t502\t30\t-4.25\n\tc\t503\t700\t8.5",
		"3 2 100\n1.5 2\n30 -4.25\n700 8.5",
		"1 1.5 2\n2 30 -4.25\n3 700 8.5\nEOF\n",
		"0.0e+00 1.5 2\n1.0e+00 30 -4.25\n2.0e+00 700 8.5",
		"xy\n1.5 2\n30 -4.25\n700 8.5",
		"WKT\nPOINT (1.5 2)\nPOINT (30 -4.25)\nPOINT (700 8.5)",
		"(1.5, 2)\n(30, -4.25)\n(700, 8.5)",
	} {
		got, err := read(content, options{})
		if got.Named = got.Named && strings.HasPrefix(content, ","); err != nil || show(got) != want || got.Warnings != nil {
			t.Errorf("%q:\n got %s, error %v, warnings %q", content, show(got), err, got.Warnings)
		}
	}
}

const town = "A,48.25,11.54\nB,48.21,11.68\nC,48.22,11.45\nD,48.15,11.62\n"

// Each doubt is named, and its remedy, if it has one, ends it.
func TestDoubts(t *testing.T) {
	for _, c := range []struct {
		content, starts, warning string
		remedy                   options
	}{
		{"X,Y\n10.790,59.890\n10.758,59.984\n10.799,59.901", "(10.79 59.89)", "pass ReadOptions.Lon 1 ReadOptions.Lat 2;", options{Lon: "1", Lat: "2"}},
		{"35.69,139.64\n35.68,139.87\n35.78,139.76", "(35.69 139.64)", "pass ReadOptions.Lon 2 ReadOptions.Lat 1;", options{X: "1", Y: "2"}},
		{"x,y\n-122.419,37.774\n151.209,-33.868\n2.352,48.856", "(-122.419", "look like degrees", options{MetricChosen: true}},
		{"0,1\n92.8,408.0\n504.3,696.0", "(92.8 408)", `"0,1" was taken for the headings of a data frame`, options{SkipLines: 1}},
		{"1,2\n92.8,408.0\n504.3,696.0\n7.5,1\n9,9.5", "(92.8 408)", "was taken for the headings", options{SkipLines: 1}},
		{"0,1\n92,408\n504,696", "(0 1)", `"0,1" was read as a stop`, options{SkipLines: 1}},
		{"3 2\n1.5 2\n30 4.5\n700 8.5", "(1.5 2)", "was taken for a line that counts the stops", options{SkipLines: 1}},
		{"1200 2\n" + strings.Repeat("7 500\n900 1\n", 600), "(7 500)", "was taken for a line that counts", options{SkipLines: 1}},
		{"3 9\n1 2\n30 4\n700 8", "(3 9)", "was read as a stop; if it is a line that counts", options{SkipLines: 1}},
		{"name,gps\nA,\"41.9, 12.6\"", "globe A(12.6 41.9)", "was read as latitude and longitude", options{Lat: "2", Lon: "2"}},
		{"WKT,name\nPOINT (12.601 41.902),A", "globe A(12.601 41.902)", "was read as longitude and latitude", options{X: "1", Y: "1"}},
		{"x,y\n1cm,2cm\n30mm,1in", "(1 2) (3 2.54)", "line 3: the coordinates have different units", options{}},
		{"name,lat,NS,lon,side\nA,1,N,2,W", "globe A(-2 1)", `column 5 ("side") was taken for the hemisphere`, options{}},
		{"name,lat,lon,size\nA,1,2,S\nB,3,4,S", "globe A(2 1)", `column 4 ("size") was not taken for the hemisphere`, options{}},
		{"name,lat,lon\n" + town + "E,0,0", "globe", `line 6: stop "E" is far from all the others: 0, 0`, options{}},
		{"lat,lon\n51.5,-0.1\n-33.9,18.4\n0,0\n40.7,-74.1", "globe", "stop 3 is out at sea: 0, 0", options{}},
		{"name,gps\nA,\"12.6, 41.9\"", "globe A(41.9 12.6)", "pass ReadOptions.AxisOrder lon,lat", options{AxisOrder: "lon,lat"}},
		{"name,lat,lon\n" + town + "E,11.5,48.2", "globe", "may be swapped", options{}},
		{"name,lat,lon\n" + town + "E,48.2,-11.5", "globe", "wrong sign", options{}},
		{"name,lat,lon\n" + town + "E,4.82,11.5", "globe", "check its coordinates", options{}},
		{"x,y\n691000,5334000\n692000,5335000\n690500,5333000\n0,0", "(691000", "stop 4 is far", options{}},
	} {
		got, err := read(c.content, options{})
		if err != nil || !strings.HasPrefix(show(got), c.starts) || len(got.Warnings) != 1 || !strings.Contains(got.Warnings[0], c.warning) {
			t.Errorf("%.80q:\n got %.80s, error %v, warnings %q", c.content, show(got), err, got.Warnings)
		}
		if got, err := read(c.content, c.remedy); c.remedy != (options{}) && (err != nil || got.Warnings != nil) {
			t.Errorf("%.80q with %+v: error %v, warnings %q", c.content, c.remedy, err, got.Warnings)
		}
	}
}

func TestGeneratedPointsAndADepotOutOfTownDrawNoDoubt(t *testing.T) {
	files := []string{"name,lat,lon\n" + town + "Depot,48.9,11.4"}
	random := rand.New(rand.NewPCG(1, 1))
	for _, side := range []float64{1, 10, 80, 100, 1000} {
		for range 10 {
			content := "x,y\n0,0\n"
			for range 20 {
				content += fmt.Sprintln(side*random.Float64(), ",", side*random.Float64())
			}
			files = append(files, content)
		}
	}
	for _, content := range files {
		if got, err := read(content, options{}); err != nil || got.Warnings != nil {
			t.Errorf("%s\nerror %v, warnings %q", content, err, got.Warnings)
		}
	}
}

func TestTheNamesAreWhatTellsStopsApart(t *testing.T) {
	for _, top := range []string{
		"Customer,Street,City", "Customer name,Street,City", "Kunde,Straße,Stadt", "Pupil,Street,City", "Name,Customer,City",
		"Store,Country name,Town", "City,Country name,Note",
	} {
		got, err := read(top+",x,y\nA,1 Elm,Eastham,1,2\nB,2 Elm,Eastham,3,4\nC,3 Elm,Westham,5,6", options{})
		if err != nil || show(got) != "A(1 2) B(3 4) C(5 6)" {
			t.Errorf("%s: got %s, error %v", top, show(got), err)
		}
	}
}

func TestANumberedStopDoesNotHideTheNames(t *testing.T) {
	for content, want := range map[string]string{
		"Stop,Customer Name,x,y\n1,A,1,2\n2,B,3,4": "A(1 2) B(3 4)",
		"Stop,Note,x,y\n17,shut,1,2\n12,,3,4":      "17(1 2) 12(3 4)",
	} {
		if got, err := read(content, options{}); err != nil || show(got) != want {
			t.Errorf("%q: got %s, error %v", content, show(got), err)
		}
	}
}

func TestStopsThatWereNotFoundAreNamedHoweverMany(t *testing.T) {
	got, err := read("name,lat,lon\n"+town+strings.Repeat("E,0,0\n", 9), options{})
	if err != nil || len(got.Warnings) != 4 || !strings.Contains(got.Warnings[0], "0, 0") || !strings.HasPrefix(got.Warnings[3], "6 more") {
		t.Errorf("error %v, warnings %q", err, got.Warnings)
	}
}

func TestAxisOrderMakesDegrees(t *testing.T) {
	for _, content := range []string{"1.5,2\n3,4", "where\n(1.5 2)\n(3 4)", "[[1.5, 2], [3, 4]]"} {
		g := grid.Split(content, "f", 0, 0)
		if records.Recognise(content) {
			g, _ = records.Read(content, "f", records.Options{MaxNodes: 2})
		}
		got, err := table.Read(g, table.Options{Points: coords.Options{MaxNodes: 2, AxisOrder: "lat,lon"}})
		if err != nil || show(*got.Points) != "globe (2 1.5) (4 3)" || got.Warnings != nil {
			t.Errorf("%q: got %+v, error %v", content, got, err)
		}
	}
}

func TestOtherColumnsAreKeptAsWritten(t *testing.T) {
	got, err := read("Zip;lat;NS;lon;EW;Note\n007;1;N;2;E;\"a;\nb\"\n'=1;3;S;4;W", options{})
	if err != nil {
		t.Fatal(err)
	}
	for i, row := range [][]string{got.Other.Headings, got.Other.Row(0), got.Other.Row(1)} {
		if want := [][]string{{"Zip", "", "", "", "", "Note"}, {"007", "", "", "", "", "a;\nb"}, {"=1", "", "", "", "", ""}}[i]; !slices.Equal(row, want) {
			t.Errorf("got %q, want %q", row, want)
		}
	}
}

func TestRefusalsPointTheRightWay(t *testing.T) {
	for content, want := range map[string]string{
		"name,lat,NS,lon,EW\nA,-1,N,2,E":                                        `f:2: the latitude "-1" is negative, but its hemisphere is N`,
		"name,lat,NS,lon,EW\nA,1,N,2,E\nB,3,,4,W":                               `f:3: the hemisphere of the latitude is ""`,
		"name,lat,NS,lon,EO\nA,1,N,2,E\nB,3,N,4,O":                              `f:3: the hemisphere of the longitude is "O"`,
		"name,lat/lon\nA,1.5 2\nB,3.5 4\nC,unknown":                             `f:4: "unknown" is not a pair of coordinates`,
		"name,lat/lon\nA,unknown\nB,3.5 4\nC,1.5 2":                             `f:2: "unknown" is not a pair of coordinates`,
		"WKT\nPOINT (1 2)\nPOINT (3 4)\nPOINT EMPTY":                            `f:4: "POINT EMPTY" is not a pair`,
		"x,y\n3.5°,4.5°":                                                        "is in degrees: pass ReadOptions.Lat",
		"x,y\n1mm,2px":                                                          "cannot be turned into the mm",
		"name,address\nA,Elm Street\nB,Oak Lane":                                "addresses are not looked up",
		"x,y" + strings.Repeat(",c", 999) + "\n1,2" + strings.Repeat(",3", 999): "f:1: the row has more than 1000 columns",
	} {
		if _, err := read(content, options{}); !input.Is(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q: got the error %v, want %q", content, err, want)
		}
	}
}
