package features_test

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/features"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

func instance(t testing.TB, points []tsp.Point) *tsp.Instance {
	t.Helper()
	in, err := tsp.New("test", tsp.Euc2D, points)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func newSet(t testing.TB, in *tsp.Instance, names ...string) *features.Set {
	t.Helper()
	set, err := features.New(t.Context(), in, names...)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

func gridPoints(rng *rand.Rand, n, width, height int) []tsp.Point {
	points := make([]tsp.Point, n)
	for i := range points {
		points[i] = tsp.Point{X: float64(rng.IntN(width)), Y: float64(rng.IntN(height))}
	}
	return points
}

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-9*math.Abs(want)+1e-12 }

func readCSV(t *testing.T, path string) [][]string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	records, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return records
}

func TestReferenceValues(t *testing.T) {
	for _, name := range []string{"grid9", "random12"} {
		in, err := tsp.ReadFile("testdata/" + name + ".tsp")
		if err != nil {
			t.Fatal(err)
		}
		records := readCSV(t, "testdata/"+name+".csv")
		if !slices.Equal(records[0][2:], features.Names()) || len(records) != 1+in.Len()*(in.Len()-1) {
			t.Fatalf("%s: %d rows of %v, but the names are %v", name, len(records), records[0], features.Names())
		}
		set, row := newSet(t, in), make([]float64, features.Count)
		for _, record := range records[1:] {
			want := make([]float64, len(record))
			for i, field := range record {
				if want[i], err = strconv.ParseFloat(field, 64); err != nil {
					t.Fatal(err)
				}
			}
			set.Row(int(want[0])-1, int(want[1])-1, row)
			for i, got := range row {
				if !near(got, want[i+2]) {
					t.Errorf("%s %v: %s = %v, want %v", name, want[:2], records[0][i+2], got, want[i+2])
				}
			}
		}
	}
}

// A feature asked for alone must prepare everything that it reads.
func TestEachFeatureAlone(t *testing.T) {
	in := instance(t, gridPoints(rand.New(rand.NewPCG(1, 1)), 15, 100, 100))
	all := make([]float64, features.Count)
	newSet(t, in).Row(3, 8, all)
	for i, name := range features.Names() {
		var got [1]float64
		if newSet(t, in, name).Row(3, 8, got[:]); got[0] != all[i] {
			t.Errorf("%s alone = %v, among all = %v", name, got[0], all[i])
		}
	}
}

func TestUnitAndPositionDoNotMatter(t *testing.T) {
	points := gridPoints(rand.New(rand.NewPCG(2, 2)), 20, 30, 7)
	want, got := make([]float64, features.Count), make([]float64, features.Count)
	newSet(t, instance(t, points)).Row(1, 2, want)
	for _, scale := range []float64{0x1p-700, 0.25, 3, 1e9} {
		moved := make([]tsp.Point, len(points))
		for i, p := range points {
			moved[i] = tsp.Point{X: (p.X - 1000) * scale, Y: (p.Y + 77) * scale}
		}
		if newSet(t, instance(t, moved)).Row(1, 2, got); !slices.EqualFunc(got, want, near) {
			t.Errorf("scale %v: got %v, want %v", scale, got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	small := instance(t, gridPoints(rng, 5, 9, 9))
	matrix, err := tsp.FromMatrix("m", [][]int64{{0, 1, 2}, {1, 0, 3}, {2, 3, 0}})
	if err != nil {
		t.Fatal(err)
	}
	for want, in := range map[string]*tsp.Instance{
		"no coordinates": matrix,
		"at most 1000":   instance(t, gridPoints(rng, features.MaxNodes+1, 999, 999)),
	} {
		if _, err := features.New(t.Context(), in); !input.Is(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an input error with %q", err, want)
		}
	}
	if _, err := features.New(t.Context(), small, "colour"); !input.Is(err) {
		t.Errorf("an unknown feature gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := features.New(ctx, small); !errors.Is(err, context.Canceled) {
		t.Errorf("an ended context gave %v", err)
	}
}

// BenchmarkAll computes every feature of every ordered pair.
func BenchmarkAll(b *testing.B) {
	for _, n := range []int{25, 100, 200} {
		in := instance(b, gridPoints(rand.New(rand.NewPCG(4, 4)), n, 1e6, 1e6))
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			row := make([]float64, features.Count)
			for b.Loop() {
				set := newSet(b, in)
				for i := range n * n {
					if i/n != i%n {
						set.Row(i/n, i%n, row)
					}
				}
			}
		})
	}
}

// BenchmarkCheap computes five cheap features of 1,000 pairs of 100 nodes.
func BenchmarkCheap(b *testing.B) {
	in := instance(b, gridPoints(rand.New(rand.NewPCG(4, 4)), 100, 1e6, 1e6))
	row := make([]float64, 5)
	for b.Loop() {
		set := newSet(b, in, "distance", "nn_a", "nn_b", "centroid_a", "centroid_b")
		for i := range 1000 {
			set.Row(i/10, (i/10+1+i%10)%100, row)
		}
	}
}
