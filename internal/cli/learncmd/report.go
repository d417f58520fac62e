package learncmd

import (
	"fmt"
	"io"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/nocross-solver/nocross/internal/learn/setup"
	"github.com/nocross-solver/nocross/internal/learn/task"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/train"
)

// evaluation is what the commands say about a model. Each fills in the parts that it has.
type evaluation struct {
	Model models.Info `json:"model"`
	*train.Report

	Permutation   []train.Reliance `json:"permutation_importance,omitempty"`
	By            string           `json:"by,omitempty"`
	Groups        []train.Subset   `json:"groups,omitempty"`
	LearningCurve []train.Subset   `json:"learning_curve,omitempty"`
	Cost          *train.Cost      `json:"cost,omitempty"`
	Speed         *speedReport     `json:"speed,omitempty"`

	counted bool  // the rows have real counters
	costErr error // why there is no Cost
}

func newEvaluation(model *models.Model, report *train.Report, data *train.Data) evaluation {
	return evaluation{Model: model.Info(), Report: report, counted: !data.Settings().Uncounted}
}

func (e evaluation) print(w io.Writer) {
	m := e.Model
	fmt.Fprintf(w, "Model:    %s for %q at theta %g, on %d features, cut-off %.3g\n", m.Kind, m.Target, m.Theta, len(m.Features), m.Cutoff)
	fmt.Fprintf(w, "Settings: %v\n", setup.Of(m))
	fmt.Fprintf(w, "Trained:  %d instances, %d rows\n", m.Instances, m.Rows)
	if e.Report != nil {
		e.printTest(w)
	}
	printSubsets(w, e.By, e.Groups)
	printSubsets(w, "trained on", e.LearningCurve)
	e.printCost(w)
}

func (e evaluation) printTest(w io.Writer) {
	r := e.Report
	if r.Folds == nil {
		fmt.Fprintf(w, "Tested:   %d other instances, %d rows\n\n", r.Instances, r.Rows)
	} else {
		fmt.Fprintf(w, "Tested:   in %d folds, each by a model of the others\n\n", len(r.Folds))
	}
	printScores(w, r)
	printFolds(w, r.Folds)
	printClasses(w, r)
	fmt.Fprintf(w, "\nIt posts %.0f%% of the candidates", 100*r.Posted)
	if e.counted && task.Named(e.Model.Task).Steps {
		fmt.Fprintf(w, ", which took %.0f%% of the work and gave %.0f%% of the benefit", 100*r.Activations, 100*r.Pruned)
	} else if e.counted {
		fmt.Fprintf(w, ", which had %.0f%% of the activations and made %.0f%% of the removals", 100*r.Activations, 100*r.Pruned)
	}
	fmt.Fprintln(w, ".")
	printTop(w, "Most important", r.Importance, func(f train.Importance) string { return fmt.Sprintf("%s %.0f%%", f.Feature, 100*f.Share) })
	printTop(w, "Permutation importance, as ROC AUC lost", e.Permutation, func(f train.Reliance) string { return fmt.Sprintf("%s %.3f", f.Feature, f.Drop) })
}

func printTop[T any](w io.Writer, heading string, ranked []T, format func(T) string) {
	var top []string
	for _, f := range ranked[:min(5, len(ranked))] {
		top = append(top, format(f))
	}
	if top != nil {
		fmt.Fprintf(w, "%s: %s.\n", heading, strings.Join(top, ", "))
	}
}

func printFolds(w io.Writer, folds []models.Scores) {
	if folds == nil {
		return
	}
	areas, listed := make([]float64, len(folds)), ""
	for i, s := range folds {
		areas[i], listed = s.ROCAUC, fmt.Sprintf("%s %.3f", listed, s.ROCAUC)
	}
	mean, deviation := stat.MeanStdDev(areas, nil)
	fmt.Fprintf(w, "ROC AUC by fold:%s; mean %.3f, standard deviation %.3f\n\n", listed, mean, deviation)
}

func printSubsets(w io.Writer, heading string, subsets []train.Subset) {
	if subsets == nil {
		return
	}
	fmt.Fprintf(w, "\n%-12s %9s %9s %7s %18s %7s  %s\n", heading, "tested on", "rows", "posted", "balanced accuracy", "PR AUC", "ROC AUC")
	for _, s := range subsets {
		fmt.Fprintf(w, "%-12s %9d %9d %6.0f%% %18.3f %7.3f  %.3f", s.Name, s.Instances, s.Rows, 100*s.Posted, s.BalancedAccuracy, s.PRAUC, s.ROCAUC)
		if s.Instances > 1 { // one has no spread to resample
			fmt.Fprintf(w, " (%.3f to %.3f)", s.Intervals.ROCAUC[0], s.Intervals.ROCAUC[1])
		}
		fmt.Fprintln(w)
	}
}

func printScores(w io.Writer, r *train.Report) {
	line := func(name string, value float64, interval [2]float64) {
		fmt.Fprintf(w, "%-20s %.3f  %.3f to %.3f\n", name, value, interval[0], interval[1])
	}
	fmt.Fprintf(w, "%-20s %5s  %s\n", "", "", "95% interval")
	line("accuracy", r.Accuracy, r.Intervals.Accuracy)
	line("balanced accuracy", r.BalancedAccuracy, r.Intervals.BalancedAccuracy)
	line("ROC AUC", r.ROCAUC, r.Intervals.ROCAUC)
	line("PR AUC", r.PRAUC, r.Intervals.PRAUC)
	fmt.Fprintf(w, "%-20s %.3f\n\n", "false-positive rate", r.FalsePositiveRate)
}

func printClasses(w io.Writer, r *train.Report) {
	line := func(name string, posted, left int, c train.Class) {
		fmt.Fprintf(w, "%-8s %9d %11d %10.3f %7.3f %10.3f %7.3f\n", name, posted, left, c.Precision, c.Recall, c.FMeasure, c.PRAUC)
	}
	fmt.Fprintf(w, "%-8s %9s %11s %10s %7s %10s %7s\n", "", "posted", "not posted", "precision", "recall", "F-measure", "PR AUC")
	line("useful", r.Confusion.TruePositives, r.Confusion.FalseNegatives, r.Useful)
	line("useless", r.Confusion.FalsePositives, r.Confusion.TrueNegatives, r.Useless)
}
