package features_test

import (
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/features"
	"github.com/nocross-solver/nocross/internal/testkit/sharedtest"
	"github.com/nocross-solver/nocross/tsp"
)

// studyFile returns the study's instance portgen20-1, and the rows of its features.
func studyFile(t *testing.T) (in *tsp.Instance, rows [][]float64) {
	in, err := tsp.ReadFile(sharedtest.Path(t, "data/ml-etsp/instances/portgen20-1.tsp"))
	if err != nil {
		t.Fatal(err)
	}
	content, err := os.ReadFile(sharedtest.Path(t, "data/ml-etsp/portgen20-1.arff"))
	if err != nil {
		t.Fatal(err)
	}
	_, data, _ := strings.Cut(string(content), "@DATA")
	for _, line := range strings.Fields(data) {
		row := make([]float64, features.Count)
		for f, cell := range strings.Split(line, ",")[:features.Count] {
			if row[f], err = strconv.ParseFloat(cell, 64); err != nil {
				t.Fatal(err)
			}
		}
		rows = append(rows, row)
	}
	return in, rows
}

// stretched scales each axis on its own to run from 0 to 100.
func stretched(points []tsp.Point) (scaled []tsp.Point, sum tsp.Point) {
	low, high := points[0], points[0]
	for _, p := range points {
		low, high = tsp.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}, tsp.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
	}
	for _, p := range points {
		q := tsp.Point{X: 100 * (p.X - low.X) / (high.X - low.X), Y: 100 * (p.Y - low.Y) / (high.Y - low.Y)}
		scaled, sum = append(scaled, q), tsp.Point{X: sum.X + q.X, Y: sum.Y + q.Y}
	}
	return scaled, sum
}

func describer(t *testing.T, points []tsp.Point) func(a, b int) map[string]float64 {
	in, err := tsp.New("points", tsp.Euc2D, points)
	if err != nil {
		t.Fatal(err)
	}
	set, err := features.New(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	return func(a, b int) map[string]float64 {
		row, named := make([]float64, features.Count), map[string]float64{}
		set.Row(a, b, row)
		for f, name := range features.Names() {
			named[name] = row[f]
		}
		return named
	}
}

// This holds the table of differences in docs/features.md to the study's own file.
func TestDifferencesFromTheStudy(t *testing.T) {
	const n, m = 20.0, 190.0
	in, rows := studyFile(t)
	points, sum := stretched(in.Points())
	ours, onStretched := describer(t, in.Points()), describer(t, points)
	fromCentre, radius := func(p tsp.Point) float64 { return math.Hypot(p.X-sum.X/100, p.Y-sum.Y/100) }, 0.0
	for _, p := range points {
		radius += fromCentre(p) / n
	}
	order := features.Names()
	order[18], order[19], order[37], order[38] = order[19], order[18], order[38], order[37]
	for i, row := range rows {
		a, b := i/19, i%19
		if b >= a {
			b++
		}
		theirs := func(name string) float64 { return row[slices.Index(order, name)] }
		want, slack := onStretched(a, b), map[string]float64{"neighbourhood": 1, "crosses": 4.5, "mst_path": 2}
		mean := want["cost_mean"]
		want["radius"], want["centroid_a"], want["centroid_b"] = radius, fromCentre(points[a]), fromCentre(points[b])
		want["centroid_a_rel"], want["centroid_b_rel"] = want["centroid_a"]/mean, want["centroid_b"]/mean
		want["cluster_mean"], want["mst_mean"], want["mst_sum"] = want["cluster_mean"]/mean, want["mst_mean"]/mean, want["mst_sum"]/n/mean
		want["mst_path"] = ours(a, b)["mst_path"] * float64(in.Cost(a, b)) / ours(a, b)["distance"]
		slack["mst_path"] += want["mst_path"] / float64(in.Cost(a, b)) // that cost is rounded
		want["mst_path_rel"] = theirs("mst_path") / n / mean
		want["neighbourhood"], want["crosses"] = want["neighbourhood"]+1, want["crosses"]-4.5
		want["crosses_rel"] = 100 * theirs("crosses") / (2 * m)
		for end, node := range map[string]int{"a": a, "b": b} {
			want["crossings_"+end] = 0
			for _, other := range rows[19*node:][:19] {
				want["crossings_"+end] += other[slices.Index(order, "crosses")]
			}
			want["crossings_"+end+"_rel"] = 100 * want["crossings_"+end] / (2 * m)
		}
		for name, value := range want {
			switch {
			case name == "nn_sd" || name == "nn_cv":
				continue
			case strings.HasSuffix(name, "_skew"):
				value = 1 / value
			case strings.HasPrefix(name, "distinct_"):
				value = (value*m + 1) / (n * n)
			}
			if math.Abs(theirs(name)-value) > slack[name]+1e-6*max(1, math.Abs(value)) {
				t.Fatalf("row %d has %v for %s, and the table gives %v", i+1, theirs(name), name, value)
			}
		}
	}
}
