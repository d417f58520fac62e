package tsp_test

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/testkit/sharedtest"
	"github.com/nocross-solver/nocross/tsp"
)

func published(t *testing.T, elem ...string) *tsp.Instance {
	t.Helper()
	in, err := tsp.ReadFile(sharedtest.Path(t, append([]string{"data"}, elem...)...))
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// listing returns the rows of a folder's optima.csv: name, nodes, metric, optimum.
func listing(t *testing.T, folder string) [][]string {
	t.Helper()
	content, err := os.ReadFile(sharedtest.Path(t, "data", folder, "optima.csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows[1:]
}

func TestEveryPublishedInstanceLoads(t *testing.T) {
	for folder, sub := range map[string]string{"tsplib": "", "waterloo": "", "tnm": "", "ml-etsp": "instances"} {
		rows := listing(t, folder)
		if files, _ := filepath.Glob(sharedtest.Path(t, "data", folder, sub, "*.tsp")); len(files) != len(rows) {
			t.Errorf("%s has %d files but lists %d", folder, len(files), len(rows))
		}
		for _, row := range rows {
			in := published(t, folder, sub, row[0]+".tsp")
			if strconv.Itoa(in.Len()) != row[1] || string(in.Metric()) != row[2] || in.Warnings() != nil {
				t.Errorf("%v: got %d nodes, %s, warnings %q", row, in.Len(), in.Metric(), in.Warnings())
			}
			if in.Len() < 400 && rewritten(t, in).Hash() != in.Hash() {
				t.Errorf("%s changes when written and read again", row[0])
			}
		}
	}
	for name, nodes := range map[string]int{"kn57": 57, "uk12": 12, "uscap": 50, "wg22": 22, "wg59": 59} {
		in := published(t, "cities", name+"_xy.txt")
		if in.Len() != nodes || in.Metric() != tsp.Euclidean || in.Warnings() != nil {
			t.Errorf("%s: got %d nodes, %s, warnings %q", name, in.Len(), in.Metric(), in.Warnings())
		}
	}
}

func TestPublishedToursHaveTheOptimalCost(t *testing.T) {
	verified := 0
	for _, row := range listing(t, "tsplib") {
		content, err := os.ReadFile(sharedtest.Path(t, "data", "tsplib", row[0]+".opt.tour"))
		if os.IsNotExist(err) {
			continue
		}
		in := published(t, "tsplib", row[0]+".tsp")
		tour, err := in.ReadTour(strings.NewReader(string(content)), row[0])
		if err != nil {
			t.Fatal(err)
		}
		if cost, err := in.TourCost(tour); err != nil || strconv.FormatInt(cost, 10) != row[3] {
			t.Errorf("%s: cost %d, error %v; want %s", row[0], cost, err, row[3])
		}
		verified++
	}
	if verified != 31 {
		t.Errorf("verified %d tours, want 31", verified)
	}
}

func TestPublishedDistances(t *testing.T) {
	for name, want := range map[string]int64{"pcb442": 221440, "gr666": 423710, "att532": 309636} {
		in := published(t, "tsplib", name+".tsp")
		if got, _ := in.TourCost(inOrder(in.Len())); got != want {
			t.Errorf("%s in file order costs %d, want %d", name, got, want)
		}
	}
	if got := published(t, "tsplib", "gr96.tsp").Cost(47, 62); got != 2325 {
		t.Errorf("gr96 from 48 to 63 costs %d, want 2325 (the true value of pi gives 2326)", got)
	}
	hp := published(t, "tsplib", "linhp318.tsp")
	if !slices.Equal(hp.FixedEdges(), []tsp.Edge{{A: 0, B: 213}}) || hp.Cost(0, 213) != 3869 {
		t.Errorf("linhp318 fixes %v, want the edge 1-214 of cost 3869", hp.FixedEdges())
	}
}
