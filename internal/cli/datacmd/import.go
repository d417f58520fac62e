package datacmd

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/setup"
)

type importOptions struct {
	datasets.ImportOptions
	solver kit.SolverFlags
	out    string
	asJSON bool
}

func importCommand() *cobra.Command {
	var o importOptions
	cmd := &cobra.Command{
		Use:   "import TABLE... --out DATASET",
		Short: "Make a dataset of tables: CSV, ARFF or Arrow",
		Long: `Make a new dataset of tables that have the same columns: an export, with any columns added,
or any table of features and a label, such as the published study's ARFF files.

Columns that a dataset has no place for become features, unless --labels or --drop names
them. The solver's flags say how the rows were measured, where the table does not.`,
		Example: `  nocross dataset import rows.csv --labels in_optimal_tour --out dataset
  nocross dataset import study/*.arff --preset paper --out dataset`,
		Args: kit.Args("TABLE..."),
		RunE: o.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&o.out, "out", "", "make the dataset in this new `folder`")
	flags.StringSliceVar(&o.Labels, "labels", nil, "the `columns` that are targets for train --target, and no inputs")
	flags.StringSliceVar(&o.Drop, "drop", nil, "`columns` to leave out")
	flags.Float64Var(&o.Settings.Theta, "theta", 0, thetaUsage+" (default the table's, or 0.6)")
	flags.BoolVar(&o.asJSON, "json", false, "print one JSON object")
	o.solver.Register(cmd, "preset", "rule", "bound", "hull", "search")
	return cmd
}

func (o *importOptions) run(cmd *cobra.Command, tables []string) error {
	if o.out == "" {
		return input.Errorf("say where the dataset goes, with --out")
	}
	if err := cmp.Or(checkTheta(cmd, o.Settings.Theta), o.takeSolverFlags()); err != nil {
		return err
	}
	warnings, err := datasets.Import(cmd.Context(), o.out, o.ImportOptions, tables...)
	if err != nil {
		return err
	}
	for _, warning := range warnings {
		kit.Warnf(cmd, "%s", warning)
	}
	if !o.asJSON {
		fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s.\n", o.out)
	}
	return printInfo(cmd, o.out, 0, o.asJSON)
}

// takeSolverFlags leaves a setting unknown unless its flag or a preset gives it.
func (o *importOptions) takeSolverFlags() error {
	given, err := o.solver.Options()
	if err != nil {
		return err
	}
	resolved, err := given.Resolve()
	if given.Preset != "" {
		given = resolved
	}
	o.Settings = setup.Apply(setup.Of(given), o.Settings)
	return err
}
