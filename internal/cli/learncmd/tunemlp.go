package learncmd

import (
	"cmp"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/train"
)

type tuneMLPFlags struct {
	fitFlags
	outputFlags
	trials int
}

func newTuneMLP() *cobra.Command {
	var f tuneMLPFlags
	cmd := &cobra.Command{
		Use:   "mlp DATASET...",
		Short: "Search networks at random",
		Long: `Train networks with random layers, optimizer, learning rate and dropout, and rank them by
ROC AUC on a fifth of the training instances. The best is then trained on all of those,
and measured on the held-out instances, which the search never saw.`,
		Example: "  nocross tune mlp dataset --trials 30 --out best.model",
		Args:    kit.Args("DATASET..."),
		RunE:    f.run,
	}
	f.register(cmd, "write the best network to this `file`")
	cmd.Flags().IntVar(&f.trials, "trials", 12, "try `N` networks")
	f.registerTheta(cmd)
	f.registerData(cmd)
	f.registerSchedule(cmd)
	return cmd
}

func (f *tuneMLPFlags) run(cmd *cobra.Command, dirs []string) error {
	if err := cmp.Or(f.check(cmd), kit.CheckOutput(f.out)); err != nil {
		return err
	}
	data, err := loadData(cmd, dirs...)
	if err != nil {
		return err
	}
	bar := progress{cmd: cmd, label: "networks", quiet: f.quiet}
	opts := f.opts
	opts.Progress = bar.set
	trials, err := train.SearchMLP(cmd.Context(), data, opts, f.trials)
	bar.close()
	if err != nil {
		return err
	}
	f.opts.Kind, f.opts.MLP = models.MLP, trials[0].MLP
	model, report, err := train.Fit(cmd.Context(), data, f.opts)
	if err != nil {
		return err
	}
	if err := saveModel(f.out, model); err != nil {
		return err
	}
	best := newEvaluation(model, report, data)
	if f.json {
		return kit.PrintJSON(cmd.OutOrStdout(), struct {
			Trials []train.Trial `json:"trials"`
			Best   evaluation    `json:"best"`
		}{trials, best})
	}
	printTrials(cmd.OutOrStdout(), trials)
	best.print(cmd.OutOrStdout())
	return nil
}

func printTrials(w io.Writer, trials []train.Trial) {
	const format = "%-8v %-10v %-14v %-8v %v\n"
	fmt.Fprintf(w, format, "layers", "optimizer", "learning-rate", "dropout", "ROC AUC")
	for _, t := range trials {
		outcome := fmt.Sprintf("%.4f", t.Scores.ROCAUC)
		if t.Diverged {
			outcome = "diverged"
		}
		fmt.Fprintf(w, format, t.MLP.Layers, t.MLP.Optimizer, t.MLP.LearningRate, t.MLP.Dropout, outcome)
	}
	fmt.Fprintln(w)
}
