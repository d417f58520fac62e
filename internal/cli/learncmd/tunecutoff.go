package learncmd

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/study"
	"github.com/nocross-solver/nocross/models"
)

func newTuneCutoff() *cobra.Command {
	var f sweepFlags
	cmd := &cobra.Command{
		Use:   "cutoff MODEL PATH...",
		Short: "Choose a model's cut-off by solving with it",
		Long: `Solve with MODEL at each cut-off on the instances in PATH, under the solver settings that it was
trained for. A higher cut-off posts fewer constraints. Instances that the model was
trained on are left out.`,
		Example: "  nocross tune cutoff my.model instances --time-limit 1s --plot cutoff.svg --out tuned.model",
		Args:    kit.Args("MODEL", "PATH..."),
		RunE:    func(cmd *cobra.Command, args []string) error { return tuneCutoff(cmd, &f, args[0], args[1:]) },
	}
	f.register(cmd, "the `cut-offs` to try (default 0.1 to 0.9 in steps of 0.1)")
	f.input.Register(cmd)
	return cmd
}

func tuneCutoff(cmd *cobra.Command, f *sweepFlags, modelPath string, paths []string) error {
	model, err := models.ReadFile(modelPath)
	if err != nil {
		return err
	}
	instances, err := f.prepare(cmd, paths, 9)
	if err != nil {
		return err
	}
	if highest := slices.Max(f.values); highest > 1 {
		return input.Errorf("--values must be at most 1, not %v", highest)
	}
	candidates := make([]study.Candidate, len(f.values))
	for i, cutoff := range f.values {
		candidates[i] = study.Candidate{Value: cutoff, Model: model.WithCutoff(cutoff)}
	}
	return f.sweep(cmd, "cutoff", candidates, instances)
}
