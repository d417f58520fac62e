package learncmd

import (
	"fmt"
	"io"
	"strings"

	"github.com/nocross-solver/nocross/train"
)

func (e evaluation) print(w io.Writer) {
	m, r := e.Model, e.Report
	fmt.Fprintf(w, "Model:    %s for %q at theta %g, on %d features, cut-off %.3g\n", m.Kind, m.Target, m.Theta, len(m.Features), m.Cutoff)
	fmt.Fprintf(w, "Settings: bound %s, rule %s, hull %s, search %s\n", m.Bound, m.Rule, m.Hull, m.Search)
	fmt.Fprintf(w, "Trained:  %d instances, %d rows\n", m.Instances, m.Rows)
	if r == nil {
		return
	}
	fmt.Fprintf(w, "Tested:   %d other instances, %d rows\n\n", r.Instances, r.Rows)
	printScores(w, r)
	printClasses(w, r)
	fmt.Fprintf(w, "\nIt posts %.0f%% of the candidates, which had %.0f%% of the activations and made %.0f%% of the removals.\n",
		100*r.Posted, 100*r.Activations, 100*r.Pruned)
	var top []string
	for _, f := range r.Importance[:min(5, len(r.Importance))] {
		top = append(top, fmt.Sprintf("%s %.0f%%", f.Feature, 100*f.Share))
	}
	if top != nil {
		fmt.Fprintf(w, "Most important: %s.\n", strings.Join(top, ", "))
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
