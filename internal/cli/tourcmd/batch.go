package tourcmd

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/batch/ordered"
	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/solve"
)

// maxWorkers is far beyond any gain, and keeps a slip of the hand from exhausting memory.
const maxWorkers = 1024

type batchFlags struct {
	workers int
	out     string
}

func (f *batchFlags) register(cmd *cobra.Command) {
	cmd.Flags().IntVar(&f.workers, "workers", 0, "solve `N` instances at a time (default: one for each core)")
	cmd.Flags().StringVar(&f.out, "out", "", "write results.csv and the tours to this `folder`")
}

// batch solves many instances under the same flags.
type batch struct {
	*solveFlags
	opts solve.Options
}

func (b batch) writesFiles() bool { return b.batch.out != "" || b.outputs.tours != nil }

// checkBatch refuses the flags that are about one instance.
func (f *solveFlags) checkBatch() error {
	tours := f.outputs.tours
	switch {
	case f.initialTour != "":
		return input.Errorf("--initial-tour is for one instance, not for a batch")
	case f.certificate != "":
		return input.Errorf("--certificate is for one instance, not for a batch")
	case len(f.outputs.plots) > 0:
		return input.Errorf("--plot is for one instance, not for a batch")
	case len(tours) > 1 || len(tours) == 1 && extension(tours[0]) != lineExtension:
		return input.Errorf("in a batch, --tour takes one %s file, which gets an instance and its tour on each line; for a file each, pass --out", lineExtension)
	case f.stats && !f.json:
		return input.Errorf("in a batch, --stats needs --json")
	}
	return f.solver.CheckScoresOfSeveral()
}

// ballast is for keeping alive. Small solves leave so little else that the collector would run
// several times in each. These pages are never touched, so they slow its pace and take no memory.
func ballast() []byte { return make([]byte, 32<<20) }

// run reports each instance in the input's order, and returns the status of the worst.
func (b batch) run(ctx context.Context, cmd *cobra.Command, paths []string, entries <-chan entry) error {
	if err := b.checkBatch(); err != nil {
		return err
	}
	files, err := createBatchFiles(b.batch.out, b.outputs.tours, paths)
	if err != nil {
		return err
	}
	if b.writesFiles() {
		signal.Ignore(syscall.SIGPIPE)
	}
	defer runtime.KeepAlive(ballast())
	var sum tally
	start, workers := time.Now(), cmp.Or(b.batch.workers, max(1, runtime.GOMAXPROCS(0)/max(1, b.opts.Threads)))
	counter := display{w: cmd.ErrOrStderr()}
	counting := !b.quiet && kit.TerminalWidth(cmd.OutOrStdout()) == 0 && kit.TerminalWidth(counter.w) > 0
	solveEntry := func(ctx context.Context, e entry) outcome {
		if e.Err == nil {
			warnIfEndless(cmd, e.Instance, b.opts)
		}
		return b.solve(ctx, e)
	}
	for o := range ordered.Map(ctx, entries, workers, solveEntry) {
		sum.add(o)
		if o.messages != "" {
			counter.clear()
			fmt.Fprint(cmd.ErrOrStderr(), o.messages)
		}
		// Files are worth finishing even if nobody reads on. The root command reports the failed write.
		if _, err := cmd.OutOrStdout().Write(o.printed); err != nil && !b.writesFiles() {
			break
		}
		if err = files.add(o); err != nil {
			break
		}
		if counting {
			counter.show(time.Since(start), sum.String)
		}
	}
	counter.clear()
	if !b.json {
		fmt.Fprintf(cmd.OutOrStdout(), "\n%s, in %v\n", &sum, roundTime(time.Since(start)))
	}
	if err := files.close(err); err != nil {
		return err
	}
	return sum.exit(ctx.Err() != nil)
}

// solve renders all that is to be said of an entry, so that no instance waits for its turn.
func (b batch) solve(ctx context.Context, e entry) outcome {
	o := outcome{index: e.index, file: e.File, line: e.Line.Line}
	r, err := b.report(ctx, e)
	var printed bytes.Buffer
	if err != nil {
		o.fail(e, err)
		if b.json {
			_ = kit.PrintJSON(&printed, jsonFailure{e.Name(), jsonPlace{e.File, e.Line.Line}, statusError, kit.WithFlags(err.Error())}) // a buffer takes anything
		}
	} else if o.succeed(e, &r); b.json {
		_ = kit.PrintJSON(&printed, jsonEntry{r.forJSON(), jsonPlace{e.File, e.Line.Line}, o.given})
	}
	if !b.json {
		fmt.Fprintf(&printed, "%-10s  %s\n", o.status, o.summary)
	}
	o.printed = printed.Bytes()
	if b.writesFiles() {
		o.keepTour(e, r)
	}
	return o
}

func (b batch) report(ctx context.Context, e entry) (report, error) {
	if e.Err != nil {
		return report{}, e.Err
	}
	p, err := newProblem(e.Instance, b.sides)
	if err == nil && b.outputs.tours != nil && e.Instance.Points() == nil {
		err = input.Errorf("--tour %s needs points in the plane, which the instance does not have", b.outputs.tours[0])
	}
	var result solve.Result
	if err == nil {
		result, err = solve.Solve(ctx, e.Instance, p.constrain(b.opts))
	}
	if err != nil {
		return report{}, fmt.Errorf("%s: %w", e.Place(), err)
	}
	p.warnings = append(p.warnings, result.Warnings...)
	if b.outputs.tours != nil && (p.in.Sets() != nil || p.in.Order() != nil) {
		p.warnings = append(p.warnings, fmt.Sprintf("a line of %s holds only the points and the tour, so read back it has no sets and no order", b.outputs.tours[0]))
	}
	if b.outputs.tours != nil && p.in.Fleet() != nil {
		p.warnings = append(p.warnings, fmt.Sprintf("a line of %s holds only the points and the plan, so read back it has no vehicles", b.outputs.tours[0]))
	}
	return report{problem: p, Result: result, selection: b.opts.Select, stats: b.stats}, nil
}
