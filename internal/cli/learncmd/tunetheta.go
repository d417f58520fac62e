package learncmd

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/learn/study"
	"github.com/nocross-solver/nocross/train"
)

type tuneThetaFlags struct {
	fitFlags
	sweepFlags
}

func newTuneTheta() *cobra.Command {
	var f tuneThetaFlags
	cmd := &cobra.Command{
		Use:   "theta DATASET PATH...",
		Short: "Choose theta by solving with its models",
		Long: `Fit a model to DATASET for each theta, and solve with them all the instances in PATH, under
the dataset's solver settings. Instances that the models were trained on are left out, so
PATH may be the folder that DATASET was labelled from.

The models are small forests by default, as loading and running one counts in its time.`,
		Example: `  nocross tune theta dataset instances --time-limit 1s --plot theta.svg
  nocross tune theta dataset others --values 0.4,0.8,1.6 --features 'distance,nn_?' --out best.model`,
		Args: kit.Args("DATASET", "PATH..."),
		RunE: f.run,
	}
	f.register(cmd, "the `thetas` to try (default 0.1 to 2.0 in steps of 0.1)")
	f.registerKind(cmd)
	f.registerData(cmd)
	// A cut-off that followed the share of useful rows down would undo most of theta's effect.
	cutoff := cmd.Flags().Lookup("cutoff")
	f.opts.Cutoff, cutoff.DefValue, cutoff.Usage = 0.5, "0.5", "post from this `score` up"
	f.registerForest(cmd, train.ForestOptions{Trees: 8, MaxDepth: 8})
	f.registerNetwork(cmd)
	f.registerSchedule(cmd)
	f.input.Register(cmd)
	return cmd
}

func (f *tuneThetaFlags) run(cmd *cobra.Command, args []string) error {
	if err := f.check(cmd); err != nil {
		return err
	}
	instances, err := f.prepare(cmd, args[1:], 20)
	if err != nil {
		return err
	}
	candidates, err := f.fit(cmd, args[0])
	if err != nil {
		return err
	}
	return f.sweep(cmd, "theta", candidates, instances)
}

func (f *tuneThetaFlags) fit(cmd *cobra.Command, dir string) ([]study.Candidate, error) {
	data, err := loadData(cmd, dir)
	if err != nil {
		return nil, err
	}
	bar := kit.NewBar(cmd.ErrOrStderr(), "training", len(f.values), f.quiet)
	defer bar.Close()
	candidates := make([]study.Candidate, len(f.values))
	for i, theta := range f.values {
		f.opts.Theta, candidates[i].Value = theta, theta
		if candidates[i].Model, _, err = train.Fit(cmd.Context(), data, f.opts); err != nil {
			return nil, fmt.Errorf("theta %g: %w", theta, err)
		}
		bar.Add(1)
	}
	return candidates, nil
}
