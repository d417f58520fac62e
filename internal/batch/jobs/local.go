package jobs

import (
	"context"
	"fmt"
	"runtime"
	"sync"

	"github.com/nocross-solver/nocross/tsp"
)

// Work computes the result for one instance. It must be safe for concurrent use.
type Work[R any] func(ctx context.Context, in *tsp.Instance) (R, error)

// Do calls w, and turns a panic into an error, so that one instance cannot end a run of days.
func (w Work[R]) Do(ctx context.Context, in *tsp.Instance) (result R, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	return w(ctx, in)
}

// Local executes jobs in this process.
type Local[R any] struct {
	Work Work[R]
	// Workers is the number of jobs at a time. Default: one for each core.
	Workers int
}

// Execute implements [Executor].
func (l Local[R]) Execute(ctx context.Context, jobs <-chan Job, outcomes chan<- Outcome[R]) error {
	var workers sync.WaitGroup
	for range Cores(l.Workers) {
		workers.Go(func() {
			for job := range jobs {
				result, err := l.Work.Do(ctx, job.Instance)
				if ctx.Err() != nil {
					return
				}
				outcomes <- Outcome[R]{Path: job.Path, Result: result, Err: err}
			}
		})
	}
	workers.Wait()
	return ctx.Err()
}

// Cores returns workers if it is positive, and else the number of cores that this process may use.
func Cores(workers int) int {
	if workers > 0 {
		return workers
	}
	return runtime.GOMAXPROCS(0)
}
