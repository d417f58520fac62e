package study

import (
	"errors"
	"fmt"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/nocross-solver/nocross/internal/draw/plots"
	"github.com/nocross-solver/nocross/train"
)

// The sides of figures, in points.
const side, wideSide = 360, 480

// Figure is a plot with the name and size to give it.
type Figure struct {
	Name          string
	Plot          *plot.Plot
	Width, Height vg.Length
}

// Save writes the figure in the format that the extension of path names.
func (f Figure) Save(path string) error { return plots.Save(f.Plot, f.Width, f.Height, path) }

// Classifier is a model's name and what it scored.
type Classifier struct {
	Name     string
	Features int // the number that it reads
	Report   *train.Report
}

// ClassifierFigures draws the ROC and precision-recall curves of classifiers that were tested
// on the same rows, and the importance of the first one's features if it is a forest.
func ClassifierFigures(classifiers ...Classifier) ([]Figure, error) {
	var rocs, precisions []plots.Curve
	for _, c := range classifiers {
		roc := plots.Curve{Name: fmt.Sprintf("%s, area %.3f", c.Name, c.Report.ROCAUC), Points: plotter.XYs{{}}}
		precision := plots.Curve{
			Name:   fmt.Sprintf("%s, area %.3f", c.Name, c.Report.Useful.PRAUC),
			Points: plotter.XYs{{Y: c.Report.Curve[0].Precision}},
		}
		for _, p := range c.Report.Curve {
			roc.Points = append(roc.Points, plotter.XY{X: p.FalsePositiveRate, Y: p.Recall})
			precision.Points = append(precision.Points, plotter.XY{X: p.Recall, Y: p.Precision})
		}
		rocs, precisions = append(rocs, roc), append(precisions, precision)
	}
	first := classifiers[0].Report
	roc, rocErr := plots.ROC(rocs...)
	pr, prErr := plots.PrecisionRecall(float64(first.Useful.Rows)/float64(first.Rows), precisions...)
	figures := []Figure{{"roc", roc, side, side}, {"pr", pr, side, side}}
	if len(first.Importance) == 0 {
		return figures, errors.Join(rocErr, prErr)
	}
	var names []string
	var shares []float64
	for _, f := range first.Importance {
		names, shares = append(names, f.Feature), append(shares, f.Share)
	}
	bars, barsErr := plots.Importance(names, shares)
	return append(figures, Figure{"importance", bars, side, side}), errors.Join(rocErr, prErr, barsErr)
}
