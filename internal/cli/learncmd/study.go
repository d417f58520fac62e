package learncmd

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/batch/bench"
	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/files/atomicfile"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/study"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/train"
)

type studyFlags struct {
	dataset, out string
	models       []string
}

func newStudy() *cobra.Command {
	var f studyFlags
	cmd := &cobra.Command{
		Use:   "study RESULTS --out PAGE",
		Short: "Report a benchmark beside the published study, as HTML",
		Long: `Write one self-contained HTML page from RESULTS, the --out folder of a bench command: its
table and plots, beside the published study's figures. With --dataset, the page also shows
how each --model scores as a classifier on it.`,
		Example: `  nocross bench instances --preset paper --model my.model --out results
  nocross study results --dataset dataset --model my.model --out report.html`,
		Args: kit.Args("RESULTS"),
		RunE: f.run,
	}
	cmd.Flags().StringVar(&f.out, "out", "", "write the page to this `file`")
	cmd.Flags().StringVar(&f.dataset, "dataset", "", "test the models on the dataset in this `folder`")
	cmd.Flags().StringArrayVar(&f.models, "model", nil, "test the model in this `file`; may be repeated")
	cmd.MarkFlagsRequiredTogether("dataset", "model")
	return cmd
}

func (f *studyFlags) run(cmd *cobra.Command, args []string) error {
	if f.out == "" {
		return input.Errorf("say where the page goes, with --out")
	}
	if err := kit.CheckOutput(f.out); err != nil {
		return err
	}
	results, variants, err := bench.ReadResults(args[0])
	if err != nil {
		return err
	}
	report := study.Report{Results: results, Variants: variants}
	if f.dataset != "" {
		if report.Classifiers, err = f.classifiers(cmd); err != nil {
			return err
		}
	}
	if err := atomicfile.Write(f.out, report.WriteHTML); err != nil {
		return err
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s.\n", f.out)
	return nil
}

func (f *studyFlags) classifiers(cmd *cobra.Command) ([]study.Classifier, error) {
	data, err := loadData(cmd, f.dataset)
	if err != nil {
		return nil, err
	}
	classifiers := make([]study.Classifier, len(f.models))
	for i, path := range f.models {
		model, err := models.ReadFile(path)
		if err != nil {
			return nil, err
		}
		warnOfOtherRows(cmd, model, data)
		report, err := train.Evaluate(cmd.Context(), model, data)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
		classifiers[i] = study.Classifier{Name: name, Features: len(model.Features()), Report: report}
	}
	return classifiers, nil
}
