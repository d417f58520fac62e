package datacmd

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/input"
)

func datasetCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "dataset", Short: "Summarise, export or import a labelled dataset"}
	cmd.AddCommand(infoCommand(), exportCommand(), importCommand())
	return cmd
}

const thetaUsage = "call a row useful at this `share` of its instance's mean RTIO"

// checkTheta refuses a --theta that was given and is no threshold.
func checkTheta(cmd *cobra.Command, theta float64) error {
	if valid := theta > 0 && !math.IsInf(theta, 0); !valid && cmd.Flags().Changed("theta") {
		return input.Errorf("--theta must be a number above 0, not %g", theta)
	}
	return nil
}

// openDataset also returns the threshold to use: the flag's, or else the dataset's own.
func openDataset(cmd *cobra.Command, dir string, theta float64) (*datasets.Dataset, float64, error) {
	if err := checkTheta(cmd, theta); err != nil {
		return nil, 0, err
	}
	d, err := datasets.Open(cmd.Context(), dir)
	if err != nil {
		return nil, 0, err
	}
	if theta != 0 && d.Settings().Uncounted {
		return nil, 0, input.At(dir, 0, "this dataset was imported with labels and no counters, so --theta cannot change them")
	}
	return d, cmp.Or(theta, d.Settings().Theta), nil
}

type datasetInfo struct {
	datasets.Summary
	Theta    float64           `json:"theta"`
	Settings datasets.Settings `json:"settings"`
}

func infoCommand() *cobra.Command {
	var theta float64
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "info DATASET",
		Short: "Check a dataset, and say what it holds",
		Example: `  nocross dataset info dataset
  nocross dataset info dataset --theta 1.2 --json`,
		Args: kit.Args("DATASET"),
		RunE: func(cmd *cobra.Command, args []string) error { return printInfo(cmd, args[0], theta, asJSON) },
	}
	cmd.Flags().Float64Var(&theta, "theta", 0, thetaUsage+" (default the dataset's)")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	return cmd
}

func printInfo(cmd *cobra.Command, dir string, theta float64, asJSON bool) error {
	d, theta, err := openDataset(cmd, dir, theta)
	if err != nil {
		return err
	}
	summary, err := d.Summarize(cmd.Context(), theta)
	if err != nil {
		return err
	}
	if summary.Repeated > 0 {
		kit.Warnf(cmd, "overlapping runs left %s twice; nocross reads one copy, and `dataset export` gives other tools the same",
			counted(summary.Repeated, "instance"))
	}
	info := datasetInfo{summary, theta, d.Settings()}
	if asJSON {
		return kit.PrintJSON(cmd.OutOrStdout(), info)
	}
	return info.print(cmd.OutOrStdout())
}

func (i datasetInfo) print(out io.Writer) error {
	w, s := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0), i.Settings
	fmt.Fprintf(w, "instances\t%d, of %d to %d nodes\n", i.Instances, i.MinNodes, i.MaxNodes)
	fmt.Fprintf(w, "finished\t%d within the node limit, %d of them with no rows\n", i.Finished, i.Empty)
	fmt.Fprintf(w, "rows\t%d, with %d features\n", i.Rows, len(s.Features)-len(s.Labels))
	if s.Labels != nil {
		fmt.Fprintf(w, "labels\t%s\n", strings.Join(s.Labels, ", "))
	}
	fmt.Fprintf(w, "useful\t%d (%.1f%%) at theta %g\n", i.Useful, 100*float64(i.Useful)/float64(max(i.Rows, 1)), i.Theta)
	fmt.Fprintf(w, "settings\t--rule %s --bound %s --hull %s --search %s --node-limit %d --seed %d",
		cmp.Or(s.Rule, "?"), cmp.Or(s.Bound, "?"), cmp.Or(s.Hull, "?"), cmp.Or(s.Search, "?"), s.NodeLimit, s.Seed)
	if s.Task != "" {
		fmt.Fprintf(w, " --task %s", s.Task)
	}
	if s.WorkLimit > 0 {
		fmt.Fprintf(w, " --work-limit %d", s.WorkLimit)
	}
	fmt.Fprintf(w, "\nfiles\t%s, %.1f MB, format %d\n", counted(i.Parts, "part"), float64(i.Bytes)/1e6, i.Format)
	fmt.Fprintf(w, "hash\t%s\n", i.Hash)
	return w.Flush()
}
