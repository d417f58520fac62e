package datacmd

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/internal/batch/jobs"
	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/setup"
	"github.com/nocross-solver/nocross/internal/learn/task"
	"github.com/nocross-solver/nocross/label"
	"github.com/nocross-solver/nocross/solve"
)

const labelKind = "label"

type labelOptions struct {
	runFlags
	solver         kit.SolverFlags
	theta, explore float64
}

func labelCommand() *cobra.Command {
	var o labelOptions
	cmd := &cobra.Command{
		Use:   "label PATH... --out DATASET",
		Short: "Solve instances with counters, to make a dataset",
		Long: `Solve files, or the files in folders, with every candidate constraint posted, and store
how much each constraint pruned. Under another --task the rows are steps, such as exchange
tests, with what each cost and achieved.

A model changes the search that it is used in. To learn from that search, label again with
--model and --explore into another dataset, and train on both.

Instances that the dataset already has are passed over, so after a kill the same command
goes on where it stopped. A bad instance is reported and does not stop the rest.`,
		Example: `  nocross label instances --preset paper --out dataset
  nocross label large --task exchanges --out dataset-tests
  nocross label large --model tests.model --explore 0.2 --out dataset-again
  nocross label large --bound held-karp --rule twoopt --out dataset-hk
  nocross label instances --preset paper --shard 2/8 --out dataset
  nocross label instances --preset paper --server nats://127.0.0.1:4222 --out dataset`,
		Args: kit.Args("PATH..."),
		RunE: o.run,
	}
	cmd.Flags().StringVar(&o.out, "out", "", "the dataset's `folder`")
	cmd.Flags().Float64Var(&o.theta, "theta", label.DefaultTheta, thetaUsage)
	o.solver.Register(cmd, "task", "effort", "model", "edge-scores", "preset", "rule", "bound", "hull", "search", "node-limit", "work-limit", "seed")
	cmd.Flags().Lookup("node-limit").Usage += " (default to suit the bound)"
	cmd.Flags().Lookup("task").Usage = "`what` the rows are about: " + task.Listed() + " (default: the model's task, or pairs)"
	cmd.Flags().Lookup("model").Usage = "label the search that the model in this `file` steers"
	cmd.Flags().Lookup("edge-scores").Usage = "add the feature edge_score, from the `folder` that has NAME.npy or NAME.csv for each instance"
	cmd.Flags().Float64Var(&o.explore, "explore", 0, "try this `share` of the candidates that --model declines")
	o.register(cmd, "one for each core")
	require(cmd, "out")
	return cmd
}

func (o *labelOptions) run(cmd *cobra.Command, args []string) error {
	options, err := o.options(cmd)
	if err != nil {
		return err
	}
	labeller, err := label.New(options)
	if err != nil {
		return err
	}
	plan, err := o.plan(cmd, args, labeller.MaxNodes())
	if err != nil {
		return err
	}
	settings, err := labeller.Settings(cmd.Context())
	if err != nil {
		return err
	}
	if cmd.Flags().Changed("edge-scores") {
		// Only now, since the instances of the solver's fingerprint have no scores.
		if labeller, err = o.withScores(cmd, plan, labeller); err != nil {
			return err
		}
		settings.Features = append(settings.Features, solve.EdgeScore)
	}
	store, err := openTables(cmd.Context(), o.out, settings)
	if err != nil {
		return err
	}
	tally, err := runTask(cmd, &o.runFlags, plan, job[*datasets.Table, label.Options]{labelKind, options, labeller.Label}, store)
	if !worthReporting(tally, err) {
		return err
	}
	if 2*store.empty > tally.Done {
		kit.Warnf(cmd, "the root node settled %d of %s, and those give no rows; try larger ones, or a weaker --bound",
			store.empty, counted(tally.Done, "instance"))
	}
	if store.cut > 0 {
		kit.Warnf(cmd, "a limit ended %s before the search began, and those give no rows", counted(store.cut, "solve"))
	}
	if o.asJSON {
		return errors.Join(err, kit.PrintJSON(cmd.OutOrStdout(), labelReport{tally, store.rows}))
	}
	if !o.quiet {
		fmt.Fprintf(cmd.OutOrStdout(), "%s\nadded %s to %s\n", describe(tally, "labelled"), counted(store.rows, "row"), o.out)
	}
	return err
}

func (o *labelOptions) withScores(cmd *cobra.Command, plan jobs.Plan, labeller *label.Labeller) (*label.Labeller, error) {
	if err := o.solver.CheckScoresOfSeveral(); err != nil && plan.Several() {
		return nil, err
	}
	if cmd.Flags().Changed("server") {
		return nil, input.Errorf("--edge-scores is read on this machine, so --server cannot be used with it: use --shard")
	}
	s, err := o.solver.Options()
	if err != nil {
		return nil, err
	}
	return labeller.WithFeatures(solve.Feature{Name: solve.EdgeScore, Prepare: s.EdgeScores})
}

type labelReport struct {
	jobs.Tally
	Rows int64 `json:"rows"`
}

func (o *labelOptions) options(cmd *cobra.Command) (label.Options, error) {
	if err := checkTheta(cmd, o.theta); err != nil {
		return label.Options{}, err
	}
	s, err := o.solver.Options()
	options := setup.Apply(setup.Of(s), label.Options{
		Task: s.Task, Effort: s.Effort, Preset: s.Preset, Seed: s.Seed, NodeLimit: s.NodeLimit, WorkLimit: s.WorkLimit,
		Theta: o.theta, Explore: o.explore,
	})
	if len(s.Models) > 1 {
		return options, input.Errorf("a dataset is of one task, so label takes one --model")
	} else if len(s.Models) == 1 {
		options.Model = s.Models[0]
	}
	return options, err
}

// tableStore is a dataset's writer that counts what this run adds.
type tableStore struct {
	*datasets.Writer
	rows int64
	// The instances with no rows: those settled at the root, and those cut short before the search.
	empty, cut int
}

func openTables(ctx context.Context, dir string, settings datasets.Settings) (*tableStore, error) {
	writer, err := datasets.Create(ctx, dir, settings)
	return &tableStore{Writer: writer}, err
}

func (s *tableStore) Add(t *datasets.Table) error {
	s.rows += int64(t.Len())
	switch {
	case t.Len() > 0:
	case t.Finished:
		s.empty++
	default:
		s.cut++
	}
	return s.Writer.Add(t)
}
