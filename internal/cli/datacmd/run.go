package datacmd

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/batch/jobs"
	"github.com/nocross-solver/nocross/internal/batch/parts"
	"github.com/nocross-solver/nocross/internal/batch/queue"
	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/input"
)

// runFlags are what label and bench share: which instances, where the work is done, and where it goes.
type runFlags struct {
	input         kit.InputFlags
	server        serverFlags
	shard         jobs.Shard
	workers       int
	out           string
	quiet, asJSON bool
}

func (f *runFlags) register(cmd *cobra.Command, defaultWorkers string) {
	flags := cmd.Flags()
	flags.IntVar(&f.workers, "workers", 0, "work on `N` instances at a time (default "+defaultWorkers+")")
	flags.Var(&f.shard, "shard", "do only share I of N, counting from 1; all shards can write to one folder")
	flags.BoolVar(&f.asJSON, "json", false, "print the result as one JSON object")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "show no progress")
	f.server.register(cmd, "leave the work to the workers of the NATS server at this `URL`")
	f.input.Register(cmd)
}

// plan checks the flags and lists the instance files.
func (f *runFlags) plan(cmd *cobra.Command, args []string, maxNodes int) (plan jobs.Plan, err error) {
	changed := cmd.Flags().Changed
	switch {
	case changed("workers") && f.workers < 1:
		return plan, input.Errorf("--workers must be at least 1, not %d", f.workers)
	case changed("workers") && changed("server"):
		return plan, input.Errorf("with --server the work is done elsewhere: give --workers to `nocross worker`")
	case !changed("out") && (changed("server") || changed("shard")):
		return plan, input.Errorf("--server and --shard need --out")
	case changed("out"):
		if err := checkFolder(f.out); err != nil {
			return plan, err
		}
	}
	read, err := f.input.Options(maxNodes)
	if err != nil {
		return plan, err
	}
	plan.Read, plan.Shard = f.input.Reader(read), f.shard
	plan.Paths, err = kit.ExpandPaths(args)
	return plan, err
}

// job is the work on each instance: as a function for this process, and as data for a worker.
type job[R, Spec any] struct {
	kind string
	spec Spec
	work jobs.Work[R]
}

// runTask works through the plan, here or through the queue, and shows progress and failures.
func runTask[R, Spec any](cmd *cobra.Command, f *runFlags, plan jobs.Plan, t job[R, Spec], store jobs.Store[R]) (jobs.Tally, error) {
	bar := kit.NewBar(cmd.ErrOrStderr(), t.kind, len(plan.Paths), f.quiet)
	defer bar.Close()
	log := logger(cmd, bar.Clear)
	plan.Progress = func(failure error) {
		if failure != nil {
			log("failed: " + kit.WithFlags(failure.Error()))
		}
		bar.Add(1)
	}
	plan.Another = bar.Grow
	plan.Warn = func(warning string) { log("warning: " + kit.WithFlags(warning)) }
	if !cmd.Flags().Changed("server") {
		return jobs.Run(cmd.Context(), plan, jobs.Local[R]{Work: t.work, Workers: f.workers}, store)
	}
	client, err := f.server.connect(cmd.Context(), log)
	if err != nil {
		return jobs.Tally{}, err
	}
	defer client.Close()
	return submit(cmd.Context(), client, f.out, plan, t, store)
}

func submit[R, Spec any](ctx context.Context, client *queue.Client, dir string, plan jobs.Plan, t job[R, Spec], store jobs.Store[R]) (jobs.Tally, error) {
	// The id lives in the folder, so a restart on any machine finds the jobs that are under way.
	id, err := parts.Claim(filepath.Join(dir, "_queue-id"), []byte(rand.Text()+"\n"))
	if err != nil {
		return jobs.Tally{}, err
	}
	spec, err := json.Marshal(t.spec)
	if err != nil {
		return jobs.Tally{}, err
	}
	return queue.Run(ctx, client, string(id), queue.Task{Kind: t.kind, Spec: spec}, plan, store)
}

// worthReporting also accepts an interrupted run that had got somewhere.
func worthReporting(tally jobs.Tally, err error) bool {
	return jobs.Completed(err) || errors.Is(err, context.Canceled) && tally.Done > 0
}

// describe puts a tally in words, with a verb for what was done.
func describe(t jobs.Tally, verb string) string {
	phrases := []string{verb + " " + counted(t.Done, "instance")}
	for _, other := range []struct {
		count int
		what  string
	}{
		{t.Resumed, "done before"}, {t.Duplicates, "the same as another"}, {t.Elsewhere, "for other shards"}, {t.Failed, "failed"},
	} {
		if other.count > 0 {
			phrases = append(phrases, fmt.Sprint(other.count, " ", other.what))
		}
	}
	return strings.Join(phrases, "; ")
}

// logger returns a function that prints a line on standard error from any goroutine,
// after calling makeWay.
func logger(cmd *cobra.Command, makeWay func()) func(string) {
	var mu sync.Mutex
	return func(message string) {
		mu.Lock()
		defer mu.Unlock()
		makeWay()
		fmt.Fprintln(cmd.ErrOrStderr(), message)
	}
}
