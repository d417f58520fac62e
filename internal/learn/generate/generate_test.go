package generate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/nocross-solver/nocross/tsp"
)

func TestClustersFollowNetgen(t *testing.T) {
	const clusters, size = 4, 2000
	stream := func() *rand.Rand { return rand.New(rand.NewPCG(5, 0)) }
	centres := latinCentres(stream(), clusters)
	points := Clustered(stream(), clusters*size, clusters)
	checked := 0
	for i, centre := range centres {
		want := nearest(centre, slices.Delete(slices.Clone(centres), i, i+1))
		for _, axis := range []func(tsp.Point) float64{func(p tsp.Point) float64 { return p.X }, func(p tsp.Point) float64 { return p.Y }} {
			if min(axis(centre), NetgenSide-axis(centre)) < 3*math.Sqrt(want) {
				continue // mirroring narrows this cluster
			}
			var values []float64
			for _, p := range points[i*size : (i+1)*size] {
				values = append(values, axis(p))
			}
			if mean, variance := stat.MeanVariance(values, nil); math.Abs(mean-axis(centre)) > 0.6 || math.Abs(variance/want-1) > 0.12 {
				t.Errorf("cluster %d has mean %g and variance %g, want %g and %g", i, mean, variance, axis(centre), want)
			}
			checked++
		}
	}
	if checked < clusters {
		t.Errorf("only %d axes were checked", checked)
	}
}

func TestCentresFormALatinHypercube(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for k := 2; k <= 12; k++ {
		columns, rows := map[int]bool{}, map[int]bool{}
		for _, c := range latinCentres(rng, k) {
			columns[int(c.X*float64(k)/NetgenSide)], rows[int(c.Y*float64(k)/NetgenSide)] = true, true
		}
		if len(columns) != k || len(rows) != k {
			t.Errorf("%d centres lie in %d columns and %d rows", k, len(columns), len(rows))
		}
	}
}

func TestMorphMatchesAtTheLeastDistance(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	for trial := range 60 {
		n := 2 + trial%6
		from, to := Uniform(rng, n), Clustered(rng, n, 2)
		least := math.Inf(1)
		for _, partners := range combin.Permutations(n, n) {
			total := 0.0
			for i, j := range partners {
				total += distance(from[i], to[j])
			}
			least = min(least, total)
		}
		midpoints, err := Morph(t.Context(), from, to)
		if err != nil {
			t.Fatal(err)
		}
		total := 0.0
		for i, m := range midpoints {
			total += 2 * distance(from[i], m)
		}
		if math.Abs(total-least) > 1e-9 {
			t.Errorf("trial %d: the matching costs %g, and brute force finds %g", trial, total, least)
		}
	}
}
