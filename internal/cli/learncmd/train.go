package learncmd

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/train"
)

// outputFlags say how a command reports, and where it puts what it makes.
type outputFlags struct {
	out         string
	json, quiet bool
}

func (f *outputFlags) register(cmd *cobra.Command, outUsage string) {
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVar(&f.out, "out", "", outUsage)
	cmd.Flags().BoolVar(&f.json, "json", false, "print the result as JSON")
	cmd.Flags().BoolVar(&f.quiet, "quiet", false, "show no progress")
}

type trainFlags struct {
	fitFlags
	outputFlags
}

func newTrain() *cobra.Command {
	var f trainFlags
	cmd := &cobra.Command{
		Use:   "train DATASET --out MODEL",
		Short: "Fit a model to a labelled dataset",
		Long: `Fit a random forest or a multilayer perceptron to DATASET, and report on the instances
held out from it. The same dataset and seed always give the same model.

The default forest is the published study's, made to classify well. To solve fast, make
it small and give it few features, as the second example does.`,
		Example: `  nocross train dataset --out my.model
  nocross train dataset --trees 8 --depth 7 --features 'distance,root_*' --out small.model
  nocross train dataset --kind mlp --layers 128x2 --dropout 0.1 --out mlp.model`,
		Args: kit.Args("DATASET"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	f.register(cmd, "write the model to this `file`")
	f.registerKind(cmd)
	f.registerTheta(cmd)
	f.registerData(cmd)
	f.registerForest(cmd, train.ForestOptions{Trees: 100})
	f.registerNetwork(cmd)
	f.registerSchedule(cmd)
	return cmd
}

func (f *trainFlags) run(cmd *cobra.Command, dir string) error {
	if err := cmp.Or(checkModelOutput(f.out), f.check(cmd)); err != nil {
		return err
	}
	data, _, err := loadData(cmd.Context(), dir)
	if err != nil {
		return err
	}
	bar := progress{cmd: cmd, label: "training", quiet: f.quiet}
	f.opts.Progress = bar.set
	model, report, err := train.Fit(cmd.Context(), data, f.opts)
	bar.close()
	if err != nil {
		return err
	}
	if err := saveModel(f.out, model); err != nil {
		return err
	}
	if f.json {
		return kit.PrintJSON(cmd.OutOrStdout(), evaluation{model.Info(), report})
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s.\n", f.out)
	evaluation{model.Info(), report}.print(cmd.OutOrStdout())
	return nil
}

// evaluation is what train, evaluate and tune mlp say about a model.
type evaluation struct {
	Model models.Info `json:"model"`
	*train.Report
}
