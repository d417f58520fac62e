package datasets

import (
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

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
