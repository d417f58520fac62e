package tsp_test

import (
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

// checkRead holds for any bytes: a refusal as bad input, or sound costs that survive a rewrite.
func checkRead(t *testing.T, content string, opts tsp.ReadOptions) {
	opts.MaxNodes = 30
	in, err := tsp.Read(strings.NewReader(content), "fuzz", opts)
	if err != nil {
		if !input.Is(err) {
			t.Fatalf("%v is not marked as bad input", err)
		}
		return
	}
	n, again := in.Len(), rewritten(t, in)
	if n > opts.MaxNodes || again.Hash() != in.Hash() || in.Names() != nil && len(in.Names()) != n {
		t.Fatalf("%d nodes, %d names, hash %s and then %s", n, len(in.Names()), in.Hash(), again.Hash())
	}
	for a := range n {
		for b := range n {
			if c := in.Cost(a, b); c < 0 || c > 1<<53/int64(n) || in.Symmetric() && c != in.Cost(b, a) || c != again.Cost(a, b) {
				t.Fatalf("from %d to %d costs %d, back %d, rewritten %d", a, b, c, in.Cost(b, a), again.Cost(a, b))
			}
		}
	}
}

func FuzzTSPLIB(f *testing.F) {
	for _, metric := range []string{"EUC_2D", "CEIL_2D", "ATT", "GEO", "MAN_2D", "MAX_2D", "MANHATTAN", "EXACT_2D", "EUCLIDEAN", "GREAT_CIRCLE"} {
		f.Add(edit("EUC_2D", metric))
	}
	f.Add(edit("EOF", "FIXED_EDGES_SECTION\n1 2\n-1\nCLUSTER_MEMBERSHIP_SECTION\n1"))
	f.Add(matrixFile("FULL_MATRIX", 2, "0 1 1 0\nDISPLAY_DATA_SECTION\n1 0 0\n2 1 1"))
	f.Add(strings.Replace(matrixFile("FULL_MATRIX", 2, "inf 1.5 null 0"), "TSP", "ATSP", 1))
	f.Add("DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_3D\nNODE_COORD_SECTION\n1 0 0 0\n2 1 2 3")
	f.Add(matrixFile("LOWER_DIAG_COL", 3, "0 1 2 0 3 0"))
	f.Fuzz(func(t *testing.T, content string) { checkRead(t, content, tsp.ReadOptions{}) })
}

func FuzzTable(f *testing.F) {
	f.Add("name,x,y\n\"a, \"\"b\"\"\",1.5,2\n#1,3,4\nTotal,4.5,6\n", "", "", rune(0))
	f.Add("sep=;\nTitle\n\nLat (deg);Lon\n48°51'24\"N;2,35\n-3,7;W 1\n", "", "", rune(0))
	f.Add("# id x y\n1 New York 1,200.5 2e3\n2 B 3 4\n", "", "", ' ')
	f.Add("\xff\xfe1\x00\t\x002\x00", "", "", rune(0))
	f.Add("name,LatD,LatM,NS,lon,EW\nA,40,25,N,3 42,W\n", "", "", rune(0))
	f.Add("WKT,gps\nPOINT (1.5 2),\"N 1° 2.5, E 3° 4\"\n", "2", "2", rune(0))
	f.Add(",0,1\n0,1.5mm,2in\n1,3,4\nEOF", "", "", rune(0))
	f.Add("# columns: x [m] y [m]\n3 2\n1 2\n3 4\n5 6", "", "", rune(0))
	f.Add(`[{"a":1,"b":[2,3]},{"a":4,"b":[5,6]}]`, "b", "b", rune(0))
	f.Add("a|b|c\n1|2|3\n4|5|6\n", "3", "a", '|')
	f.Fuzz(func(t *testing.T, content, x, y string, separator rune) {
		checkRead(t, content, tsp.ReadOptions{})
		checkRead(t, content, tsp.ReadOptions{X: x, Y: y, Name: x, Separator: separator})
	})
}

func FuzzTour(f *testing.F) {
	for _, seed := range []string{"DIMENSION: 3\nTOUR_SECTION\n1 2 3\n-1\nEOF", "3\n0 2 1", "order,node\n1,2\n2,1\n3,3", `{"tour":[1,3,2]}`} {
		f.Add(seed, false)
	}
	in, err := read(triangle)
	if err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, content string, sol bool) {
		tour, err := in.ReadTour(strings.NewReader(content), map[bool]string{true: "f.sol", false: "f.tour"}[sol])
		if err != nil && !input.Is(err) {
			t.Fatalf("%v is not marked as bad input", err)
		}
		if _, invalid := in.TourCost(tour); err == nil && invalid != nil {
			t.Fatalf("accepted %v: %v", tour, invalid)
		}
	})
}
