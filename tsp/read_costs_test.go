package tsp_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/tsp"
)

// summary lists the names, then the distances row by row.
func summary(in *tsp.Instance) string {
	rows := make([][]float64, in.Len())
	for a := range rows {
		for b := range rows {
			rows[a] = append(rows[a], in.Distance(a, b))
		}
	}
	return fmt.Sprint(in.Names(), rows)
}

// way is a line of GeoJSON that a GIS program has given its two ends and a cost.
func way(from, to string, cost int) string {
	return fmt.Sprintf(`{"type":"Feature","properties":{"origin_id":%q,"destination_id":%q,"cost":%d},`+
		`"geometry":{"type":"LineString","coordinates":[[1,2],[3,4]]}}`+"\n", from, to, cost)
}

func TestCostsAsPeopleSaveThem(t *testing.T) {
	const oneWay, twoWay, gap = " [[0 1 2] [3 0 4] [5 6 0]]", " [[0 1 2] [1 0 4] [2 4 0]]", " [[0 1 +Inf] [3 0 4] [5 6 0]]"
	for _, c := range []struct{ content, want, warning string }{
		{"0,1,2\n3,0,4\n5,6,0", "[]" + oneWay, ""},
		{"3\n0 1 2\n3\t0 4\n5 6 0\n", "[]" + oneWay, ""},
		{"[[0. 1. 2.]\n [3. 0. 4.]\n [5. 6. 0.]]", "[]" + oneWay, ""},
		{"9999 1 2\n3 9999 4\n5 6 9999", "[]" + oneWay, ""},
		{"inf;1;2\n3;inf;4\n5;6;inf", "[]" + oneWay, ""},
		{"Minutes\n\nfrom/to,A,B,C,\nA,-,1,2,\nB,3,x,4,\nC,5,6,,\n,,,,", "[A B C]" + oneWay, ""},
		{"A,B,C\n0,1,2\n3,0,4\n5,6,0", "[A B C]" + oneWay, ""},
		{"A,0,1,2\nB,3,0,4\nC,5,6,0", "[A B C]" + oneWay, ""},
		{",0,1,2\n0,0,1,2\n1,3,0,4\n2,5,6,0", "[0 1 2]" + oneWay, ""},
		{"0,1,2\n0,1,2\n3,0,4\n5,6,0", "[0 1 2]" + oneWay, ""},
		{"\t1\t2\t3\n1\t0\t1\t2\n2\t3\t0\t4\n3\t5\t6\t0", "[]" + oneWay, ""},
		{",A,B,C\n0,0,1,2\n1,3,0,4\n2,5,6,0", "[A B C]" + oneWay, ""},
		{",C,A,B\nA,2,0,1\nB,4,3,0\nC,0,5,6", "[A B C]" + oneWay, ""},
		{"id,name,A,B,C,note\n7,A,0,1,2,shut\n8,B,3,0,4,\n9,C,5,6,0,", "[A B C]" + oneWay, ""},
		{"C,A,B,stop\n2,0,1,A\n4,3,0,B\n0,5,6,C", "[A B C]" + oneWay, ""},
		{",,A,B,C\n,A,0,1,2\n,B,3,0,4\n,C,5,6,0", "[A B C]" + oneWay, ""},
		{"from,to,time\n,,min\nÅ,B,1\nA\u030a,C,2\nB,C,4", "[Å B C]" + twoWay, ""},
		{",X,Y,Z\nX,0,1,2\nY,3,0,4\nZ,5,6,0", "[X Y Z]" + oneWay, ""},
		{"\"A a\" \"B\" \"C\"\n\"A a\" 0 1 2\n\"B\" 3 0 4\n\"C\" 5 6 0", "[A a B C]" + oneWay, ""},
		{"New York B C\nNew York 0 1 2\nB 3 0 4\nC 5 6 0", "[New York B C]" + oneWay, ""},
		{"| | A | B | C |\n|---|---|---|---|\n| A | 0 | 1 | 2 |\n| B | 3 | 0 | 4 |\n| C | 5 | 6 | 0 |", "[A B C]" + oneWay, ""},
		{",Al,Be,Ce\nA,0,1,2\nB,3,0,4\nC,5,6,0", "[A B C]" + oneWay, "taken for the same stop"},
		{",A,B\nA,0,1.5\nB,2,0", "[A B] [[0 1.5] [2 0]]", ""},
		{"sep=;\n;A;B\nA;0;1,5\nB;1.200,5;0", "[A B] [[0 1.5] [1200.5 0]]", ""},
		{",A,B,C\nA,0\nB,1,0\nC,2,4,0", "[A B C]" + twoWay, ""},
		{",A,B,C\nA,,1,2\nB,,,4\nC,,,", "[A B C]" + twoWay, ""},
		{"0\n1 0\n2 4 0", "[]" + twoWay, ""},
		{"0 1 2\n0 4\n0", "[]" + twoWay, ""},
		{"0,1,null\n3,0,4\n5,6,0", "[]" + gap, ""},
		{",A,B,C\nA,0,1,\nB,3,0,4\nC,5,6,0", "[A B C]" + gap, "an empty cell was read as no way"},
		{"0,1,2\n0,0,4\n0,0,0", "[] [[0 1 2] [0 0 4] [0 0 0]]", "all zeros"},

		{"from,to,minutes\nA,B,1\nA,C,2\nB,C,4", "[A B C]" + twoWay, ""},
		{"from,from_lat,from_lon,to,to_lat,to_lon,km\nA,1,1,B,2,2,1\nA,1,1,C,3,3,2\nB,2,2,C,3,3,4", "[A B C]" + twoWay, ""},
		{"A B 1\nA C 2\nB C 4", "[A B C]" + twoWay, ""},
		{",Cost (km),Destination,Origin\n0,1,2,1\n1,2,3,1\n2,4,2,3", "[]" + twoWay, ""},
		{"InputID;TargetID;Distance\n30;10;5\n30;20;6\n10;10;0\n10;20;1\n10;30;2\n20;10;3\n20;30;4", "[10 20 30]" + oneWay, ""},
		{"from,to,s\nA,B,1\nB,A,3\nB,C,4\nC,A,5\nC,B,6", "[A B C]" + gap, `"C" to "A" has no way back`},
		{"from,to,s\nA,B,1\nA,C,inf\nB,A,3\nB,C,4\nC,A,5\nC,B,6", "[A B C]" + gap, ""},
		{"from,to,s\nA,B,1\nB,C,4", "[A B C] [[0 1 +Inf] [1 0 4] [+Inf 4 0]]", "read as two-way"},
		{"1 2 7\n1 3 7\n1 4 7\n2 3 7\n2 4 7\n3 4 9", "[] [[0 7 7 7] [7 0 7 7] [7 7 0 9] [7 7 9 0]]", "read as from, to and cost"},

		{`{"code":"Ok","durations":[[0,1,null],[3,0,4],[5,6,0]]}`, "[]" + gap, ""},
		{`{"distances": [[0, 1, Infinity], [3, 0, 4], [5, 6, 0]], "names": ["A", "B", "C"]}`, "[A B C]" + gap, ""},
		{"// from the server\n" + `{"durations":[[0,1],[2,0]],"sources":[{"location":["1","2"]},{"location":[3,4]}]}`, "[] [[0 1] [2 0]]", ""},
		{",A,B,C\n,-,-,-\nA,0,1,2\nB,3,0,4\nC,5,6,0", "[A B C]" + oneWay, ""},
		{"[\n [0, 1, 2],\n [3, 0, 4],\n [5, 6, 0]\n]", "[]" + oneWay, ""},
		{`{"distances":[[0,9],[9,0]],"durations":[[0,1.5],[2,0]],"sources":[{"name":"A","location":[1,2]},{"name":"B","location":[3,4]}]}`,
			"[A B] [[0 1.5] [2 0]]", "pass ReadOptions.CostColumn distances"},

		{"start_vid,end_vid,agg_cost\n12,19,1\n12,23,2\n19,23,4", "[12 19 23]" + twoWay, ""},
		{"12,19,7\n12,23,7\n12,45,7\n19,23,7\n19,45,7\n23,45,9", "[12 19 23 45] [[0 7 7 7] [7 0 7 7] [7 7 0 9] [7 7 9 0]]", "read as from, to and cost"},
		{"X,Y,InputID,TargetID,Distance\n5,5,A,B,1\n5,5,A,C,2\n6,7,B,C,4", "[A B C]" + twoWay, "read as ways from"},
		{"from,to,km\n-,-,-\n1.0e+01,20,1\n10,30,2\n20,3.0e+01,4", "[10 20 30]" + twoWay, ""},
		{" start_vid | end_vid | agg_cost\n---+---+---\n 1 | 2 | 1\n 1 | 3 | 2\n 2 | 3 | 4\n(3 rows)\n", "[]" + twoWay, ""},
		{"from,to,metres,time\nA,B,1,9s\nA,C,2,9s\nB,C,4,9s", "[A B C]" + twoWay, `such as "9s", pass ReadOptions.CostColumn 4`},
		{"ID,lat,lon,A,B,C\nA,7,7,0,1,2\nB,8,8,3,0,4\nC,9,9,5,6,0", "[A B C]" + oneWay, "read as a matrix of costs; for points"},
		{"import numpy as np\nD = np.array([[0, 1, 2], [3, 0, 4], [5, 6, 0]])", "[]" + oneWay, ""},
		{"const std::vector<std::vector<int64_t>> d{\n{0, 1, 2},\n{3, 0, 4},\n{5, 6, 0},\n};", "[]" + oneWay, ""},
		{`{"nodes":[{"id":"A"},{"id":"B"}],"links":[{"source":"A","target":"B","weight":1}]}`, "[A B] [[0 1] [1 0]]", `the key "links"`},
		{"| A | B | 1 |\n| A | C | 2 |\n| B | C | 4 |", "[A B C]" + twoWay, ""},
		{",,\n,0,1,2\n,3,0,4\n,5,6,0", "[]" + oneWay, ""},
		{",A,B,C\nA,0 km,1km,2000 m\nB,3 km,0,4 km\nC,5 km,6 km,0 km", "[A B C]" + oneWay, "were all turned into km"},
		{"from;to;toll\nA;B;€1,00\nA;C;2,00 €\nB;C;4 EUR", "[A B C]" + twoWay, ""},
		{"from,to,time\nA,B,1 min\nB,A,1 hour 5 mins", "[A B] [[0 1] [65 0]]", ""},
		{",A,B\nA,0:00,1:30\nB,00:02:30,0:00", "[A B] [[0 90] [2.5 0]]", "read as hours and minutes"},
		{",A,B,C\nA,0,1,-\nB,3,0,-\nC,5,6,0", "[A B C] [[0 1 +Inf] [3 0 +Inf] [5 6 0]]", "stop 3 (C) cannot be reached"},
		{"0 1 2\n-1 0 4\n-1 -1 0", "[] [[0 1 2] [+Inf 0 4] [+Inf +Inf 0]]", "as in a SOP file"},

		{"data['distance_matrix'] = [\n  # fmt: off\n  [0, 1, float('inf')],\n  [3, 0, 4],\n  [5, 6, 0],\n]", "[]" + gap, ""},
		{"array([[0., 1., 2.],\n       [3., 0., 4.],\n       [5., 6., 0.]], dtype=float32)", "[]" + oneWay, ""},
		{"int[][] d = new int[][] {{0, 1, 2}, {3, 0, 4}, {5, 6, 0}};", "[]" + oneWay, ""},
		{"D = [0 1 2; 3 0 4;\n5 6 0];", "[]" + oneWay, ""},
		{"[0 1 2]\n[3 0 4]\n[5 6 0]", "[]" + oneWay, ""},
		{`{"miles": [[0,1,null],[3,0,4],[5,6,0]]}`, "[]" + gap, ""},
		{`{"A": {"A": 0, "B": 1, "C": 2}, "B": {"A": 3, "B": 0, "C": 4}, "C": {"A": 5, "B": 6, "C": 0}}`, "[A B C]" + oneWay, "the ways from its stop"},
		{`[{"from":"A","to":"B","km":1},{"from":"A","to":"C","km":2},{"km":4,"from":"B","to":"C"}]`, "[A B C]" + twoWay, ""},
		{`{"from":["A","A","B"],"to":["B","C","C"],"km":[1,2,4]}`, "[A B C]" + twoWay, ""},
		{way("A", "B", 1) + way("A", "C", 2) + way("B", "C", 4), "[A B C]" + twoWay, ""},
		{`{"distances":[[0,1],[2,0]],"times":[[0,7],[8,0]]}`, "[] [[0 1] [2 0]]", "pass ReadOptions.CostColumn times"},
		{`{"code":"Ok","durations":[[0,1],[2,0]],"fallback_speed_cells":[[0,1]]}`, "[] [[0 1] [2 0]]", "found no road for 1 of the costs"},
		{`{"code":"Ok","distances":[[0,-0.1],[2,0]]}`, "[] [[0 0] [2 0]]", "just below zero"},
		{`{"sources_to_targets":{"durations":[[0,1],[2,0]]},"sources":[[{"lat":1,"lon":2},{"lat":3,"lon":4}]]}`, "[] [[0 1] [2 0]]", ""},
		{`{"origin_addresses":["A","B"],"destination_addresses":["A","B"],"rows":[{"elements":[{"duration":{"value":0}},{"duration":{"value":7}}]},` +
			`{"elements":[{"status":"ZERO_RESULTS"},{}]}]}`, "[A B] [[0 7] [+Inf 0]]", "stop 1 (A) cannot be reached"},

		{"TYPE: ATSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\nInf 1\nnull 3 -1 4\n5 6 0", "[]" + gap, ""},
	} {
		in, err := read(c.content)
		if err != nil {
			t.Errorf("%q: %v", c.content, err)
			continue
		}
		warnings := strings.Join(in.Warnings(), "\n")
		if got := summary(in); got != c.want || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" || c.warning != "" && strings.Count(warnings, c.warning) > 1 {
			t.Errorf("%q: got %s with the warnings %q, want %s with %q", c.content, got, warnings, c.want, c.warning)
		}
		if again := rewritten(t, in); again.Hash() != in.Hash() || again.Symmetric() != in.Symmetric() {
			t.Errorf("%q was rewritten as %s", c.content, summary(again))
		}
	}
}

func TestPointsAreNotTakenForCosts(t *testing.T) {
	for _, content := range []string{
		"0,0\n3,0\n3,4", "0 5\n5 0", "A,0,0\nB,3,0\nC,3,4", "id,x,y\n0,0,0\n1,0,4\n2,3,0", "1 0 0\n2 0 4\n3 3 0", "1 1 1\n2 1 2\n3 2 1\n4 2 2",
		"from,to,x,y\nA,B,0,0\nB,C,3,4\nC,A,1,1", "Stop,Depot,0,0\nStop,Mill,1,4\nStop,Quay,3,0",
		"id x y load from to\n1 0 0 0 0 0\n2 0 4 1 1 9\n3 3 0 1 2 8", "0 0 3 0 3 4 output 1 2 3 1",
		"position,from,to,load\n(0 0),8,12,1\n(0 4),8,17,1", "Round of 3 May\n7.7,2.4\n1.4,6.0",
		"x,y,from,to,load\n6,6,9,12,1\n6,6,9,14,1\n6,6,8,14,1\n5,2,8,12,1",
		"x,y,from,to,load\n0,0,8,12,1\n0,4,8,17,1\n3,0,12,17,1", `{"points":[[0,0],[0,4],[3,0]],"times":[[8,12],[8,17],[9,12]]}`,
	} {
		if in, err := read(content); err != nil || in.Metric() != tsp.Euclidean {
			t.Errorf("%q was not read as points: %v", content, err)
		}
	}
}

func TestFaultyCosts(t *testing.T) {
	for content, want := range map[string]string{
		",A,B,C\nA,0,1,2\nB,3,0,far\nC,5,6,0":                               `:3: the cost "far" is neither a number nor inf`,
		",A,B,C\nA,0,1,2\nB,-1,0,4\nC,5,6,0":                                `:3: the cost "-1" is negative`,
		",A,B,C\nA,0,1,2\nB,3,0\nC,5,6,0":                                   ":3: the row has 2 costs, where a matrix of 3 rows needs 3",
		",A,B,C\nA,0,1,2\nB,3,0,4":                                          "has 2 rows and 3 columns",
		",B,A,D\nA,0,1,2\nB,3,0,4\nC,5,6,0":                                 "must name the same stops",
		"0 1 1 1 1\n1 0 1 1 1\n1 1 0 1 1":                                   "has 3 rows and 5 columns",
		"from,to,km,min\nA,B,1,2\nB,C,3,4":                                  `pass ReadOptions.CostColumn with the column that holds the costs: "km" or "min"`,
		"from,to,km\nA,B,far\nA,C,2\nB,C,2":                                 `:2: the cost "far"`,
		"A,B,far\nA,C,2\nB,C,2\nC,D,1":                                      `:1: the cost "far"`,
		",A,B,C\nA,0,1,2\nB,3,0,4\nC,5,6,0\nTotal,8,7,6":                    ":5: the matrix has 4 rows and 3 columns",
		"from,to,cost\nA,B,1 km\nA,C,2 min":                                 "cannot be turned into the km",
		"a = [[0, 1], [2, 3]]\nb = [[4, 5]]":                                "only the one array",
		"from,to\n1,2\n1,3":                                                 "no column holds its cost",
		"[[0, 1], [2, 3]]\n4, 5":                                            "one list of points",
		"[[0, 1, 2], [3, 0], [5, 6, 0]]":                                    "the row has 2 costs",
		",A,B,C\nA,0,1,2\nB,3,0,4\nC,\"5,6,0":                               ":4: a quotation mark opens",
		`{"code":200,"distances":[[0,-1],[2,0]]}`:                           "is negative: write 0",
		"MOVE_TYPE = 5\nproblem_file = a.tsp":                               "parameter file of LKH",
		"N : 3\nM : 2\nSymmetric: true\n1 1\n2 2 3\n0 1 2\n1 0 3\n2 3 0":    "TYPE: GTSP",
		"from,to,km\nA,B,1\nA,B,2":                                          `:3: the way from "A" to "B" was already given another cost`,
		"from,to,km\nA,B,1\nA,C,2,5":                                        ":3: the row has 4 cells",
		"from,to,km\nA,B,1\n,C,2":                                           ":3: the row needs two stops",
		`{"durations":[[0,1,2],[1,0,2]]}`:                                   "from every stop to every other",
		`{"durations":[[0,1],[1,0]`:                                         "the JSON is faulty",
		`{"code":"TooBig","message":"Too many table coordinates"}`:          "a service's message",
		"0 0 3 0 3 4 output 1 2 3 1\n0 0 3 0 3 5":                           ":2: the file has an instance on each line",
		"0 0 3 0 3 output 1 2 3 1":                                          ":1: the line has 5 coordinates",
		matrixFile("FULL_MATRIX", 2, "0 1\n2 0"):                            "write TYPE: ATSP",
		matrixFile("UPPER_ROW", 3, "1 2,5 3"):                               "pass ReadOptions.Decimal comma",
		"DIMENSION: 1\nEDGE_WEIGHT_TYPE: MAX_3D\nNODE_COORD_SECTION\n1 2 3": "three coordinates",
		`{"durations":[[0]],"sources":[{"location":[1,2]}],"destinations":[{"location":[2,1]}]}`: "different places",
	} {
		_, err := read(content)
		wantRefusal(t, err, want)
	}
}

func TestOptionsSettleCosts(t *testing.T) {
	for _, c := range []struct {
		content string
		opts    tsp.ReadOptions
		want    string
	}{
		{"0 5\n6 0", tsp.ReadOptions{Costs: "matrix"}, "[] [[0 5] [6 0]]"},
		{"7 5 1\n6 8 1\n1 1 3", tsp.ReadOptions{Costs: "matrix"}, "[] [[0 5 1] [6 0 1] [1 1 0]]"},
		{"1 2 5", tsp.ReadOptions{Costs: "one-way"}, "[] [[0 5] [+Inf 0]]"},
		{"p,q,km,min\nA,B,1,2\nB,A,1,3\nB,C,1,4", tsp.ReadOptions{Costs: "two-way", CostColumn: "MIN"}, "[A B C] [[0 2 +Inf] [3 0 4] [+Inf 4 0]]"},
		{"x,y\n0,0\n3,4", tsp.ReadOptions{Metric: tsp.Manhattan}, "[] [[0 7] [7 0]]"},
		{"x,y\n0,0\n3,4", tsp.ReadOptions{Metric: tsp.Maximum}, "[] [[0 4] [4 0]]"},
		{"lat,lon\n0,0\n3,4", tsp.ReadOptions{Metric: tsp.Euclidean}, "[] [[0 5] [5 0]]"},
		{"x,y\n0,0\n90,0", tsp.ReadOptions{Metric: tsp.GreatCircle}, fmt.Sprintf("[] [[0 %v] [%[1]v 0]]", 6371.0088*(2*math.Atan2(1, 1)))},
	} {
		in, err := tsp.Read(strings.NewReader(c.content), "in", c.opts)
		if err != nil || !strings.HasPrefix(summary(in), c.want[:min(len(c.want), 16)]) || c.opts.Metric != tsp.GreatCircle && summary(in) != c.want {
			t.Errorf("%q under %+v: got %v, want %s", c.content, c.opts, err, c.want)
		}
	}
}

func TestMoreMetricsOfTSPLIB(t *testing.T) {
	for metric, want := range map[string]float64{"EUC_3D": 13, "MAN_3D": 19, "MAX_3D": 12, "EXACT_2D": math.Hypot(3, 4.2)} {
		rows := "1 1 1 1\n2 4 5.2 -11"
		if metric == "EXACT_2D" {
			rows = "1 1 0\n2 4 4.2"
		}
		in := mustRead(t, "DIMENSION: 2\nEDGE_WEIGHT_TYPE: "+metric+"\nNODE_COORD_SECTION\n"+rows)
		if got := in.Distance(0, 1); got != want || rewritten(t, in).Distance(1, 0) != want {
			t.Errorf("%s: got %v, want %v", metric, got, want)
		}
	}
}

func TestScaleOfAMatrix(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct {
		entry   func(a, b int) float64
		scale   float64
		rounded bool
	}{
		{func(a, _ int) float64 { return float64(1e12 + a) }, 1, false},
		{func(a, b int) float64 { return float64(1001*a+b) / 100 }, 100, false},
		{func(_, _ int) float64 { return 2 + random.Float64() }, 1e6, true},
		{func(a, _ int) float64 { return 2 + random.Float64() + float64(a/4)*1e9 }, 1e6, true},
		{func(_, _ int) float64 { return (2 + random.Float64()) * 1e-30 }, 1e36, true},
	} {
		rows := make([][]float64, 5)
		for a := range rows {
			for b := range rows {
				rows[a] = append(rows[a], c.entry(a, b))
			}
		}
		in, err := tsp.FromDistances("", rows)
		if err != nil || in.Scale() != c.scale || in.Rounded() != c.rounded || math.Abs(float64(in.Cost(1, 2))-rows[1][2]*c.scale) > 0.5 {
			t.Errorf("%v: %v, scale %v, rounded %v", rows, err, in.Scale(), in.Rounded())
		}
	}
}

func FuzzCosts(f *testing.F) {
	for _, seed := range []string{
		",A,\"B\"\nA,0,1.5\nB,,0", "0\n1 0\n2 4 0", "0 1 2\n0 4\n0", "from;to;km\n1;2;3,5\n2;3;inf", "A B 1\nA C 2\nB C 4",
		`{"durations":[[0,null],[2,0]],"sources":[{"name":"A","location":[1,2]},{"location":[3,4]}]}`, "[[0,1,2],[3,0,4],[5,6,0]]",
		"0 0 3 0 3 4 output 1 2 3 1",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		for _, form := range []string{"", "matrix", "one-way"} {
			checkRead(t, content, tsp.ReadOptions{Costs: form})
		}
	})
}

// As numpy.triu leaves one.
func TestAnArrayWithOneHalfOfZerosDrawsAWarning(t *testing.T) {
	in, err := tsp.FromDistances("", [][]float64{{0, 1, 2}, {0, 0, 4}, {0, 0, 0}})
	if err != nil || !strings.Contains(fmt.Sprint(in.Warnings()), "all zeros") {
		t.Errorf("got %v, %v", in, err)
	}
}
