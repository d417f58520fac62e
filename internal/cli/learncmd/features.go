package learncmd

import (
	"context"
	"io"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/features"
	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/files/csvfile"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

type featuresFlags struct {
	input  kit.InputFlags
	solver kit.SolverFlags
	root   bool
}

func newFeatures() *cobra.Command {
	var f featuresFlags
	cmd := &cobra.Command{
		Use:   "features FILE",
		Short: "Print the features of every pair of nodes",
		Long: `Print CSV with a row for each ordered pair of nodes: a and b, numbered from 1, and then
the 44 geometric features. FILE must have coordinates, and at most 1000 nodes.

With --root, the solver runs first. The rows are then its candidates, and the columns all
those of a dataset, to their last digit: just what a model is given.`,
		Example: `  nocross features berlin52.tsp > berlin52.csv
  nocross features small.tsp --root --preset paper`,
		Args: kit.Args("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().BoolVar(&f.root, "root", false, "add the columns that need the solver, for the candidates only; its flags imply this")
	f.solver.Register(cmd, rootFlags()...)
	f.input.Register(cmd)
	return cmd
}

func rootFlags() []string {
	return []string{"task", "preset", "rule", "bound", "hull", "search", "node-limit", "seed"}
}

func (f *featuresFlags) run(cmd *cobra.Command, path string) error {
	opts, _, err := f.solver.OneTask(cmd)
	if err != nil {
		return err
	}
	in, err := f.input.Read(cmd, path, features.MaxNodes)
	if err != nil {
		return err
	}
	if !f.root && !slices.ContainsFunc(rootFlags(), cmd.Flags().Changed) {
		return writeFeatures(cmd.Context(), cmd.OutOrStdout(), in)
	}
	candidates, err := solve.Predict(cmd.Context(), in, opts)
	if err != nil {
		return err
	}
	if len(candidates) == 0 {
		kit.Warnf(cmd, "the root node leaves no candidate; under --bound basic nearly every pair is one")
	}
	rows := [][]string{append([]string{"a", "b"}, solve.FeatureNamesOf(opts.Task)...)}
	for _, c := range candidates {
		cells := []string{strconv.Itoa(c.A + 1), strconv.Itoa(c.B + 1)}
		for _, x := range c.Features {
			cells = append(cells, csvfile.Float(x, -1))
		}
		rows = append(rows, cells)
	}
	return csvfile.Write(cmd.OutOrStdout(), rows)
}

func writeFeatures(ctx context.Context, w io.Writer, in *tsp.Instance) error {
	set, err := features.New(ctx, in)
	if err != nil {
		return err
	}
	out, row := csvfile.NewWriter(w), make([]float64, features.Count)
	cells := append([]string{"a", "b"}, features.Names()...)
	if err := out.Row(cells...); err != nil {
		return err
	}
	for a := range in.Len() {
		if err := ctx.Err(); err != nil {
			return err
		}
		for b := range in.Len() {
			if a == b {
				continue
			}
			set.Row(a, b, row)
			cells = append(cells[:0], strconv.Itoa(a+1), strconv.Itoa(b+1))
			for _, x := range row {
				cells = append(cells, csvfile.Float(x, 12))
			}
			if err := out.Row(cells...); err != nil {
				return err
			}
		}
	}
	return out.Flush()
}
