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
	Name        string
	Features    int // the number that it reads
	Report      *train.Report
	Permutation []train.Reliance // may be nil
}

// ClassifierFigures draws the ROC and precision-recall curves of classifiers that were tested
// on the same rows, and the importance of the first one's features, by each measure that it has.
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
	figures, impurityErr := addBars(figures, "importance", "share of the decrease in impurity", first.Importance,
		func(f train.Importance) (string, float64) { return f.Feature, f.Share })
	figures, permutationErr := addBars(figures, "permutation", "ROC AUC lost when shuffled", classifiers[0].Permutation,
		func(f train.Reliance) (string, float64) { return f.Feature, f.Drop })
	return figures, errors.Join(rocErr, prErr, impurityErr, permutationErr)
}

func addBars[T any](figures []Figure, name, measure string, ranked []T, bar func(T) (string, float64)) ([]Figure, error) {
	if len(ranked) == 0 {
		return figures, nil
	}
	names, lengths := make([]string, len(ranked)), make([]float64, len(ranked))
	for i, f := range ranked {
		names[i], lengths[i] = bar(f)
	}
	bars, err := plots.Importance(measure, names, lengths)
	return append(figures, Figure{name, bars, side, side}), err
}

// SubsetFigure draws the ROC AUC of each subset, with its interval.
func SubsetFigure(name, title, x string, subsets []train.Subset) (Figure, error) {
	names, areas, intervals := make([]string, len(subsets)), make([]float64, len(subsets)), make([][2]float64, len(subsets))
	for i, s := range subsets {
		names[i], areas[i], intervals[i] = s.Name, s.ROCAUC, s.Intervals.ROCAUC
	}
	p, err := plots.Estimates(title, x, "ROC AUC, with its 95% interval", names, areas, intervals)
	return Figure{name, p, wideSide, side}, err
}
