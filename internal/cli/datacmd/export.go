package datacmd

import (
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/files/atomicfile"
	"github.com/nocross-solver/nocross/internal/input"
)

type exportOptions struct {
	format, out string
	theta       float64
	folds       int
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
  nocross dataset export dataset --theta 1 --folds 5 --out rows.arff`,
		Args: kit.Args("DATASET"),
		RunE: func(cmd *cobra.Command, args []string) error { return o.run(cmd, args[0]) },
	}
	cmd.Flags().StringVar(&o.format, "format", "", "`name` of the format: csv, arff or arrow (default by --out, else csv)")
	cmd.Flags().StringVar(&o.out, "out", "", "write to this `file`, not standard output")
	cmd.Flags().Float64Var(&o.theta, "theta", 0, thetaUsage+" (default the dataset's)")
	cmd.Flags().IntVar(&o.folds, "folds", 0, "in ARFF, name each row's instance and put the instance in one of `K` folds")
	kit.Complete(cmd, "format", "csv", "arff", "arrow")
	return cmd
}

// chooseFormat goes by --format, or else by the name of the output.
func (o *exportOptions) chooseFormat(cmd *cobra.Command) (datasets.Format, error) {
	if o.format != "" {
		return datasets.Format(strings.ToLower(o.format)), nil
	}
	switch ext := strings.ToLower(filepath.Ext(o.out)); ext {
	case "", ".csv", ".txt":
	case ".arff":
		return datasets.ARFF, nil
	case ".arrow", ".feather", ".ipc":
		return datasets.Arrow, nil
	case ".parquet", ".pq", ".orc", ".avro", ".xlsx", ".xls", ".ods", ".json", ".jsonl", ".ndjson", ".tsv",
		".h5", ".hdf5", ".npy", ".npz", ".pkl", ".sqlite", ".gz", ".bz2", ".xz", ".zst", ".zip":
		return "", input.At(o.out, 0, "cannot export %s files: use .csv, .arff or .arrow, which pandas and polars can convert", ext)
	default:
		kit.Warnf(cmd, "%s names no format, so %s will hold CSV", ext, o.out)
	}
	return datasets.CSV, nil
}

func (o *exportOptions) run(cmd *cobra.Command, dir string) error {
	format, err := o.chooseFormat(cmd)
	if err != nil {
		return err
	}
	folded := cmd.Flags().Changed("folds")
	if folded && format != datasets.ARFF {
		return input.Errorf("--folds is for ARFF: in the other formats, group the rows by the column hash")
	}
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
	export := func(w io.Writer) error {
		if folded {
			return d.ExportFolds(cmd.Context(), w, theta, o.folds)
		}
		return d.Export(cmd.Context(), w, format, theta)
	}
	if o.out == "" {
		return export(cmd.OutOrStdout())
	}
	return atomicfile.Write(o.out, export)
}
