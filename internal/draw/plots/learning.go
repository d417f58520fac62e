package plots

import (
	"errors"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Curve is one named line of a ROC or precision-recall plot.
type Curve struct {
	Name   string
	Points plotter.XYs
}

// ROC draws recall against the false-positive rate, with the diagonal of chance.
func ROC(curves ...Curve) (*plot.Plot, error) {
	return unitSquare("ROC curve", "false-positive rate", "true-positive rate", plotter.XYs{{}, {X: 1, Y: 1}}, curves)
}

// PrecisionRecall draws precision against recall. Chance is the share of useful rows.
func PrecisionRecall(chance float64, curves ...Curve) (*plot.Plot, error) {
	return unitSquare("Precision and recall of the useful class", "recall", "precision",
		plotter.XYs{{Y: chance}, {X: 1, Y: chance}}, curves)
}

func unitSquare(title, x, y string, chance plotter.XYs, curves []Curve) (*plot.Plot, error) {
	p := learningPlot(title, x, y)
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, 1, 0, 1
	for i, c := range curves {
		line, err := plotter.NewLine(c.Points)
		if err != nil {
			return nil, err
		}
		line.Color, line.Width = seriesLine(i).Color, 1.6
		p.Add(line)
		p.Legend.Add(c.Name, line)
	}
	return p, addReference(p, "chance", chance, color.Gray{Y: 0x80})
}

func addReference(p *plot.Plot, name string, points plotter.XYs, colour color.Color) error {
	line, err := plotter.NewLine(points)
	if err != nil {
		return err
	}
	line.Color, line.Dashes = colour, []vg.Length{4, 3}
	p.Add(line)
	p.Legend.Add(name, line)
	return nil
}

// Importance draws a bar for each of the first fifteen features, from the top down.
func Importance(measure string, names []string, shares []float64) (*plot.Plot, error) {
	n := min(len(names), 15)
	names, shares = slices.Clone(names[:n]), slices.Clone(shares[:n])
	slices.Reverse(names)
	slices.Reverse(shares)
	bars, err := plotter.NewBarChart(plotter.Values(shares), 12)
	if err != nil {
		return nil, err
	}
	bars.Horizontal, bars.Color, bars.LineStyle.Width = true, seriesLine(0).Color, 0
	p := learningPlot("Most important features", measure, "")
	p.Add(bars)
	p.NominalY(names...)
	return p, nil
}

// Sweep is the speed-up over posting every constraint at each value of a setting.
type Sweep struct {
	Setting string
	By      string // what speed is measured by
	Values  []float64
	// Speedups holds an estimate for each value, and Intervals its 95% interval.
	Speedups  []float64
	Intervals [][2]float64
	None      float64 // the speed-up of posting no constraint
}

// Plot draws the sweep, with lines for posting all and none.
func (s Sweep) Plot() (*plot.Plot, error) {
	line, points, whiskers, err := withIntervals(s.Values, s.Speedups, s.Intervals)
	if err != nil {
		return nil, err
	}
	p := learningPlot("Solving speed by "+s.Setting, s.Setting, "speed-up over posting all, by "+s.By)
	p.Add(whiskers, line, points)
	p.Legend.Add("predicted, with its 95% interval", line, points)
	level := func(y float64) plotter.XYs {
		return plotter.XYs{{X: slices.Min(s.Values), Y: y}, {X: slices.Max(s.Values), Y: y}}
	}
	err = errors.Join(addReference(p, "all", level(1), color.Gray{Y: 0x50}), addReference(p, "none", level(s.None), seriesLine(1).Color))
	p.Y.Min -= math.Max(0.05, (p.Y.Max-p.Y.Min)/4) // room for the legend
	return p, err
}

// Estimates draws a value and its 95% interval for each of some named groups, from left to right.
func Estimates(title, x, y string, names []string, values []float64, intervals [][2]float64) (*plot.Plot, error) {
	const mostNames = 12
	places, shown := make([]float64, len(names)), make([]string, len(names))
	for i, name := range names {
		places[i] = float64(i)
		if i%(1+len(names)/mostNames) == 0 {
			shown[i] = name
		}
	}
	line, points, whiskers, err := withIntervals(places, values, intervals)
	if err != nil {
		return nil, err
	}
	p := learningPlot(title, x, y)
	p.Add(whiskers, line, points)
	p.NominalX(shown...)
	return p, nil
}

func withIntervals(xs, ys []float64, intervals [][2]float64) (*plotter.Line, *plotter.Scatter, *plotter.YErrorBars, error) {
	var bars struct {
		plotter.XYs
		plotter.YErrors
	}
	for i, y := range ys {
		bars.XYs = append(bars.XYs, plotter.XY{X: xs[i], Y: y})
		bars.YErrors = append(bars.YErrors, struct{ Low, High float64 }{y - intervals[i][0], intervals[i][1] - y})
	}
	line, points, lineErr := plotter.NewLinePoints(bars.XYs)
	whiskers, whiskersErr := plotter.NewYErrorBars(bars)
	if err := errors.Join(lineErr, whiskersErr); err != nil {
		return nil, nil, nil, err
	}
	line.Color, line.Width, whiskers.Color = seriesLine(0).Color, 1.6, seriesLine(0).Color
	points.Color, points.Shape = seriesLine(0).Color, draw.CircleGlyph{}
	return line, points, whiskers, nil
}

func learningPlot(title, x, y string) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = title, x, y
	sans := func(size vg.Length) font.Font { return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size} }
	p.Title.TextStyle.Font, p.Legend.TextStyle.Font, p.Title.Padding = sans(13), sans(10), 6
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = sans(11), sans(10)
	}
	p.Legend.XOffs, p.Legend.YOffs, p.Legend.Padding = -6, 6, 3
	return p
}
