package jobs_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/nocross-solver/nocross/internal/batch/jobs"
	"github.com/nocross-solver/nocross/internal/batch/jobs/jobstest"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

type local = jobs.Local[jobstest.Result]

var names = strings.Split("abcdefghijkl", "")

func writeFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAnInterruptedRunKeepsItsResultsAndResumes(t *testing.T) {
	plan, store := jobs.Plan{Paths: jobstest.Files(t, names...)}, &jobstest.Store{}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	tally, err := jobs.Run(ctx, plan, local{Workers: 1, Work: func(ctx context.Context, in *tsp.Instance) (jobstest.Result, error) {
		if in.Name() == "d" {
			interrupt()
		}
		return jobstest.Identify(ctx, in)
	}}, store)
	if !errors.Is(err, context.Canceled) || tally != (jobs.Tally{Done: 3}) {
		t.Errorf("got %+v and %v, want the three before the interrupt", tally, err)
	}
	tally, err = jobs.Run(t.Context(), plan, local{Work: jobstest.Identify}, store)
	if err != nil || tally != (jobs.Tally{Done: 9, Resumed: 3}) {
		t.Errorf("got %+v and %v, want the other nine", tally, err)
	}
	store.Want(t, names...)
}

func TestShardsCoverEachPathOnce(t *testing.T) {
	copyOfFirst := jobstest.Files(t, "copy")[0]
	paths := append(jobstest.Files(t, names...), copyOfFirst, writeFile(t, "empty.tsp", ""))
	store, sum := &jobstest.Store{}, jobs.Tally{}
	for i := 1; i <= 3; i++ {
		tally, _ := jobs.Run(t.Context(), jobs.Plan{Paths: paths, Shard: jobs.Shard{Index: i, Count: 3}}, local{Work: jobstest.Identify}, store)
		if tally.Done == 0 || tally.Resumed > 0 {
			t.Errorf("shard %d has no share of its own: %+v", i, tally)
		}
		sum.Done, sum.Duplicates, sum.Failed = sum.Done+tally.Done, sum.Duplicates+tally.Duplicates, sum.Failed+tally.Failed
	}
	if want := (jobs.Tally{Done: len(names), Duplicates: 1, Failed: 1}); sum != want {
		t.Errorf("the shards add up to %+v, want %+v", sum, want)
	}
	store.Want(t, names...)
}

func TestFailuresAreNamedAndStopNothing(t *testing.T) {
	var failures []string
	plan := jobs.Plan{
		Paths: append([]string{writeFile(t, "empty.tsp", ""), "absent.tsp"}, jobstest.Files(t, "a", "panics", "b")...),
		Progress: func(failure error) {
			if failure != nil {
				failures = append(failures, filepath.Base(strings.Split(failure.Error(), ".tsp")[0]))
			}
		},
	}
	store := &jobstest.Store{}
	_, err := jobs.Run(t.Context(), plan, local{Work: func(ctx context.Context, in *tsp.Instance) (jobstest.Result, error) {
		if in.Name() == "panics" {
			panic("out of range")
		}
		return jobstest.Identify(ctx, in)
	}}, store)
	store.Want(t, "a", "b")
	if want := []string{"empty", "absent", "panics"}; !slices.Equal(failures, want) {
		t.Errorf("got the failures %v, want %v", failures, want)
	}
	var failed *jobs.FailedError
	if !errors.As(err, &failed) || failed.Count != 3 || input.Is(err) || !strings.Contains(err.Error(), "out of range") {
		t.Errorf("got %v, want three failures with the panic as their cause", err)
	}
}

func TestAFullDiskEndsTheRun(t *testing.T) {
	tally, err := jobs.Run(t.Context(), jobs.Plan{Paths: jobstest.Files(t, "a", "endless")},
		local{Work: func(ctx context.Context, in *tsp.Instance) (jobstest.Result, error) {
			if in.Name() == "endless" {
				<-ctx.Done()
			}
			return jobstest.Identify(ctx, in)
		}}, &jobstest.Store{Fault: syscall.ENOSPC})
	if !errors.Is(err, syscall.ENOSPC) || tally.Done != 0 {
		t.Errorf("got %+v and %v, want nothing done and the disk's error", tally, err)
	}
}

func TestTheReadersDoubtsArePassedOn(t *testing.T) {
	var warnings []string
	plan := jobs.Plan{
		Paths: []string{writeFile(t, "odd.csv", "first,second\n0,0\n0,4\n3,0\n")},
		Warn:  func(warning string) { warnings = append(warnings, warning) },
	}
	_, err := jobs.Run(t.Context(), plan, local{Work: jobstest.Identify}, &jobstest.Store{})
	if err != nil || len(warnings) != 1 || !strings.Contains(warnings[0], "odd.csv") {
		t.Errorf("got %q and %v, want one warning that names the file", warnings, err)
	}
}

func TestShardAsAFlag(t *testing.T) {
	var shard jobs.Shard
	for _, text := range []string{"", "2", "0/3", "4/3", "1/0", "-1/3", "1/2/3", "a/b", "1.5/3"} {
		if shard.Set(text) == nil {
			t.Errorf("%q passed for %v", text, shard)
		}
	}
	if err := shard.Set("3/8"); err != nil || shard != (jobs.Shard{Index: 3, Count: 8}) || shard.String() != "3/8" {
		t.Errorf("got %+v and %v", shard, err)
	}
}
