package tsp_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/tsp"
)

const triangle = `NAME : triangle
TYPE : TSP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 30.5 0
3 0 40
EOF
`

func edit(oldNew ...string) string { return strings.NewReplacer(oldNew...).Replace(triangle) }

func matrixFile(format string, n int, numbers string) string {
	return fmt.Sprintf("TYPE: TSP\nDIMENSION: %d\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: %s\nEDGE_WEIGHT_SECTION\n%s\nEOF\n", n, format, numbers)
}

func TestFormsOfOneFile(t *testing.T) {
	keywords, _, _ := strings.Cut(triangle, "NODE")
	want := []tsp.Point{{X: 0, Y: 0}, {X: 30.5, Y: 0}, {X: 0, Y: 40}}
	for name, content := range map[string]string{
		"lower case":          strings.ToLower(triangle),
		"no colons":           edit(" : ", " "),
		"tight colons":        edit(" : ", ":", "SECTION", "SECTION:"),
		"tabs and CRLF":       edit(" ", "\t", "\n", "\r\n"),
		"no EOF":              edit("\nEOF\n", ""),
		"blank lines":         edit("\n", "\n \n"),
		"comments":            edit("2 30", "# moved\n2 30", "40", "40 # the last"),
		"title":               "2024 survey\n" + triangle,
		"decimal comma":       edit("30.5", "30,5"),
		"commas":              edit("2 30.5 0", "2,30.5,0", "3 0 40", "3, 0, 40"),
		"semicolons":          edit("2 30.5 0", "2;30,5;0"),
		"scientific":          edit("30.5", "3.05e+01"),
		"leading zeros":       edit("\n1 ", "\n0001 "),
		"metric last":         edit("EDGE_WEIGHT_TYPE : EUC_2D\n", "", "EOF", "EDGE_WEIGHT_TYPE : EUC_2D"),
		"keywords last":       "NODE_COORD_SECTION\n1 0 0\n2 30.5 0\n3 0 40\n" + keywords,
		"no section":          edit("NODE_COORD_SECTION\n", ""),
		"rows, then keywords": "1 0 0\n2 30.5 0\n3 0 40\nEOF\n" + keywords,
		"no DIMENSION":        edit("DIMENSION : 3\n", ""),
		"many comments":       edit("TYPE : TSP", strings.Repeat("COMMENT : run 1 of 2\n", 2000)+"TYPE : TSP"),
		"remark on a type":    edit("TSP", "TSP (M.~Hofmeister)"),
		"netgen": edit("NODE_COORD_SECTION", "LOWER : 0\nUPPER : 100\nNODE_COORD_SECTION",
			"EOF", "CLUSTER_MEMBERSHIP_SECTION\n1\n1\n2\nEOF"),
	} {
		in, err := read(content)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if !slices.Equal(in.Points(), want) || in.Name() != "triangle" || in.Names() != nil || in.Warnings() != nil {
			t.Errorf("%s: got %q with %v, names %q, warnings %q", name, in.Name(), in.Points(), in.Names(), in.Warnings())
		}
	}
}

func TestMatrixLayouts(t *testing.T) {
	// The cost between nodes a < b, counted from 1, has the digits a and b.
	for format, numbers := range map[string]string{
		"FULL_MATRIX":    "9999 12 13 14\n12 9999 23 24\n13 23 9999 34\n14 24 34 9999",
		"UPPER_ROW":      "12 13 14 23 24 34",
		"LOWER_ROW":      "12\n13\n23\n14\n24\n34",
		"UPPER_DIAG_ROW": "0 12 13 14 0 23 24 0 34 0",
		"LOWER_DIAG_ROW": "0 12 0 13 23 0 14 24 34 0",
		"UPPER_COL":      "12 13 23 14 24 34",
		"LOWER_COL":      "12.0 1.3e1 14 23 24 34",
		"UPPER_DIAG_COL": "0 12 0 13 23 0 14 24 34 0",
		"LOWER_DIAG_COL": "0 12 13 14 0 23 24 0 34 0",
	} {
		in := rewritten(t, mustRead(t, matrixFile(format, 4, numbers)))
		for a := range 4 {
			for b := a + 1; b < 4; b++ {
				if want := int64(10*(a+1) + b + 1); in.Cost(a, b) != want || in.Cost(b, a) != want {
					t.Errorf("%s: cost %d, want %d", format, in.Cost(a, b), want)
				}
			}
		}
	}
	if in := mustRead(t, matrixFile("UPPER_ROW", 1, "")); in.Len() != 1 || in.Name() != "in" {
		t.Errorf("a matrix of one node gives %q with %d", in.Name(), in.Len())
	}
}

func TestDrawingOfAMatrixIsNotGeometry(t *testing.T) {
	in := rewritten(t, mustRead(t, matrixFile("UPPER_ROW", 2, "7\nDISPLAY_DATA_SECTION\n2 5 6\n1 3 4")))
	if in.Points() != nil || in.Cost(0, 1) != 7 || !slices.Equal(in.Coordinates(), []tsp.Point{{X: 3, Y: 4}, {X: 5, Y: 6}}) {
		t.Errorf("points %v, coordinates %v, cost %d", in.Points(), in.Coordinates(), in.Cost(0, 1))
	}
}

func TestFileNumbersThatAreNotPositions(t *testing.T) {
	in := rewritten(t, mustRead(t, edit("\n1 ", "\n30 ", "\n2 ", "\n0 ", "EOF", "FIXED_EDGES_SECTION\n3 30\n30 3\n-1")))
	if !slices.Equal(in.Names(), []string{"30", "0", "3"}) || !slices.Equal(in.FixedEdges(), []tsp.Edge{{A: 0, B: 2}}) {
		t.Errorf("names %q, fixed edges %v", in.Names(), in.FixedEdges())
	}
	var file strings.Builder
	if err := in.WriteTour(&file, tsp.Tour{1, 0, 2}); err != nil || !strings.Contains(file.String(), "\n0\n30\n3\n-1\n") {
		t.Fatalf("error %v, file:\n%s", err, &file)
	}
	if tour, err := in.ReadTour(strings.NewReader(file.String()), "t"); !slices.Equal(tour, tsp.Tour{1, 0, 2}) {
		t.Errorf("read back %v, error %v", tour, err)
	}
}

func TestWarnsWhereRoundingFlattens(t *testing.T) {
	warnings := mustRead(t, edit("30.5", "0.3", "40", "0.9")).Warnings()
	if len(warnings) != 1 || !strings.Contains(warnings[0], "rounding flattens the distances") {
		t.Errorf("warnings %q", warnings)
	}
}

func TestWarnsOfAMissingMetric(t *testing.T) {
	in := mustRead(t, edit("EDGE_WEIGHT_TYPE : EUC_2D\n", ""))
	if in.Distance(0, 1) != 30.5 || len(in.Warnings()) != 1 || !strings.Contains(in.Warnings()[0], "EDGE_WEIGHT_TYPE is missing") {
		t.Errorf("distance %v, warnings %q", in.Distance(0, 1), in.Warnings())
	}
}

func TestTSPLIBRefusals(t *testing.T) {
	for _, c := range []struct{ content, want string }{
		{edit("TSP", "HCP"), `in.tsp:2: TYPE "HCP" is not supported; the supported types are TSP`},
		{edit("TSP", "HCP"), `:2: TYPE "HCP" is not supported`},
		{edit("TSP", "TOUR"), ":2: this is a tour"},
		{edit("EUC_2D", "XRAY2"), `:4: EDGE_WEIGHT_TYPE "XRAY2" is not supported; the supported types are EUC_2D, CEIL_2D, ATT, GEO`},
		{"TYPE: TSP\nDIMENSION: 3", "EDGE_WEIGHT_TYPE is missing"},
		{"EDGE_WEIGHT_SECTION\n1 2 3\nEDGE_WEIGHT_TYPE: EXPLICIT", ":1: DIMENSION is missing"},
		{"NODE_COORD_SECTION\n1 2 3\nDIMENSION: none", ":3: DIMENSION must be a whole number"},
		{edit(": 3", ": 0"), ":3: DIMENSION must be a whole number"},
		{edit(": 3", ": 3.5"), ":3: DIMENSION must be a whole number"},
		{edit(": 3", ": 99999999999999999999"), ":3: DIMENSION is 99999999999999999999, above the limit"},
		{edit(": 3", ": 3\nDIMENSION : 2"), ":4: DIMENSION was already given on line 3"},
		{edit(": 3", ": 4"), ":9: NODE_COORD_SECTION ends here after 3 rows, but DIMENSION is 4"},
		{edit(": 3", ": 2"), ":8: NODE_COORD_SECTION has more rows than DIMENSION"},
		{edit("\n3 ", "\n1 "), ":8: node 1 is repeated: it was already given on line 6"},
		{edit("\n3 ", "\n3.5 "), `:8: "3.5" is not a node number`},
		{edit("40", "40 7"), ":8: expected a node number and two coordinates"},
		{edit("40", "NaN"), `:8: the coordinate "NaN" is not a finite number`},
		{edit("40", "1e999"), `:8: the coordinate "1e999" is not a finite number`},
		{edit("40", "0x10"), `:8: the coordinate "0x10" is not a finite number`},
		{edit("40", "1e200"), ":8: coordinates must be finite"},
		{edit("40", "1e16"), "2^53"},
		{edit("30.5", "30,500"), `:7: "30,500" may be a decimal or a number in the thousands: pass ReadOptions.Decimal`},
		{edit("NODE_COORD_SECTION\n", "", "EUC_2D", "EXPLICIT"), `:5: "1 0 0" stands outside any section`},
		{edit("SECTION\n", "SECTION "), ":5: the data of NODE_COORD_SECTION must start on the next line"},
		{edit("EOF", "EDGE_DATA_SECTION\n1 0"), `:9: "EDGE_DATA_SECTION" is not supported`},
		{edit("EOF", "FIXED_EDGES_SECTION\n1 4\n-1"), ":10: a fixed edge ends at node 4"},
		{edit("EOF", "FIXED_EDGES_SECTION\n2 2\n-1"), ":10: a fixed edge joins node 2 to itself"},
		{edit("EOF", "FIXED_EDGES_SECTION\n2"), ":10: a fixed edge needs two nodes"},
		{edit("EOF", "FIXED_EDGES : 1 2"), `:9: "FIXED_EDGES" is not supported`},
		{triangle + triangle, `:10: "NAME : triangle" comes after EOF`},
		{edit("EUC_2D", "EXPLICIT"), "EDGE_WEIGHT_SECTION is missing"},
		{edit("EOF", "EDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3"), ":10: EDGE_WEIGHT_SECTION needs EDGE_WEIGHT_TYPE: EXPLICIT"},
		{matrixFile("DIAGONAL", 3, "1 2 3"), ":4: EDGE_WEIGHT_SECTION needs an EDGE_WEIGHT_FORMAT"},
		{matrixFile("UPPER_ROW", 3, "1 2"), ":7: EDGE_WEIGHT_SECTION ends here after 2 numbers"},
		{matrixFile("UPPER_ROW", 3, "1 2 3\n4"), ":7: there are more than the 3 numbers"},
		{matrixFile("UPPER_ROW", 3, "1 2x 3"), `:6: the cost "2x" is neither a number nor inf`},
		{matrixFile("UPPER_ROW", 3, "1 -2 3"), ":6: the cost from node 1 to node 3 is negative"},
		{matrixFile("UPPER_ROW", 3, "1 1e30 3"), ":6: the cost from node 1 to node 3 is too large"},
		{matrixFile("FULL_MATRIX", 2, "0 1\n2 0"), ":7: the matrix is not symmetric"},
		{matrixFile("FULL_MATRIX", 9000, "1 2 3"), ":5: the file is too short for the 81000000 numbers"},
		{matrixFile("FULL_MATRIX", 10001, "1 2 3"), "above the limit of 10000 nodes for a matrix"},
	} {
		_, err := read(c.content)
		wantRefusal(t, err, c.want)
	}
}

func TestMaxNodes(t *testing.T) {
	for content, want := range map[string]string{
		triangle:          "f:3: DIMENSION is 3, above the limit of 2 nodes",
		"1 2\n3 4\n5 6\n": "f:3: the table has more stops than the limit of 2 nodes",
	} {
		_, err := tsp.Read(strings.NewReader(content), "f", tsp.ReadOptions{MaxNodes: 2})
		wantRefusal(t, err, want)
		if _, err := tsp.Read(strings.NewReader(content), "f", tsp.ReadOptions{MaxNodes: 3}); err != nil {
			t.Error(err)
		}
	}
}

func TestImpossiblePlacesAreRefusedByLine(t *testing.T) {
	_, err := read("lat,lon\n48.9,2.4\n139.7,35.7\n")
	wantRefusal(t, err, "in.tsp:3: the latitude 139.7 is not between -90 and 90")
}
