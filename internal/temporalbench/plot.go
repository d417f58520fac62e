package temporalbench

import (
	"maps"
	"math"
	"path/filepath"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/nocross-solver/nocross/internal/draw/plots"
	"github.com/nocross-solver/nocross/temporal"
)

// SavePlots draws the figures of the published experiment into a folder: the
// networks decided within each time, and the time by size and by density.
func (c *Comparison) SavePlots(dir string) error {
	const meanTime = "milliseconds, geometric mean"
	bySize := c.meanBy(func(r row) float64 { return float64(r.intervals) })
	byDensity := c.meanBy(func(r row) float64 { return 5 * math.Round(20*r.density) })
	for _, figure := range []struct {
		file, title, x, y string
		points            func(split int) plotter.XYs
	}{
		{"cactus.svg", "Networks decided in time", "networks", "milliseconds for each, at most", c.cactus},
		{"intervals.svg", "Time by size", "intervals", meanTime, bySize},
		{"density.svg", "Time by density", "density, to the nearest 5%", meanTime, byDensity},
	} {
		curves := make([]plots.Curve, len(c.Splits))
		for k, split := range c.Splits {
			curves[k] = plots.Curve{Name: string(split), Points: figure.points(k)}
		}
		p, err := plots.Times(figure.title, figure.x, figure.y, curves...)
		if err != nil {
			return err
		}
		if err := plots.Save(p, 6*vg.Inch, 4*vg.Inch, filepath.Join(dir, figure.file)); err != nil {
			return err
		}
	}
	return nil
}

func (c *Comparison) cactus(split int) plotter.XYs {
	var times []float64
	for _, row := range c.rows {
		if r := row.runs[split]; r.verdict != temporal.Unknown {
			times = append(times, 1000*r.seconds)
		}
	}
	slices.Sort(times)
	curve := make(plotter.XYs, len(times))
	for k, t := range times {
		curve[k] = plotter.XY{X: float64(k + 1), Y: t}
	}
	return curve
}

func (c *Comparison) meanBy(key func(row) float64) func(split int) plotter.XYs {
	return func(split int) plotter.XYs {
		groups := map[float64][]float64{}
		for _, row := range c.rows {
			groups[key(row)] = append(groups[key(row)], 1000*row.runs[split].seconds)
		}
		var curve plotter.XYs
		for _, x := range slices.Sorted(maps.Keys(groups)) {
			curve = append(curve, plotter.XY{X: x, Y: stat.GeometricMean(groups[x], nil)})
		}
		return curve
	}
}
