package tsp_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/tsp"
)

const (
	fourPoints = "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n4 0 4\n"
	sopHead    = "TYPE: SOP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n"
)

func TestSetsAndOrderAreReadAndWrittenBack(t *testing.T) {
	sopOrder, hashes := []tsp.Edge{{A: 0, B: 1}, {A: 0, B: 2}, {A: 1, B: 2}}, map[string]bool{}
	for _, c := range []struct {
		file  string
		sets  [][]int
		order []tsp.Edge
		path  *tsp.Edge
	}{
		{file: fourPoints},
		{file: "TYPE: GTSP\nGTSP_SETS: 2\n" + fourPoints + "GTSP_SET_SECTION\n1 1 3 -1\n2 2\n4 -1\nEOF\n", sets: [][]int{{0, 2}, {1, 3}}},
		{file: fourPoints + "GTSP_SET_SECTION:\n1 1 2 -1 2 3 4 -1\n", sets: [][]int{{0, 1}, {2, 3}}},
		{file: fourPoints + "PRECEDENCE_SECTION\n4 2\n2 3\n4 2\n-1\n", order: []tsp.Edge{{A: 1, B: 2}, {A: 3, B: 1}}},
		{file: sopHead + "3\n0 1 9\n-1 0 2\n-1 -1 0\n", order: sopOrder, path: &tsp.Edge{B: 2}},
		{file: sopHead + "0 1 9 -1 0 3 -1 -1 0\n", order: sopOrder, path: &tsp.Edge{B: 2}},
	} {
		var hash string
		for file, pass := c.file, 0; pass < 2; pass++ {
			in, err := tsp.Read(strings.NewReader(file), "f", tsp.ReadOptions{})
			if err != nil {
				t.Fatalf("%s: %v", file, err)
			}
			if !reflect.DeepEqual(in.Sets(), c.sets) || !reflect.DeepEqual(in.Order(), c.order) || !reflect.DeepEqual(in.Path(), c.path) {
				t.Errorf("%s: sets %v, order %v, path %v", file, in.Sets(), in.Order(), in.Path())
			}
			if pass == 0 && hashes[in.Hash()] || pass == 1 && in.Hash() != hash {
				t.Errorf("%s: the hash is another instance's, or has changed in writing", file)
			}
			var written strings.Builder
			if err := in.Write(&written); err != nil {
				t.Fatal(err)
			}
			file, hash, hashes[in.Hash()] = written.String(), in.Hash(), true
		}
	}
}

func TestFaultySetsAndOrdersAreNamed(t *testing.T) {
	const sets, order = fourPoints + "GTSP_SET_SECTION\n", fourPoints + "PRECEDENCE_SECTION\n"
	for file, want := range map[string]string{
		"TYPE: GTSP\n" + fourPoints:              "f: GTSP_SET_SECTION is missing",
		sets + "1 1 2 -1\n2 2 3 4 -1\n":          "f:8: node 2 is in two sets, 1 and 2",
		sets + "1 1 1 2 3 4 -1\n":                "f:8: node 1 is twice in set 1",
		sets + "1 1 2 -1\n2 4 -1\n":              "f:8: node 3 is in no set",
		sets + "1 1 2 3 4 -1\n2 -1\n":            "f:8: set 2 is empty",
		sets + "1 1 2 -1\n2 3 5 -1\n":            "f:10: the file has no node 5",
		sets + "1 1 2 -1\n2 3 4\n":               "f:10: a set is its number, its nodes and -1",
		sets + "1 1 2.5 -1\n":                    `f:9: "2.5" is not a node number`,
		"GTSP_SETS: 3\n" + sets + "1 1 2 3 4 -1": "f:1: GTSP_SETS is 3, but GTSP_SET_SECTION has 1",
		order + "2 3\n4\n":                       "f:10: an order needs two nodes",
		order + "1 2\n2 3\n3 4\n4 2\n":           "f:8: the orders form a cycle: node 2 before node 3 before node 4 before node 2",
		order + "3 3\n":                          "f:8: the orders form a cycle: node 3 before node 3",
		sopHead + "0 -1 9 -1 0 3 -1 -1 0\n":      "the orders form a cycle: node 1 before node 2 before node 1",
	} {
		if _, err := tsp.Read(strings.NewReader(file), "f", tsp.ReadOptions{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", file, err, want)
		}
	}
}

func TestSetsThatLookAlikeDrawAWarning(t *testing.T) {
	for other, want := range map[string]int{"café": 0, "bar": 0, "Café": 1, "café.": 1, "cafe\u0301": 1} {
		in, err := tsp.Read(strings.NewReader("name,x,y,kind\na,0,0,café\nb,300,400,"+other+"\n"), "f", tsp.ReadOptions{SetColumn: "kind"})
		if err != nil || len(in.Warnings()) != want || (len(in.Sets()) == 1) != (other == "café") {
			t.Errorf("%q: got %+v, %v; want %d warnings", other, in, err, want)
		}
	}
}
