package learncmd

import (
	"cmp"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/draw/plots"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/study"
	"github.com/nocross-solver/nocross/tsp"
)

func newTune() *cobra.Command {
	cmd := &cobra.Command{Use: "tune", Short: "Search for the best theta, cut-off or network"}
	cmd.AddCommand(newTuneTheta(), newTuneCutoff(), newTuneMLP())
	return cmd
}

// sweepFlags are what the commands that judge a setting by solving share.
type sweepFlags struct {
	outputFlags
	solver   kit.SolverFlags
	input    kit.InputFlags
	values   []float64
	repeats  int
	plot, by string
}

func (f *sweepFlags) register(cmd *cobra.Command, valuesUsage string) {
	f.outputFlags.register(cmd, "write the fastest model to this `file`")
	flags := cmd.Flags()
	flags.Float64SliceVar(&f.values, "values", nil, valuesUsage)
	flags.Lookup("values").DefValue = "" // or the help would add "(default [])"
	flags.StringVar(&f.plot, "plot", "", "draw the sweep in this .svg, .png or .pdf `file`")
	flags.StringVar(&f.by, "by", "work", "judge by this `measure`: work, which is the same in every run, or time")
	kit.Complete(cmd, "by", "work", "time")
	flags.IntVar(&f.repeats, "repeats", 1, "solve each instance `N` times, and take the median")
	f.solver.Register(cmd, "time-limit", "work-limit")
}

// prepare checks the flags and reads the instances. Unless given, the values run in
// steps of 0.1 up to so many tenths.
func (f *sweepFlags) prepare(cmd *cobra.Command, paths []string, tenths int) ([]*tsp.Instance, error) {
	if len(f.values) == 0 {
		for i := range tenths {
			f.values = append(f.values, float64(i+1)/10)
		}
	}
	slices.Sort(f.values)
	f.values = slices.Compact(f.values)
	switch {
	case !(f.values[0] > 0):
		return nil, input.Errorf("--values must be above 0, not %v", f.values[0])
	case f.by != "work" && f.by != "time":
		return nil, input.Errorf("--by must be work or time, not %q", f.by)
	case f.repeats < 1:
		return nil, input.Errorf("--repeats must be at least 1, not %d", f.repeats)
	}
	if err := cmp.Or(checkPlot(f.plot), kit.CheckOutput(f.out)); err != nil {
		return nil, err
	}
	return readInstances(cmd, &f.input, paths)
}

// sweep times the candidates and reports.
func (f *sweepFlags) sweep(cmd *cobra.Command, setting string, candidates []study.Candidate, instances []*tsp.Instance) error {
	opts, err := f.solver.Options()
	if err != nil {
		return err
	}
	bar := progress{cmd: cmd, label: "solving", quiet: f.quiet}
	timing := study.Timing{TimeLimit: opts.TimeLimit, WorkLimit: opts.WorkLimit, ByTime: f.by == "time", Repeats: f.repeats, Progress: bar.set}
	sweep, err := timing.Sweep(cmd.Context(), setting, candidates, instances)
	bar.close()
	if err != nil {
		return err
	}
	if err := cmp.Or(saveModel(f.out, sweep.Model), f.draw(sweep)); err != nil {
		return err
	}
	if f.json {
		return kit.PrintJSON(cmd.OutOrStdout(), sweep)
	}
	return sweep.WriteTable(cmd.OutOrStdout())
}

func (f *sweepFlags) draw(sweep *study.Sweep) error {
	if f.plot == "" {
		return nil
	}
	figure, err := sweep.Figure()
	if err != nil {
		return err
	}
	return figure.Save(f.plot)
}

// checkPlot refuses, ahead of long work, a plot that could not be written. An empty path passes.
func checkPlot(path string) error {
	if path == "" {
		return nil
	}
	return cmp.Or(plots.CheckPath(path), kit.CheckOutput(path))
}
