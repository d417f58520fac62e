package tourcmd

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/solve"
)

type solveFlags struct {
	outputs     outputFlags
	batch       batchFlags
	sides       sideFlags
	solver      kit.SolverFlags
	input       kit.InputFlags
	initialTour string
	certificate string
	json, quiet bool
	stats       bool
	piped       *piped // nil on the command line
}

func newSolve() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve FILE...",
		Short: "Find the shortest tour and prove it",
		Long: `Find the shortest tour through the nodes of FILE, and prove that none is shorter.

FILE is a TSPLIB file; a table or .xlsx workbook with columns x and y or latitude
and longitude; GPX, KML, GeoJSON or a JSON list of points; or costs such as road
times: a matrix, a list of from, to and cost, or OSRM's JSON.
It may be gzipped, or be a NumPy array, and - reads standard input. A time limit
or Ctrl-C ends the search with the best tour so far and a lower bound.

Several files, a folder, or a file with an instance on each line make a batch,
which is solved on all cores. A bad instance is reported and stops nothing.

Exit status: 0 with a tour, 1 on a failure, 2 on bad usage or input, 3 with no
tour, 130 after Ctrl-C. A batch has the status of its worst instance.`,
		Example: `  nocross solve examples/capitals.csv --plot tour.svg --tour tour.geojson
  nocross solve examples/capitals.csv --path Lisbon:Moscow --forbid Oslo:Stockholm
  nocross solve examples/day.csv --travel examples/day-minutes.csv --open-column opens \
      --close-column closes --service-column service --tour day.html
  nocross solve berlin52.tsp --certificate berlin52.cert
  nocross solve rounds/ --start Depot --out results/
  nocross solve pr1002.tsp --time-limit 5s --tour best.tour
  nocross solve pr1002.tsp --time-limit 5m --initial-tour best.tour --json`,
		Args: kit.Args("FILE..."),
		RunE: f.run,
	}
	f.register(cmd)
	return cmd
}

func (f *solveFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.BoolVar(&f.json, "json", false, "print the result as JSON")
	flags.BoolVar(&f.stats, "stats", false, "show the calls, effect, work and time of each part of the solver")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "show no progress")
	f.outputs.register(cmd)
	flags.StringVar(&f.initialTour, "initial-tour", "", "start from the tour in this `file`, even if stops have come or gone")
	flags.StringVar(&f.certificate, "certificate", "", "write a proof to this `file`, for verify to check")
	f.sides.register(cmd)
	f.batch.register(cmd)
	f.solver.Register(cmd)
	f.input.Register(cmd)
	kit.GroupFlags(cmd,
		kit.Purpose{Title: "Results", Flags: "tour plot json quiet certificate"},
		kit.Purpose{Title: "The route", Flags: "start path before require forbid set-column no-crossing initial-tour"},
		kit.Purpose{Title: "Road times and opening hours", Flags: "travel speed open-column close-column service-column max-duration time-unit"},
		kit.Purpose{Title: "Optional stops", Flags: "prize-column budget"},
		kit.Purpose{Title: "Vehicles", Flags: "vehicles capacity demand-column"},
		kit.Purpose{Title: "Reading a table", Flags: "name-column x-column y-column lat-column lon-column axis-order array metric costs cost-column sheet separator decimal skip-lines"},
		kit.Purpose{Title: "Limits", Flags: "time-limit gap work-limit node-limit threads"},
		kit.Purpose{Title: "Batches", Flags: "out workers"},
		kit.Purpose{Title: "The solver, for research"},
	)
}

// run solves one instance, unless the paths or --out call for a batch.
func (f *solveFlags) run(cmd *cobra.Command, paths []string) error {
	opts, err := f.options(paths)
	if err != nil {
		return err
	}
	if f.piped != nil {
		opts.Selector = f.piped.selector
		return f.solveOne(cmd, f.piped.entry, paths[0], opts)
	}
	read, err := f.input.Options(solve.MaxNodes)
	if err != nil {
		return err
	}
	several := len(paths) > 1 || kit.IsFolder(paths[0]) || f.batch.out != ""
	if paths, err = expand(cmd, paths, f.batch.out); err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(cmd.Context())
	defer cancel()
	reader := f.input.Reader(read)
	reader.Live = f.checkBatch() == nil
	entries := readEntries(ctx, cmd, paths, reader)
	select {
	case <-ctx.Done():
		return ctx.Err()
	case first := <-entries:
		// A line goes back to a .txt file in its own format, which is a batch's.
		asLine := first.Line.Line > 0 && slices.ContainsFunc(f.outputs.tours, func(path string) bool { return extension(path) == lineExtension })
		if first.Alone && !several && !asLine {
			return f.solveOne(cmd, first, paths[0], opts)
		}
		return batch{f, opts}.run(ctx, cmd, paths, prepend(ctx, first, entries))
	}
}

func (f *solveFlags) options(paths []string) (solve.Options, error) {
	opts, err := f.solver.Options()
	if err != nil {
		return opts, err
	}
	opts.Stats = f.stats
	if f.batch.workers < 0 || f.batch.workers > maxWorkers {
		return opts, input.Errorf("--workers must be from 1 to %d, not %d", maxWorkers, f.batch.workers)
	}
	_, err = opts.Resolve()
	return opts, errors.Join(err, oneStdin(paths[0], f.initialTour))
}

func (f *solveFlags) solveOne(cmd *cobra.Command, e entry, path string, opts solve.Options) error {
	p, opts, err := f.prepare(cmd, e, path, opts)
	if err != nil {
		return err
	}
	warnIfEndless(cmd, p.in, opts)
	progress := display{w: cmd.ErrOrStderr(), problem: p}
	opts.Progress = progress.callback(f.quiet)
	result, err := f.solve(cmd.Context(), p.in, opts)
	progress.clear()
	if err != nil && result.Status == "" {
		return err
	}
	for _, warning := range result.Warnings {
		kit.Warnf(cmd, "%s", warning)
	}
	p.warnings = slices.Concat(p.warnings, result.Warnings)
	return cmp.Or(err, f.deliver(cmd, report{problem: p, Result: result, selection: opts.Select, stats: f.stats}))
}

// prepare finds every fault that can be found before the search.
func (f *solveFlags) prepare(cmd *cobra.Command, e entry, path string, opts solve.Options) (problem, solve.Options, error) {
	if e.Err != nil {
		return problem{}, opts, e.Err
	}
	p, err := newProblem(e.Instance, f.sides)
	if err != nil {
		return p, opts, err
	}
	p.warn(cmd, e.File)
	opts = p.constrain(opts)
	if f.initialTour != "" {
		if err := p.warmStart(cmd, f.initialTour, &opts); err != nil {
			return p, opts, err
		}
	}
	return p, opts, cmp.Or(f.outputs.check(p.in, path), f.checkCertificateFile(cmd, path))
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
