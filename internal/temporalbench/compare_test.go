package temporalbench

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/plot/plotter"

	"github.com/nocross-solver/nocross/temporal"
)

func TestSummariesAndCurves(t *testing.T) {
	c := Comparison{Splits: []temporal.Fragment{temporal.Horn}, rows: []row{
		{intervals: 5, runs: []run{{temporal.Consistent, 3, 4}}},
		{intervals: 5, runs: []run{{temporal.Inconsistent, 4, 1}}},
		{intervals: 6, runs: []run{{temporal.Unknown, 5, 16}}},
	}}
	got := c.Summaries()[0]
	got.Seconds.GeometricMean = math.Round(got.Seconds.GeometricMean*1e9) / 1e9
	if want := (Summary{temporal.Horn, 3, 1, 1, 1, 12, Seconds{Total: 21, GeometricMean: 4, Max: 16}}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if got, want := c.cactus(0), (plotter.XYs{{X: 1, Y: 1000}, {X: 2, Y: 4000}}); !slices.Equal(got, want) {
		t.Errorf("the cactus is %v, want %v", got, want)
	}
	bySize := c.meanBy(func(r row) float64 { return float64(r.intervals) })(0)
	if len(bySize) != 2 || math.Round(bySize[0].Y) != 2000 || math.Round(bySize[1].Y) != 16000 {
		t.Errorf("the means by size are %v, want 2000 and 16000", bySize)
	}
}

func TestSuiteCoversItsGridEvenly(t *testing.T) {
	cells := map[[2]float64]int{}
	for net, err := range (Suite{Sizes: []int{5, 16}, Densities: []int{10, 50, 100}, Count: 24}).Networks() {
		if err != nil {
			t.Fatal(err)
		}
		cells[[2]float64{float64(net.Len()), density(net)}]++
	}
	for _, n := range []float64{5, 16} {
		for _, d := range []float64{0.1, 0.5, 1} {
			if got := cells[[2]float64{n, d}]; got != 4 {
				t.Errorf("%d networks of %v intervals and density %v, want 4", got, n, d)
			}
		}
	}
}
