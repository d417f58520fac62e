package learncmd

import (
	"context"
	"io"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/features"
	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/files/csvfile"
	"github.com/nocross-solver/nocross/tsp"
)

func newFeatures() *cobra.Command {
	var source kit.InputFlags
	cmd := &cobra.Command{
		Use:   "features FILE",
		Short: "Print the features of every pair of nodes",
		Long: `Print CSV with a row for each ordered pair of nodes: a and b, numbered from 1, and then
the 44 geometric features. FILE must have coordinates, and at most 1000 nodes.`,
		Example: "  nocross features berlin52.tsp > berlin52.csv",
		Args:    kit.Args("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, err := source.Read(cmd, args[0], features.MaxNodes)
			if err != nil {
				return err
			}
			return writeFeatures(cmd.Context(), cmd.OutOrStdout(), in)
		},
	}
	source.Register(cmd)
	return cmd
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
