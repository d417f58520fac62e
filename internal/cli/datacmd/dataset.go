package datacmd

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/files/atomicfile"
	"github.com/nocross-solver/nocross/internal/input"
)

func datasetCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "dataset", Short: "Summarise or export a labelled dataset"}
	cmd.AddCommand(infoCommand(), exportCommand())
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
		RunE: func(cmd *cobra.Command, args []string) error {
			d, theta, err := openDataset(cmd, args[0], theta)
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
		},
	}
	cmd.Flags().Float64Var(&theta, "theta", 0, thetaUsage+" (default the dataset's)")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	return cmd
}

func (i datasetInfo) print(out io.Writer) error {
	w, s := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0), i.Settings
	fmt.Fprintf(w, "instances\t%d, of %d to %d nodes\n", i.Instances, i.MinNodes, i.MaxNodes)
	fmt.Fprintf(w, "finished\t%d within the node limit, %d of them with no rows\n", i.Finished, i.Empty)
	fmt.Fprintf(w, "rows\t%d, with %d features\n", i.Rows, len(s.Features))
	fmt.Fprintf(w, "useful\t%d (%.1f%%) at theta %g\n", i.Useful, 100*float64(i.Useful)/float64(max(i.Rows, 1)), i.Theta)
	fmt.Fprintf(w, "settings\t--rule %s --bound %s --hull %s --search %s --node-limit %d --seed %d\n",
		s.Rule, s.Bound, s.Hull, s.Search, s.NodeLimit, s.Seed)
	fmt.Fprintf(w, "files\t%s, %.1f MB, format %d\n", counted(i.Parts, "part"), float64(i.Bytes)/1e6, i.Format)
	fmt.Fprintf(w, "hash\t%s\n", i.Hash)
	return w.Flush()
}

type exportOptions struct {
	format, out string
	theta       float64
}

func exportCommand() *cobra.Command {
	var o exportOptions
	cmd := &cobra.Command{
		Use:   "export DATASET",
		Short: "Write a dataset as one table: CSV, ARFF or Arrow",
		Long: `Write a dataset as one table, to standard output or a file.

CSV and Arrow have every column. ARFF, for Weka, has the features and the class alone.
The order of the rows does not depend on how the labelling was divided.`,
		Example: `  nocross dataset export dataset --format csv > rows.csv
  nocross dataset export dataset --theta 1 --out rows.arff`,
		Args: kit.Args("DATASET"),
		RunE: func(cmd *cobra.Command, args []string) error { return o.run(cmd, args[0]) },
	}
	cmd.Flags().StringVar(&o.format, "format", "", "`name` of the format: csv, arff or arrow (default by --out, else csv)")
	cmd.Flags().StringVar(&o.out, "out", "", "write to this `file`, not standard output")
	cmd.Flags().Float64Var(&o.theta, "theta", 0, thetaUsage+" (default the dataset's)")
	kit.Complete(cmd, "format", "csv", "arff", "arrow")
	return cmd
}

func (o *exportOptions) run(cmd *cobra.Command, dir string) error {
	byExtension := map[string]datasets.Format{".arff": datasets.ARFF, ".arrow": datasets.Arrow, ".feather": datasets.Arrow}
	format := cmp.Or(datasets.Format(strings.ToLower(o.format)), byExtension[strings.ToLower(filepath.Ext(o.out))], datasets.CSV)
	if o.out == "" && format == datasets.Arrow && kit.TerminalWidth(os.Stdout) > 0 {
		return input.Errorf("an Arrow file is not text: give --out, or redirect the output")
	}
	if o.out != "" && kit.SameFile(filepath.Dir(o.out), dir) {
		return input.At(o.out, 0, "a file inside the dataset's folder would be taken for a part of it: write elsewhere")
	}
	if err := kit.CheckOutput(o.out); err != nil {
		return err
	}
	d, theta, err := openDataset(cmd, dir, o.theta)
	if err != nil {
		return err
	}
	export := func(w io.Writer) error { return d.Export(cmd.Context(), w, format, theta) }
	if o.out == "" {
		return export(cmd.OutOrStdout())
	}
	return atomicfile.Write(o.out, export)
}
