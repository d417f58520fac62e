package learncmd

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/lightgbm"
	"github.com/nocross-solver/nocross/internal/learn/predictor"
	"github.com/nocross-solver/nocross/internal/learn/setup"
	"github.com/nocross-solver/nocross/internal/learn/task"
	"github.com/nocross-solver/nocross/label"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
)

func newModel() *cobra.Command {
	cmd := &cobra.Command{Use: "model", Short: "Import a model that was trained elsewhere"}
	cmd.AddCommand(newModelImport())
	return cmd
}

type importFlags struct {
	out, dataset string
	features     []string
	cutoff       float64
	json         bool
}

func newModelImport() *cobra.Command {
	var f importFlags
	cmd := &cobra.Command{
		Use:   "import FILE --out MODEL",
		Short: "Make a model of one that LightGBM saved as text",
		Long: `Convert FILE, which LightGBM's save_model wrote, to a model that gives the same scores.
Its objective is binary, cross_entropy or a regression, whose scores are clipped to 0 and 1.
Its columns must be named as the dataset's features are.

With --dataset the model remembers the solver settings and the instances that it learned
from, so that evaluate, tune and bench can tell when a test would flatter it.`,
		Example: "  nocross model import lightgbm.txt --dataset dataset --cutoff 0.4 --out my.model",
		Args:    kit.Args("FILE"),
		RunE:    func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.out, "out", "", "write the model to this `file`")
	flags.StringVar(&f.dataset, "dataset", "", "the `folder` of the dataset that it was trained on")
	flags.StringSliceVar(&f.features, "features", nil, "the `names` of its columns, in order (default: those in FILE)")
	flags.Float64Var(&f.cutoff, "cutoff", 0.5, "post from this `score` up")
	flags.BoolVar(&f.json, "json", false, "print the result as JSON")
	return cmd
}

func (f *importFlags) run(cmd *cobra.Command, path string) error {
	if err := cmp.Or(checkModelOutput(f.out), checkCutoff(f.cutoff)); err != nil {
		return err
	}
	if kit.SameFile(path, f.out) {
		return input.At(f.out, 0, "the model would replace the file that it is made from: write elsewhere")
	}
	file, err := os.Open(path)
	if err != nil {
		return text.Fault(path, err)
	}
	defer file.Close()
	source, err := lightgbm.Read(file, path, f.features)
	if err != nil {
		return err
	}
	model, err := f.convert(cmd.Context(), source)
	if err != nil {
		return err
	}
	if !source.Trees.Logistic {
		kit.Warnf(cmd, "this is a regression, so scores below 0 or above 1 are clipped")
	}
	for _, name := range source.Features {
		if !slices.Contains(solve.FeatureNamesOf(model.Task()), name) {
			kit.Warnf(cmd, "nocross does not compute the feature %q, so only a Go program that supplies it can solve with this model", name)
		}
	}
	if err := saveModel(f.out, model); err != nil {
		return err
	}
	if f.json {
		return kit.PrintJSON(cmd.OutOrStdout(), evaluation{Model: model.Info()})
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s: %d trees on %d features, cut-off %g.\n", f.out, len(source.Trees.Trees), len(source.Features), f.cutoff)
	return nil
}

func (f *importFlags) convert(ctx context.Context, source *lightgbm.Model) (*models.Model, error) {
	scored, _ := task.WithFeature(source.Features...)
	info := models.Info{
		Task: models.Task(scored.Stored()), Kind: models.Boosted, Target: models.Useful, Theta: label.DefaultTheta,
		Features: source.Features, Importance: source.Importance, Cutoff: f.cutoff,
	}
	var hashes []string
	var err error
	if f.dataset != "" {
		if hashes, err = describeTraining(ctx, f.dataset, &info); err != nil {
			return nil, err
		}
	}
	header, err := json.Marshal(info)
	if err != nil {
		return nil, fmt.Errorf("describing the model: %w", err)
	}
	file := predictor.File{Header: header, Seen: predictor.Fingerprints(hashes), Predictor: source.Trees}
	return models.Read(bytes.NewReader(file.Bytes()), "the new model")
}

// describeTraining records that a model learned from a whole dataset, and returns the hashes of its instances.
func describeTraining(ctx context.Context, dir string, info *models.Info) (hashes []string, err error) {
	dataset, err := datasets.Open(ctx, dir)
	if err != nil {
		return nil, err
	}
	s := dataset.Settings()
	for _, name := range info.Features {
		if !slices.Contains(s.Features, name) || slices.Contains(s.Labels, name) {
			return nil, input.At(dir, 0, "the model reads the column %q, which is not a feature of this dataset", name)
		}
	}
	for table, err := range dataset.Tables(ctx) {
		if err != nil {
			return nil, err
		}
		if table.Len() > 0 {
			hashes, info.Rows = append(hashes, table.Hash), info.Rows+table.Len()
		}
	}
	summary, err := dataset.Summarize(ctx, s.Theta)
	*info = setup.Apply(setup.Of(s), *info)
	info.Task, info.Theta, info.Dataset, info.Instances = models.Task(s.Task), s.Theta, summary.Hash, len(hashes)
	return hashes, err
}
