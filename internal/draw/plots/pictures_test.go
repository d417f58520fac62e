package plots_test

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"github.com/nocross-solver/nocross/internal/draw/plots"
	"github.com/nocross-solver/nocross/internal/testkit/svgtest"
	"github.com/nocross-solver/nocross/tsp"
)

const blue, navy = "#0072B2", "#042C6E"

func TestMapsShowTheNodesToScale(t *testing.T) {
	nodes := plotter.XYs{{X: 10, Y: 7}, {X: 48, Y: 20}, {X: 69, Y: 14}, {X: 63, Y: 47}, {X: 30, Y: 43}}
	var points []tsp.Point
	for _, p := range nodes {
		points = append(points, tsp.Point(p))
	}
	in, err := tsp.New("five", tsp.Euc2D, points)
	if err != nil {
		t.Fatal(err)
	}
	shaded := []plots.ShadedPair{{Edge: tsp.Edge{A: 0, B: 3}, Value: 2}, {Edge: tsp.Edge{A: 1, B: 4}, Value: 1}}
	for name, c := range map[string]struct {
		save   func(string) error
		colour string
		line   []int
	}{
		"tour":  {plots.Route{Instance: in, Tour: tsp.Tour{0, 2, 1, 3, 4}}.Save, blue, []int{0, 2, 1, 3, 4, 0}},
		"path":  {plots.Route{Instance: in, Tour: tsp.Tour{4, 3, 2, 1, 0}, Open: true}.Save, blue, []int{4, 3, 2, 1, 0}},
		"pairs": {plots.Pairs{Instance: in, Pairs: shaded}.Save, navy, []int{0, 3}},
	} {
		t.Run(name, func(t *testing.T) {
			p := svgtest.Draw(t, c.save)
			var line plotter.XYs
			for _, v := range c.line {
				line = append(line, nodes[v])
			}
			dots, legs := svgtest.Shows(t, p.Dots[:len(nodes)], nodes), svgtest.Shows(t, p.Lines[c.colour][0], line)
			if scales := append(dots[:], legs[:]...); slices.Max(scales) > 1.001*slices.Min(scales) {
				t.Errorf("the scales differ: %v", scales)
			}
		})
	}
}

func TestEachVehicleHasItsOwnLine(t *testing.T) {
	nodes := plotter.XYs{{X: 10, Y: 7}, {X: 48, Y: 20}, {X: 69, Y: 14}, {X: 63, Y: 47}, {X: 30, Y: 43}}
	var points []tsp.Point
	for _, p := range nodes {
		points = append(points, tsp.Point(p))
	}
	in, err := tsp.New("five", tsp.Euc2D, points)
	if err == nil {
		in, err = in.WithFleet(tsp.Fleet{Capacity: 2})
	}
	if err != nil {
		t.Fatal(err)
	}
	p := svgtest.Draw(t, plots.Route{Instance: in, Tour: tsp.Tour{0, 1, 2, 0, 3, 4}}.Save)
	if len(p.Lines) != 2 {
		t.Fatalf("got lines of %d colours, want 2", len(p.Lines))
	}
	lines := slices.Concat(slices.Collect(maps.Values(p.Lines))...)
	slices.SortFunc(lines, func(a, b plotter.XYs) int { return cmp.Compare(a[1].X, b[1].X) })
	svgtest.Shows(t, lines[0], plotter.XYs{nodes[0], nodes[1], nodes[2], nodes[0]})
	svgtest.Shows(t, lines[1], plotter.XYs{nodes[0], nodes[3], nodes[4], nodes[0]})
}

func TestChartsShowTheirData(t *testing.T) {
	xs, ys := []float64{1, 2, 3}, []float64{0.2, 0.9, 0.5}
	intervals := [][2]float64{{0.1, 0.3}, {0.8, 1}, {0.4, 0.6}}
	linear := plotter.XYs{{X: 0.1, Y: ys[0]}, {X: 0.2, Y: ys[1]}, {X: 0.3, Y: ys[2]}}
	curve, whole := plots.Curve{Points: linear}, plots.Curve{}
	var logY, logXY plotter.XYs
	for i, x := range xs {
		whole.Points = append(whole.Points, plotter.XY{X: x, Y: ys[i]})
		logY, logXY = append(logY, plotter.XY{X: x, Y: math.Log(ys[i])}), append(logXY, plotter.XY{X: math.Log(x), Y: math.Log(ys[i])})
	}
	draw := func(p *plot.Plot, err error) svgtest.Picture {
		if err != nil {
			t.Fatal(err)
		}
		return svgtest.Draw(t, func(path string) error { return plots.Save(p, 400, 400, path) })
	}
	curveOf := func(p svgtest.Picture) plotter.XYs {
		return slices.MaxFunc(p.Lines[blue], func(a, b plotter.XYs) int { return len(a) - len(b) })
	}
	var barEnds plotter.XYs
	for _, bar := range draw(plots.Importance("", []string{"a", "b", "c"}, ys)).Areas[2:] { // after the page and the plot
		barEnds = append(barEnds, plotter.XY{X: -bar[0].Y, Y: bar[2].X})
	}
	slices.Reverse(barEnds)
	for name, c := range map[string][2]plotter.XYs{
		"ROC":        {curveOf(draw(plots.ROC(curve))), linear},
		"precision":  {curveOf(draw(plots.PrecisionRecall(0.5, curve))), linear},
		"ratios":     {curveOf(draw(plots.Ratios("", "", "", whole))), linear},
		"times":      {curveOf(draw(plots.Times("", "", "", whole))), logY},
		"clouds":     {draw(plots.Clouds("", "", "", whole)).Dots[:3], logXY},
		"sweep":      {draw(plots.Sweep{Values: xs, Speedups: ys, Intervals: intervals}.Plot()).Dots[:3], linear},
		"estimates":  {draw(plots.Estimates("", "", "", []string{"a", "b", "c"}, ys, intervals)).Dots, linear},
		"importance": {barEnds, linear},
	} {
		t.Run(name, func(t *testing.T) { svgtest.Shows(t, c[0], c[1]) })
	}
}
