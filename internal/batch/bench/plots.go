package bench

import (
	"maps"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"github.com/nocross-solver/nocross/internal/draw/plots"
)

// Cactus draws how many instances each variant solves when each may take a given time.
func (r Results) Cactus() (*plot.Plot, error) {
	return plots.Times("Instances solved within a time", "instances solved", "seconds for each, at most", r.curves(r.cactus)...)
}

// TimeBySize draws each variant's geometric mean time at each size of instance.
// A run that was cut off counts with the time it had used.
func (r Results) TimeBySize() (*plot.Plot, error) {
	return plots.Times("Time by size", "nodes", "seconds, geometric mean", r.curves(r.timeBySize)...)
}

func (r Results) curves(points func(variant int) plotter.XYs) []plots.Curve {
	curves := make([]plots.Curve, len(r.Variants))
	for v, name := range r.Variants {
		curves[v] = plots.Curve{Name: name, Points: points(v)}
	}
	return curves
}

func (r Results) cactus(v int) (points plotter.XYs) {
	for i, seconds := range r.solvedSeconds(v) {
		points = append(points, plotter.XY{X: float64(i + 1), Y: seconds})
	}
	return points
}

func (r Results) timeBySize(v int) (points plotter.XYs) {
	times := map[int][]float64{}
	for _, t := range r.Trials {
		times[t.Nodes] = append(times[t.Nodes], t.Runs[v].seconds())
	}
	for _, size := range slices.Sorted(maps.Keys(times)) {
		points = append(points, plotter.XY{X: float64(size), Y: stat.GeometricMean(times[size], nil)})
	}
	return points
}
