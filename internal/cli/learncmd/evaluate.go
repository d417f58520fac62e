package learncmd

import (
	"cmp"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/draw/plots"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/predictor"
	"github.com/nocross-solver/nocross/internal/learn/study"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/train"
)

type evaluateFlags struct {
	json          bool
	cutoff        float64
	plots, format string
}

func newEvaluate() *cobra.Command {
	var f evaluateFlags
	cmd := &cobra.Command{
		Use:   "evaluate MODEL DATASET",
		Short: "Measure a model on a labelled dataset",
		Long: `Measure how well MODEL tells useful constraints from useless ones. Instances that it was
trained on are left out, whatever they are called, so DATASET may be the one it came from.
Labels use the model's own theta, and intervals come from resampling whole instances.`,
		Example: `  nocross evaluate my.model dataset
  nocross evaluate my.model other-dataset --json --plots figures`,
		Args: kit.Args("MODEL", "DATASET"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0], args[1]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.BoolVar(&f.json, "json", false, "print the result as JSON")
	flags.Float64Var(&f.cutoff, "cutoff", 0, "post from this `score` up (default: the model's)")
	flags.StringVar(&f.plots, "plots", "", "draw the ROC, precision-recall and importance plots in this `folder`")
	flags.StringVar(&f.format, "plot-format", "svg", "the plots' `format`: svg, png or pdf")
	kit.Complete(cmd, "plot-format", plots.Formats()...)
	return cmd
}

func (f *evaluateFlags) run(cmd *cobra.Command, modelPath, dir string) error {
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
	data, settings, err := loadData(cmd.Context(), dir)
	if err != nil {
		return err
	}
	warnOfOtherSettings(cmd, model, settings.Bound, settings.Rule, settings.Hull, settings.Search)
	report, err := train.Evaluate(cmd.Context(), model, data)
	if err != nil {
		return err
	}
	if report.Useful.Rows == 0 || report.Useless.Rows == 0 {
		kit.Warnf(cmd, "all the rows have one label, so most of the measures mean nothing")
	}
	if err := f.draw(model.Info().Kind, report); err != nil {
		return err
	}
	if f.json {
		return kit.PrintJSON(cmd.OutOrStdout(), evaluation{model.Info(), report})
	}
	evaluation{model.Info(), report}.print(cmd.OutOrStdout())
	return nil
}

func (f *evaluateFlags) draw(kind models.Kind, report *train.Report) error {
	if f.plots == "" {
		return nil
	}
	figures, err := study.ClassifierFigures(study.Classifier{Name: string(kind), Report: report})
	if err != nil {
		return err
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

func warnOfOtherSettings(cmd *cobra.Command, model *models.Model, bound, rule, hull, search string) {
	m := model.Info()
	trained := predictor.Settings{Bound: m.Bound, Rule: m.Rule, Hull: m.Hull, Search: m.Search}
	for _, warning := range trained.Mismatches(predictor.Settings{Bound: bound, Rule: rule, Hull: hull, Search: search}) {
		kit.Warnf(cmd, "%s", warning)
	}
}
