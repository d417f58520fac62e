package tourcmd

import (
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/solve"
)

type solveFlags struct {
	outputs     outputFlags
	sides       sideFlags
	solver      kit.SolverFlags
	input       kit.InputFlags
	initialTour string
	json, quiet bool
	stats       bool
}

func newSolve() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Find the shortest tour and prove it",
		Long: `Find the shortest tour through the nodes of FILE, and prove that none is shorter.

FILE is a TSPLIB file, or a table with columns x and y or latitude and longitude.
It may be gzipped, and - reads standard input. A time limit or Ctrl-C ends the
search with the best tour so far and a lower bound.

Exit status: 0 with a tour, 1 on a failure, 2 on bad usage or input, 3 with no
tour, 130 after Ctrl-C.`,
		Example: `  nocross solve examples/capitals.csv --plot tour.svg --tour tour.geojson
  nocross solve examples/capitals.csv --path Lisbon:Moscow --forbid Oslo:Stockholm
  nocross solve pr1002.tsp --time-limit 5s --tour best.tour
  nocross solve pr1002.tsp --time-limit 5m --initial-tour best.tour --json`,
		Args: kit.Args("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.BoolVar(&f.json, "json", false, "print the result as JSON")
	flags.BoolVar(&f.stats, "stats", false, "show the calls, effect, work and time of each part of the solver")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "show no progress")
	f.outputs.register(cmd)
	flags.StringVar(&f.initialTour, "initial-tour", "", "start from the tour in this `file`")
	f.sides.register(cmd)
	f.solver.Register(cmd)
	f.input.Register(cmd)
	return cmd
}

func (f *solveFlags) run(cmd *cobra.Command, path string) error {
	p, opts, err := f.prepare(cmd, path)
	if err != nil {
		return err
	}
	progress := display{w: cmd.ErrOrStderr(), problem: p}
	opts.Progress = progress.callback(f.quiet)
	result, err := solve.Solve(cmd.Context(), p.in, opts)
	progress.clear()
	if err != nil {
		return err
	}
	for _, warning := range result.Warnings {
		kit.Warnf(cmd, "%s", warning)
	}
	p.warnings = slices.Concat(p.warnings, result.Warnings)
	return f.deliver(cmd, report{problem: p, Result: result, selection: opts.Select, stats: f.stats})
}

// prepare finds every fault that can be found before the search.
func (f *solveFlags) prepare(cmd *cobra.Command, path string) (problem, solve.Options, error) {
	opts, err := f.solver.Options()
	if err != nil {
		return problem{}, opts, err
	}
	if err := oneStdin(path, f.initialTour); err != nil {
		return problem{}, opts, err
	}
	p, err := readProblem(cmd, path, solve.MaxNodes, &f.input, f.sides)
	if err != nil {
		return p, opts, err
	}
	opts.Stats = f.stats
	opts.Path, opts.Require, opts.Forbid = p.path, p.require, p.forbid
	if f.initialTour != "" {
		if opts.InitialTour, err = p.readTour(cmd, f.initialTour); err != nil {
			return p, opts, err
		}
	}
	return p, opts, f.outputs.check(p.in, path)
}

// deliver writes the files first, so that they survive a reader that closes standard output early.
func (f *solveFlags) deliver(cmd *cobra.Command, r report) error {
	err := f.outputs.write(r)
	if f.json {
		err = errors.Join(err, kit.PrintJSON(cmd.OutOrStdout(), r.forJSON()))
	} else {
		r.print(cmd.OutOrStdout())
	}
	switch {
	case err != nil:
		return err
	case r.Stop == solve.Interrupted:
		return kit.Exit(kit.StatusInterrupted, nil)
	case r.Tour == nil:
		return kit.Exit(kit.StatusNoTour, nil)
	}
	return nil
}
