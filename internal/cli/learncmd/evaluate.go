package learncmd

import (
	"cmp"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/draw/plots"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/study"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/train"
)

type evaluateFlags struct {
	json              bool
	cutoff            float64
	plots, format, by string
	shuffled          uint
}

func newEvaluate() *cobra.Command {
	var f evaluateFlags
	cmd := &cobra.Command{
		Use:   "evaluate MODEL DATASET...",
		Short: "Measure a model on a labelled dataset",
		Long: `Measure how well MODEL tells useful constraints from useless ones. Instances that it was
trained on are left out, whatever they are called, so DATASET may be the one it came from.
Labels use the model's own theta, and intervals come from resampling whole instances.`,
		Example: `  nocross evaluate my.model dataset
  nocross evaluate my.model other-dataset --by nodes --json --plots figures`,
		Args: kit.Args("MODEL", "DATASET..."),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0], args[1:]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.BoolVar(&f.json, "json", false, "print the result as JSON")
	flags.Float64Var(&f.cutoff, "cutoff", 0, "post from this `score` up (default: the model's)")
	flags.StringVar(&f.by, "by", "", "also measure each `group` of instances: by nodes or by class")
	flags.UintVar(&f.shuffled, "permutation", 0, "measure permutation importance on `N` rows, or with 0 not at all (default: a few seconds' worth)")
	flags.StringVar(&f.plots, "plots", "", "draw the ROC, precision-recall and importance plots in this `folder`")
	flags.StringVar(&f.format, "plot-format", "svg", "the plots' `format`: svg, png or pdf")
	kit.Complete(cmd, "plot-format", plots.Formats()...)
	kit.Complete(cmd, "by", "nodes", "class")
	return cmd
}

func (f *evaluateFlags) run(cmd *cobra.Command, modelPath string, dirs []string) error {
	if err := cmp.Or(plots.CheckFormat(f.format), checkCutoff(f.cutoff)); err != nil {
		return err
	}
	model, err := models.ReadFile(modelPath)
	if err != nil {
		return err
	}
	if cmd.Flags().Changed("cutoff") {
		model = model.WithCutoff(f.cutoff)
	}
	data, err := loadData(cmd, dirs...)
	if err != nil {
		return err
	}
	warnOfOtherRows(cmd, model, data)
	e, err := f.measure(cmd, model, data)
	if err != nil {
		return err
	}
	if e.Useful.Rows == 0 || e.Useless.Rows == 0 {
		kit.Warnf(cmd, "all the rows have one label, so most of the measures mean nothing")
	}
	if err := f.draw(e); err != nil {
		return err
	}
	if f.json {
		return kit.PrintJSON(cmd.OutOrStdout(), e)
	}
	e.print(cmd.OutOrStdout())
	return nil
}

func (f *evaluateFlags) measure(cmd *cobra.Command, model *models.Model, data *train.Data) (e evaluation, err error) {
	e, ctx := newEvaluation(model, nil, data), cmd.Context()
	e.By = f.by
	if f.by != "" {
		e.Groups, err = train.EvaluateBy(ctx, model, data, f.by)
	}
	if err == nil {
		e.Report, err = train.Evaluate(ctx, model, data)
	}
	if err == nil && (f.shuffled > 0 || !cmd.Flags().Changed("permutation")) {
		e.Permutation, err = train.PermutationImportance(ctx, model, data, int(f.shuffled))
	}
	return e, err
}

func (f *evaluateFlags) draw(e evaluation) error {
	if f.plots == "" {
		return nil
	}
	figures, err := study.ClassifierFigures(study.Classifier{Name: string(e.Model.Kind), Report: e.Report, Permutation: e.Permutation})
	if err != nil {
		return err
	}
	if e.Groups != nil {
		figure, err := study.SubsetFigure("by-"+e.By, "Ranking by "+e.By, e.By, e.Groups)
		figures = append(figures, figure)
		if err != nil {
			return err
		}
	}
	if err := os.MkdirAll(f.plots, 0o777); err != nil {
		return input.Errorf("--plots: %w", err)
	}
	for _, figure := range figures {
		if err := figure.Save(filepath.Join(f.plots, figure.Name+"."+f.format)); err != nil {
			return err
		}
	}
	return nil
}
