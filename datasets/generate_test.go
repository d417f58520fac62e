package datasets

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/nocross-solver/nocross/internal/testkit/sharedtest"
	"github.com/nocross-solver/nocross/tsp"
)

func TestPortgenReproducesThePublishedFiles(t *testing.T) {
	paths, err := filepath.Glob(sharedtest.Path(t, "data", "ml-etsp", "instances", "portgen*.tsp"))
	if err != nil || len(paths) != 160 {
		t.Fatalf("found %d files, want 160: %v", len(paths), err)
	}
	for _, path := range paths {
		want, err := tsp.ReadFile(path)
		check(t, err)
		var nodes, seed int
		_, err = fmt.Sscanf(filepath.Base(path), "portgen%d-%d.tsp", &nodes, &seed)
		check(t, err)
		got, err := Portgen(nodes, seed)
		check(t, err)
		if got.Name() != want.Name() || got.Metric() != want.Metric() || !slices.Equal(got.Points(), want.Points()) {
			t.Errorf("%s differs", path)
		}
	}
}

func TestFamilyIsRepeatableAndNeverRepeatsItself(t *testing.T) {
	seen := map[tsp.Point]string{}
	for seed := range uint64(3) {
		f := Family{Sizes: []int{10, 11, 12, 13}, Seed: seed}
		counts := map[string]int{}
		for i := range 24 {
			in, err := f.Instance(t.Context(), i)
			check(t, err)
			again, err := f.Instance(t.Context(), i)
			check(t, err)
			if !slices.Equal(in.Points(), again.Points()) {
				t.Errorf("%s came out in two ways", in.Name())
			}
			for _, p := range in.Points() {
				if other, ok := seen[p]; ok {
					t.Errorf("%s shares a point with %s", in.Name(), other)
				}
				seen[p] = in.Name()
			}
			class, _, _ := strings.Cut(in.Name(), "-")
			counts[fmt.Sprint(class, in.Len())]++
		}
		for kind, count := range counts {
			if count != 2 {
				t.Errorf("24 instances have %d of kind %s, want 2", count, kind)
			}
		}
	}
}

// Datasets and the embedded models are described by seeds, so a seed must keep its meaning.
func TestFamilyDoesNotDrift(t *testing.T) {
	for i, want := range []string{
		"uniform-n20-s1-000001 {881327.00000 673495.00000}",
		"clustered-n20-s1-000002 {49.26592 9.73540}",
		"morphed-n20-s1-000003 {81.33894 75.58490}",
	} {
		in, err := Family{Sizes: []int{20}, Seed: 1}.Instance(t.Context(), i)
		check(t, err)
		if got := fmt.Sprintf("%s %.5f", in.Name(), in.Points()[19]); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestFamilyFillsItsBox(t *testing.T) {
	for _, c := range []struct {
		class     Class
		box, side float64
	}{{Uniform, 0, 1e6}, {Uniform, 100, 100}, {Clustered, 0, 100}, {Clustered, 1e6, 1e6}, {Morphed, 0, 100}, {Morphed, 10, 10}} {
		var values []float64
		for i := range 20 {
			in, err := Family{Classes: []Class{c.class}, Sizes: []int{40}, Box: c.box}.Instance(t.Context(), i)
			check(t, err)
			for _, p := range in.Points() {
				values = append(values, p.X/c.side, p.Y/c.side)
			}
		}
		if low, high := slices.Min(values), slices.Max(values); low < 0 || low > 0.1 || high < 0.9 || high > 1 {
			t.Errorf("%+v: coordinates run from %g to %g of the side", c, low, high)
		}
	}
}

func TestClustersFollowNetgen(t *testing.T) {
	const clusters, size = 4, 2000
	stream := func() *rand.Rand { return rand.New(rand.NewPCG(5, 0)) }
	centres := latinCentres(stream(), clusters)
	points := clusteredPoints(stream(), clusters*size, clusters)
	checked := 0
	for i, centre := range centres {
		want := nearest(centre, slices.Delete(slices.Clone(centres), i, i+1))
		for _, axis := range []func(tsp.Point) float64{func(p tsp.Point) float64 { return p.X }, func(p tsp.Point) float64 { return p.Y }} {
			if min(axis(centre), netgenSide-axis(centre)) < 3*math.Sqrt(want) {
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
			columns[int(c.X*float64(k)/netgenSide)], rows[int(c.Y*float64(k)/netgenSide)] = true, true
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
		from, to := uniformPoints(rng, n), clusteredPoints(rng, n, 2)
		least := math.Inf(1)
		for _, partners := range combin.Permutations(n, n) {
			total := 0.0
			for i, j := range partners {
				total += distance(from[i], to[j])
			}
			least = min(least, total)
		}
		midpoints, err := morph(t.Context(), from, to)
		check(t, err)
		total := 0.0
		for i, m := range midpoints {
			total += 2 * distance(from[i], m)
		}
		if math.Abs(total-least) > 1e-9 {
			t.Errorf("trial %d: the matching costs %g, and brute force finds %g", trial, total, least)
		}
	}
}

func TestMorphStopsWithTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := (Family{Classes: []Class{Morphed}, Sizes: []int{maxNodes}}).Instance(ctx, 0); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestGeneratorsRefuseBadSettings(t *testing.T) {
	sizes := []int{20}
	for cause, f := range map[string]Family{
		"no number of nodes":    {},
		"from 3 to 5000, not 2": {Sizes: []int{20, 2}},
		`unknown class "grid"`:  {Sizes: sizes, Classes: []Class{"grid"}},
		"clusters must be":      {Sizes: sizes, Clusters: []int{1}},
		"not NaN":               {Sizes: sizes, Box: math.NaN()},
	} {
		_, err := f.Instance(t.Context(), 0)
		wantRefusal(t, err, cause)
	}
	_, err := Family{Sizes: sizes}.Instance(t.Context(), -1)
	wantRefusal(t, err, "count from 0")
	_, err = Portgen(20, -1)
	wantRefusal(t, err, "seed")
}
