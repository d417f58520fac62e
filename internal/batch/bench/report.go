package bench

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/internal/files/csvfile"
)

// WriteTable writes the summary for people to read.
func (s Summary) WriteTable(out io.Writer) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, "variant\tsolved\tseconds\tnodes\tposted\tspeed-up\tnode ratio\twork\twork ratio\tfeatures\tpredict")
	for _, r := range s.Rows {
		fmt.Fprintf(w, "%s\t%d/%d\t", r.Variant, r.Solved, s.Instances)
		if s.SolvedByAll == 0 {
			fmt.Fprintln(w, strings.Repeat("-\t", 8)+"-")
			continue
		}
		fmt.Fprintf(w, "%s\t%s\t%.0f%%\t", threeDigits(r.Seconds.Mean), threeDigits(r.SearchNodes.Mean), 100*r.PostedShare)
		fmt.Fprintf(w, "%s\t%s\t", s.ratio(r, r.Speedup), s.ratio(r, r.NodeRatio))
		fmt.Fprintf(w, "%sM\t%s\t", threeDigits(r.Work.Mean/1e6), s.ratio(r, r.WorkRatio))
		fmt.Fprintf(w, "%.1f%%\t%.1f%%\n", 100*r.Split.Features, 100*r.Split.Predict)
	}
	fmt.Fprintf(w, "\nGeometric means over the %d of %d instances that every variant solved.\n", s.SolvedByAll, s.Instances)
	fmt.Fprintf(w, "Ratios are against %s, with 95%% bootstrap intervals.\n", s.Baseline)
	return w.Flush()
}

func (s Summary) ratio(r Row, e Estimate) string {
	switch {
	case r.Variant == s.Baseline:
		return "1"
	case s.SolvedByAll == 1:
		return fmt.Sprintf("%.2f", e.Mean) // one instance has no spread to resample
	}
	return e.String()
}

// String gives a ratio as "1.25 (1.18 to 1.33)".
func (e Estimate) String() string { return fmt.Sprintf("%.2f (%.2f to %.2f)", e.Mean, e.Low, e.High) }

// threeDigits shows at least three significant digits, and no exponent.
func threeDigits(v float64) string {
	decimals := 0
	for scaled := v; scaled < 100 && decimals < 9; scaled *= 10 {
		decimals++
	}
	return strconv.FormatFloat(v, 'f', decimals, 64)
}

// WriteCSV writes a line for each variant on each instance.
func (r Results) WriteCSV(out io.Writer) error {
	records := [][]string{{
		"instance", "hash", "nodes", "variant", "status", "stop", "length", "lower_bound",
		"seconds", "search_nodes", "candidates", "posted", "work", "features_seconds", "predict_seconds", "search_seconds", "class",
	}}
	for _, t := range r.Trials {
		for v, run := range t.Runs {
			length := ""
			if run.hasTour() {
				length = t.length(run.Cost)
			}
			records = append(records, []string{
				t.Name, t.Hash, fmt.Sprint(t.Nodes), r.Variants[v], string(run.Status), string(run.Stop), length, t.length(run.LowerBound),
				seconds(run.Seconds), fmt.Sprint(run.SearchNodes), fmt.Sprint(run.Candidates), fmt.Sprint(run.Posted),
				fmt.Sprint(run.Work), seconds(run.Split.Features), seconds(run.Split.Predict), seconds(run.Split.Search), string(datasets.Instance{Name: t.Name}.Class()),
			})
		}
	}
	return csvfile.Write(out, records)
}

func seconds(s float64) string { return fmt.Sprintf("%.6f", s) }

func (t Trial) length(cost int64) string {
	return strconv.FormatFloat(float64(cost)/t.Scale, 'f', -1, 64)
}
