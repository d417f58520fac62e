package bench

import (
	"errors"
	"maps"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"github.com/nocross-solver/nocross/internal/draw/plots"
)

// Figure is a plot, and the name of its file.
type Figure struct {
	Name string
	Plot *plot.Plot
}

// Figures draws how many instances each variant solves within a time, and then, as Figures 3.17 and
// 3.18 of Bertagnon's thesis do, the geometric mean and the median of the times at each size, each
// with the speed-up over Variants[baseline]. A run that was cut off counts with the time it had used.
func (r Results) Figures(baseline int) (figures []Figure, err error) {
	add := func(name string, draw func(title, x, y string, curves ...plots.Curve) (*plot.Plot, error), title, x, y string, points func(int) plotter.XYs) {
		p, drawErr := draw(title, x, y, r.curves(points)...)
		figures, err = append(figures, Figure{name, p}), errors.Join(err, drawErr)
	}
	add("cactus", plots.Times, "Instances solved within a time", "instances solved", "seconds for each, at most", r.cactus)
	for _, a := range []struct {
		prefix, name string
		of           average
	}{{"", "geometric mean", geometricMean}, {"median-", "median", median}} {
		add(a.prefix+"time-by-size", plots.Times, "Time by size", "nodes", "seconds, "+a.name,
			func(v int) plotter.XYs { return r.timeBySize(v, a.of) })
		add(a.prefix+"speedup-by-size", plots.Ratios, "Speed-up over "+r.Variants[baseline], "nodes", "ratio of "+a.name+" times",
			func(v int) plotter.XYs { return r.speedupBySize(v, baseline, a.of) })
	}
	return figures, err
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

type average func(times []float64) float64

func geometricMean(times []float64) float64 { return stat.GeometricMean(times, nil) }

func median(times []float64) float64 {
	slices.Sort(times)
	return (times[(len(times)-1)/2] + times[len(times)/2]) / 2
}

func (r Results) timeBySize(v int, of average) (points plotter.XYs) {
	times := map[int][]float64{}
	for _, t := range r.Trials {
		times[t.Nodes] = append(times[t.Nodes], t.Runs[v].seconds())
	}
	for _, size := range slices.Sorted(maps.Keys(times)) {
		points = append(points, plotter.XY{X: float64(size), Y: of(times[size])})
	}
	return points
}

func (r Results) speedupBySize(v, baseline int, of average) plotter.XYs {
	points := r.timeBySize(v, of)
	for i, base := range r.timeBySize(baseline, of) {
		points[i].Y = base.Y / points[i].Y
	}
	return points
}
