package table_test

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nocross-solver/nocross/internal/files/coords"
	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/pointline"
	"github.com/nocross-solver/nocross/internal/files/records"
	"github.com/nocross-solver/nocross/internal/files/table"
	"github.com/nocross-solver/nocross/internal/input"
)

// options adds those of the split to those of the points.
type options struct {
	X, Y, Lat, Lon, Name, AxisOrder string
	Separator, Decimal              rune
	SkipLines                       int
	MetricChosen                    bool
}

func read(content string, o options) (coords.Table, error) {
	if o == (options{}) && (pointline.Recognise(content) || records.Recognise(content)) {
		return coords.Table{}, errors.New("a format that is tried first claims the table")
	}
	t, err := table.Read(grid.Split(content, "f", o.Separator, o.SkipLines), table.Options{Points: coords.Options{
		MaxNodes: 5000, X: o.X, Y: o.Y, Lat: o.Lat, Lon: o.Lon, Name: o.Name, AxisOrder: o.AxisOrder, Decimal: o.Decimal, MetricChosen: o.MetricChosen,
	}})
	if t.Costs != nil {
		return coords.Table{}, errors.New("the table was taken for costs")
	} else if err != nil {
		return coords.Table{}, err
	}
	return *t.Points, nil
}

// show writes the stops as "name(x y)", with the word "globe" for latitudes and longitudes.
func show(t coords.Table) string {
	var parts []string
	if t.Geographic {
		parts = append(parts, "globe")
	}
	for _, s := range t.Stops {
		if !t.Named {
			s.Name = ""
		}
		parts = append(parts, fmt.Sprintf("%s(%v %v)", s.Name, math.Round(s.X*1e4)/1e4, math.Round(s.Y*1e4)/1e4))
	}
	return strings.Join(parts, " ")
}

func TestForms(t *testing.T) {
	const bare, named = "(1.5 2) (30 -4.25)", "New York(1.5 2) B(30 -4.25)"
	for _, c := range []struct{ content, want string }{
		{"1.5,2\n30,-4.25", bare},
		{"  1.5   2 \n\n 30\t-4.25\n", bare},
		{"1,5 2\n30 -4,25", bare},
		{"1,5 2,0\n30,0 -4,25", bare},
		{"# a, b\n1,5\t2,0\n30,0 -4,25", bare},
		{"```\n| x | y |\n|:---|---|\n| 1.5 | 2 |\n| 30 | -4.25 |\n```", bare},
		{" x   | y\n-----+------\n 1.5 | 2\n 30  | -4.25", bare},
		{"1,5;2\n30;\u22124,25", bare},
		{"1.5 , 2\n30 , -4.25", bare},
		{"1 1.5 2\n2 30 -4.25", bare},
		{"2\n1.5 2\n30 -4.25", bare},
		{"# y x\n2 1.5\n-4.25 30", bare},
		{"# the x and y\n1 1.5 2\n2 30 -4.25", bare},
		{"Y|X\n2|1.5\n-4.25|30", bare},
		{"x,y\n1.5,2\nx,y\n30,-4.25", bare},
		{"x,y,state\n1.5,2,open\n30,-4.25,open", bare},
		{"x\ty\n1.5 2\n30 -4.25", bare},
		{"sep=:\nx:y\n1.5:2\n30:-4.25", bare},
		{",,\n,X (m),Y [m],,\n,1.5,2,,\n,,,\n,30,-4.25,,", bare},
		{"Survey of x and y\nDate,2024\n\nx,y\n1.5,2\n// checked\n30,-4.25", bare},
		{"#,x,y\n1,1.5,2\n2,30,-4.25", bare},
		{"0,1.5,2\n1,30,-4.25", "0(1.5 2) 1(30 -4.25)"},
		{"id,x,y\n101,1.5,2\n7,30,-4.25", "101(1.5 2) 7(30 -4.25)"},
		{"New York,1.5,2\nB,30,-4.25", named},
		{"New York 1.5 2\nB 30 -4.25", named},
		{"x y name\n1.5 2 New York\n30 -4.25 B", named},
		{"name x y\n\"New York\" 1.5 2\nB 30 -4.25", named},
		{"id, name, x, y, load\n1, New York, 1.5, 2, 9\n2, B, 30, -4.25, 8", named},
		{"\"city\",\"x\",\"y\"\n\"New\nYork\",\"1,5\",\"2\"\n\"B\",\"30\",\"-4,25\"", named},
		{"stop_id,stop_name,xCoord,y_coord\na1,New York,1.5,2\na2,B,30,-4.25", named},
		{"country\tname\tx\ty\tnote\nUS\tNew York\t1.5\t2\nFR\tB\t30\t-4.25\tlast; or, first", named},
		{"name,x,y\n\"Big\" Al's,1,2\n\"a \"\"b\"\", c\",3,4\n5\" nail,5,6", `"Big" Al's(1 2) a "b", c(3 4) 5" nail(5 6)`},
		{"N0, 62, 34, 1, W\nN1, 80, 17, 2, E", "N0(62 34) N1(80 17)"},
		{"name,x,y\nA,1,2\nTotal,7,9", "A(1 2) Total(7 9)"},
		{"x;y\n1.200,5;2\n3.000;4", "(1200.5 2) (3000 4)"},
		{"x,y\n\"1,200.5\",2\n\"3,000\",4", "(1200.5 2) (3000 4)"},
		{"x;y\n1\u202f200,5;2\n3'000;4", "(1200.5 2) (3000 4)"},
		{"x,y\n1.200,2.345\n3.000,4.111", "(1.2 2.345) (3 4.111)"},
		{"LAT,LNG\n48.857,2.352", "globe (2.352 48.857)"},
		{"decimalLongitude\tdecimalLatitude\n2,352\t48,857", "globe (2.352 48.857)"},
		{"lat,long\n40°25'12\"N,3°42'W\n33.5° S,E 18.4\n-0°30',0", "globe (-3.7 40.42) (18.4 -33.5) (0 -0.5)"},
	} {
		got, err := read(c.content, options{})
		if err != nil || show(got) != c.want || got.Warnings != nil {
			t.Errorf("%q:\n got %s, error %v, warnings %q\nwant %s", c.content, show(got), err, got.Warnings, c.want)
		}
	}
}

func TestGuessesComeWithAWarning(t *testing.T) {
	for _, c := range []struct{ content, want, warning string }{
		{"a,b\n1,2\n3,4", "(1 2) (3 4)", `line 1: "a" and "b" were taken for the headings of x and y`},
		{"Paris,,\nA,1,2\nB,3,4", "A(1 2) B(3 4)", `line 1: "Paris" has no coordinates, and was taken for a title`},
		{"Paris,,\nMy stops\nA,1,2\nB,3,4", "A(1 2) B(3 4)", `lines 1 to 2 have no coordinates`},
		{"name,x,y\n#1 Depot,1,2\nB,3,4", "#1 Depot(1 2) B(3 4)", "line 2 starts with \"#\" and has coordinates: it was read as a stop"},
		{"name,x,y\n# A,1,2\nB,3,4", "B(3 4)", "line 2 starts with \"# \" and has coordinates: it was skipped"},
		{"x,y\n#1,2\n3,4", "(3 4)", "was skipped as a comment"},
		{"x,y,Z (m)\n1,2,9", "(1 2)", `line 1: the column "Z (m)" was not used`},
		{"x;y\n1,234;2,345", "(1.234 2.345)", `line 2: "1,234" may be a decimal`},
	} {
		got, err := read(c.content, options{})
		if err != nil || show(got) != c.want || len(got.Warnings) != 1 || !strings.Contains(got.Warnings[0], c.warning) {
			t.Errorf("%q:\n got %s, error %v, warnings %q\nwant %s, %q", c.content, show(got), err, got.Warnings, c.want, c.warning)
		}
	}
}

// Each refusal names its line and cause, and the options it points to settle it.
func TestRefusalsAndTheirRemedies(t *testing.T) {
	for _, c := range []struct {
		content, refusal string
		remedy           options
		want             string
	}{
		{"x,y,lat,lon\n1,2,3,4", "f:1: the table has both", options{Lat: "LAT", Lon: "lon"}, "globe (4 3)"},
		{"from_x,to_x,y\n1,2,3", `f:1: columns 1 ("from_x") and 2 ("to_x") could both be the x coordinate`, options{X: "to_x", Y: "3"}, "(2 3)"},
		{"5 1.5 7\n9 2.5 3", "f:1: 3 columns hold numbers", options{X: "3", Y: "2", Name: "1"}, "5(7 1.5) 9(3 2.5)"},
		{"lat,height\n1,2", `f:1: "lat" names the latitude, but no other heading names the longitude`, options{Lat: "1", Lon: "2"}, "globe (2 1)"},
		{"x\ty\n1,200\t340", `f:2: "1,200" may be a decimal or a number in the thousands`, options{Decimal: '.'}, "(1200 340)"},
		{"x;y\n1.200;340", `f:2: "1.200" may be a decimal`, options{Decimal: ','}, "(1200 340)"},
		{"x;y\n1.234;2,5", `f:2: "1.234" may be a decimal`, options{Decimal: ','}, "(1234 2.5)"},
		{"7,8\nx,y\n1,2", "f:1: this row looks like a stop, but stands above the headings", options{SkipLines: 1}, "(1 2)"},
		{"5\n1 2\n3 4", "f:1: the row has 1 of the table's 2 cells", options{SkipLines: 1}, "(1 2) (3 4)"},
		{"0 5 7\n1 0 4\n2 6 0", "for points, pass ReadOptions.X 2 ReadOptions.Y 3; for costs, pass ReadOptions.Costs matrix", options{X: "2", Y: "3"}, "0(5 7) 1(0 4) 2(6 0)"},
		{"41,49,10\n35,17,7\n55,45,13", "; if the columns are from, to and cost, pass ReadOptions.Costs two-way", options{X: "1", Y: "2"}, "(41 49) (35 17) (55 45)"},
		{"41,49,10,5\n35,17,7,25", "f:1: 4 columns hold numbers", options{X: "1", Y: "2"}, "(41 49) (35 17)"},
		{"about 7 8\n1 2\n3 4", "f:1: the row has 3 cells where the table has 2", options{SkipLines: 1}, "(1 2) (3 4)"},
		{"x~y\n1~2", "pass ReadOptions.Separator", options{Separator: '~'}, "(1 2)"},
	} {
		if _, err := read(c.content, options{}); !input.Is(err) || !strings.Contains(err.Error(), c.refusal) {
			t.Errorf("%q: got the error %v, want %q", c.content, err, c.refusal)
		}
		if got, err := read(c.content, c.remedy); err != nil || show(got) != c.want {
			t.Errorf("%q with %+v: got %s, error %v, want %s", c.content, c.remedy, show(got), err, c.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		content string
		opts    options
		want    string
	}{
		{content: "# nothing\n", want: "f: the file is empty"},
		{content: "x,y\n1,2\n-,-", want: `f:3: the x coordinate "-"`},
		{content: "x,y\n", want: "f:1: the table has headings but no rows"},
		{content: "name,x,y\nA,1,2\nB,,4", want: "f:3: the x coordinate is missing"},
		{content: "name,x,y\nA,n/a,2\nB,3,4", want: `f:2: the x coordinate "n/a" is not a finite number`},
		{content: "A,n/a,2\nB,3,4\nC,5,6", want: `f:1: the x coordinate "n/a"`},
		{content: "x,y\n#N/A,#N/A\n3,4", want: `f:2: the x coordinate "#N/A"`},
		{content: "x,y\n1,2\n3,inf", want: `f:3: the y coordinate "inf"`},
		{content: "x;y\n1.5;2.5\n3,5;4", want: `f:3: the x coordinate "3,5" does not fit the decimal mark`},
		{content: "x,y\n1,5,2,5", want: "f:2: the row has 4 cells where the table has 2"},
		{content: "name,x,y\nA,1,2\nParis, TX,3,4", want: "f:3: the row has 4 cells"},
		{content: "id x y load\n1 2 3 4\n2 5 6", want: "f:3: the row has 3 of the table's 4 cells"},
		{content: "name,x,y\nA,1,2\n\"B,3,4\nC,5,6\n\"D\",7,8", want: "f:3: a quotation mark opens a cell"},
		{content: "name,x,y\nA,1,2\nB,3,4\nTotal,4,6", want: `f:4: the row "Total" holds the sums`},
		{content: "lat,lon\n1,2\n3.5E,4.5N", want: `f:3: the longitude "4.5N"`},
		{content: "lat,lon\n1,2\n3°61',4", want: `f:3: the latitude "3°61'"`},
		{content: "1,2\n" + strings.Repeat("1,", 2000), want: "f:2: the row has more than 1000 columns"},
		{"a,b\n1,2", options{X: "a", Y: "c"}, `f:1: no row has the two headings "a" and "c"; this one has "a", "b"`},
		{"a,b\n1,2", options{X: "1", Y: "1"}, "are both column 1"},
		{"a,b\n1,2", options{X: "a"}, "go in pairs"},
		{"x,y\n1,2", options{Name: "who"}, `ReadOptions.Name "who" is none of the 2 columns`},
	} {
		if _, err := read(c.content, c.opts); !input.Is(err) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.60q: got the error %v, want %q", c.content, err, c.want)
		}
	}
}

// Any mix of the ways to save a table gives back its stops exactly.
func TestAnyWayOfSaving(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		separator := rapid.SampledFrom([]string{",", ";", "\t", " ", "|", ", ", "   "}).Draw(t, "separator")
		mark := rapid.SampledFrom([]string{".", ","}).Draw(t, "mark")
		quoteAll := rapid.Bool().Draw(t, "quoteAll")
		order := rapid.Permutation([]int{0, 1, 2, 3}).Draw(t, "order")
		content := rapid.SampledFrom([]string{"", "# exported\n", "Deliveries 2024\n\n"}).Draw(t, "top")
		write := func(cells ...string) {
			var line []string
			for _, column := range order {
				cell := cells[column]
				if quoteAll || strings.ContainsAny(cell, separator+`"`) {
					cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
				}
				line = append(line, cell)
			}
			content += strings.Join(line, separator) + rapid.SampledFrom([]string{"\n", "\n\n"}).Draw(t, "end")
		}
		write("Name", "X", "y", "load")
		want := make([]coords.Stop, rapid.IntRange(1, 6).Draw(t, "n"))
		for i := range want {
			hundredths := rapid.IntRange(-1e6, 1e6)
			s := coords.Stop{
				Name: rapid.SampledFrom([]string{"A", "Gate 1 2", "Paris, TX", `5" nail`, "Łódź; east", "x", "lat"}).Draw(t, "name"),
				X:    float64(hundredths.Draw(t, "x")) / 100, Y: float64(hundredths.Draw(t, "y")) / 100,
			}
			number := func(x float64) string { return strings.Replace(strconv.FormatFloat(x, 'f', -1, 64), ".", mark, 1) }
			write(s.Name, number(s.X), number(s.Y), "7")
			want[i] = s
		}
		got, err := read(content, options{})
		if err != nil || show(got) != show(coords.Table{Stops: want, Named: true}) {
			t.Fatalf("%s\ngot %s, error %v", content, show(got), err)
		}
	})
}

// With no headings to go by, a table may be refused as ambiguous, but is never misread.
func TestBareTablesAreNeverMisread(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		separator := rapid.SampledFrom([]string{",", ";", "\t", " ", "|", ", ", "; ", "   "}).Draw(t, "separator")
		mark := "."
		if !strings.Contains(separator, ",") && rapid.Bool().Draw(t, "comma") {
			mark = ","
		}
		shape := rapid.SampledFrom([]string{"X~Y", "I~X~Y", "N~X~Y", "X~Y~N", "I~N~X~Y", "I~X~Y~N"}).Draw(t, "shape")
		var content string
		want := make([]coords.Stop, rapid.IntRange(1, 6).Draw(t, "n"))
		for i := range want {
			draw := func(label string) (float64, string) {
				x := float64(rapid.IntRange(-3000, 3000).Draw(t, label)) / 100
				return x, strings.Replace(strconv.FormatFloat(x, 'f', -1, 64), ".", mark, 1)
			}
			var x, y string
			want[i].X, x = draw("x")
			want[i].Y, y = draw("y")
			name := rapid.SampledFrom([]string{"A", "New York", "Gate 7", "N1"}).Draw(t, "name")
			if strings.TrimSpace(separator) == "" && name == "Gate 7" {
				name = `"Gate 7"`
			}
			content += strings.NewReplacer("~", separator, "I", strconv.Itoa(i+1), "N", name, "X", x, "Y", y).Replace(shape) + "\n"
		}
		got, err := read(content, options{})
		if got.Named = false; err == nil && show(got) != show(coords.Table{Stops: want}) {
			t.Fatalf("%s\ngot %s", content, show(got))
		}
	})
}
