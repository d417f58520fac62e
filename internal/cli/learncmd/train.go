package learncmd

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/study"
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
	cmd.Flags().BoolVarP(&f.quiet, "quiet", "q", false, "show no progress")
}

type trainFlags struct {
	fitFlags
	outputFlags
	speedFlags
	curve bool
	plot  string
}

func newTrain() *cobra.Command {
	var f trainFlags
	cmd := &cobra.Command{
		Use:   "train DATASET... --out MODEL",
		Short: "Fit a model to labelled datasets",
		Long: `Fit a random forest or a multilayer perceptron to the datasets, report on the instances
held out from it, and say what it will cost a solve. The same data and seed always give
the same model.

The default forest is the published study's, made to classify well, and it slows most
solves down. --for speed picks the features, size and cut-off that make solving fastest.`,
		Example: `  nocross train dataset --for speed --out fast.model
  nocross train dataset other-dataset --folds 5 --out my.model
  nocross train dataset --trees 16 --learning-curve --plot curve.pdf
  nocross train dataset --kind mlp --layers 128x2 --dropout 0.1 --out mlp.model`,
		Args: kit.Args("DATASET..."),
		RunE: f.run,
	}
	f.outputFlags.register(cmd, "write the model to this `file`")
	f.speedFlags.register(cmd)
	flags := cmd.Flags()
	flags.IntVar(&f.opts.Folds, "folds", 0, "train on all instances, and report by cross-validation over `K` folds of them")
	flags.BoolVar(&f.curve, "learning-curve", false, "also train on half of the instances, on a quarter and so on")
	flags.StringVar(&f.plot, "plot", "", "draw the learning curve in this .svg, .png or .pdf `file`")
	f.registerKind(cmd)
	f.registerTheta(cmd)
	f.registerData(cmd)
	f.registerForest(cmd, train.ForestOptions{Trees: 100})
	f.registerNetwork(cmd)
	f.registerSchedule(cmd)
	cmd.MarkFlagsMutuallyExclusive("folds", "holdout")
	return cmd
}

func (f *trainFlags) run(cmd *cobra.Command, dirs []string) error {
	if err := f.checkAll(cmd); err != nil {
		return err
	}
	data, err := loadData(cmd, dirs...)
	if err != nil {
		return err
	}
	model, e, err := f.fit(cmd, data)
	if err != nil {
		return err
	}
	if err := saveModel(f.out, model); err != nil {
		return err
	}
	e.Cost, e.costErr = estimateCost(cmd, model, data)
	if cmd.Context().Err() != nil {
		return cmd.Context().Err()
	}
	if f.curve {
		if e.LearningCurve, err = f.learningCurve(cmd, data); err != nil {
			return err
		}
	}
	if f.json {
		return kit.PrintJSON(cmd.OutOrStdout(), e)
	}
	if f.out != "" {
		fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s.\n", f.out)
	}
	e.print(cmd.OutOrStdout())
	return nil
}

func (f *trainFlags) checkAll(cmd *cobra.Command) error {
	f.curve = f.curve || f.plot != ""
	switch folded := cmd.Flags().Changed("folds"); {
	case folded && f.opts.Folds < 2:
		return input.Errorf("--folds must be at least 2, not %d", f.opts.Folds)
	case f.curve && f.opts.Holdout == 0:
		return input.Errorf("--learning-curve needs a --holdout above 0, to test on")
	case f.out == "" && !folded && !f.curve:
		return checkModelOutput(f.out)
	}
	return cmp.Or(f.fitFlags.check(cmd), f.speedFlags.check(cmd), kit.CheckOutput(f.out), checkPlot(f.plot))
}

func (f *trainFlags) fit(cmd *cobra.Command, data *train.Data) (*models.Model, evaluation, error) {
	bar, opts := progress{cmd: cmd, label: "training", quiet: f.quiet}, f.opts
	defer bar.close()
	opts.Progress = bar.set
	if f.goal == goalSpeed {
		return f.fitForSpeed(cmd, data, opts)
	}
	if opts.Folds > 0 {
		opts.Holdout = 0
	}
	model, report, err := train.Fit(cmd.Context(), data, opts)
	if err != nil {
		return nil, evaluation{}, err
	}
	return model, newEvaluation(model, report, data), nil
}

func (f *trainFlags) learningCurve(cmd *cobra.Command, data *train.Data) ([]train.Subset, error) {
	bar, opts := progress{cmd: cmd, label: "learning curve", quiet: f.quiet}, f.opts
	defer bar.close()
	opts.Progress, opts.Folds = bar.set, 0
	curve, err := train.LearningCurve(cmd.Context(), data, opts)
	if err != nil || f.plot == "" {
		return curve, err
	}
	figure, err := study.SubsetFigure("learning-curve", "Learning curve", "training instances", curve)
	if err != nil {
		return nil, err
	}
	return curve, figure.Save(f.plot)
}
