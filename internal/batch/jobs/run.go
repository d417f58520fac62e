// Package jobs does one piece of work for each of many instance files, and loses none of it.
//
// An instance is known by the hash of its content. [Run] passes over those that its [Store]
// has already, so a run that was killed goes on from where it was, and no result counts twice.
// Where the work happens is up to an [Executor]: [Local] here, or a queue of other machines.
package jobs

import (
	"context"
	"errors"
	"fmt"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/nocross-solver/nocross/internal/batch/instances"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

// Job is one instance to work on.
type Job struct {
	// Path is the instance's file, with its line if it has several.
	Path, Hash string
	Instance   *tsp.Instance
	// Plain says that [tsp.Read] gives the instance from the file at Path.
	Plain bool
}

// Outcome is the end of a job: a result, or the reason why there is none.
type Outcome[R any] struct {
	Path   string
	Result R
	Err    error
	// Stored, if set, is called once the result is safely on disk.
	Stored func()
}

// Executor gets jobs done.
type Executor[R any] interface {
	// Execute sends one outcome for each job, and returns when jobs is closed and all are sent,
	// or when ctx ends. A job that ctx cut short has no outcome. Sending never blocks for long.
	Execute(ctx context.Context, jobs <-chan Job, outcomes chan<- Outcome[R]) error
}

// Store keeps results. Has is called while Add or Commit runs.
type Store[R any] interface {
	Has(hash string) bool
	Add(result R) error
	// Commit makes all added results last.
	Commit() error
}

// Plan says which instances a run covers.
type Plan struct {
	Paths []string
	Read  instances.Reader
	Shard Shard
	// Progress, if set, is called once for each instance, with the cause if it failed. Calls never overlap.
	Progress func(failure error)
	// Another, if set, is called for each instance of a file but the first.
	Another func()
	// Warn, if set, gets the reader's doubts about each instance that is to be worked on.
	Warn func(warning string)
}

// Tally says what became of a plan's instances.
type Tally struct {
	Done       int `json:"done"`
	Resumed    int `json:"already_done"`
	Duplicates int `json:"duplicates"` // the same instance as an earlier one
	Elsewhere  int `json:"other_shards"`
	Failed     int `json:"failed"`
}

// FailedError ends a run that got through its plan, but in which some instances failed.
type FailedError struct {
	Count int
	// Cause is the first failure that bad input does not explain, or else the first.
	Cause error
}

func (e *FailedError) Error() string {
	if e.Count == 1 {
		return fmt.Sprintf("one instance failed: %v", e.Cause)
	}
	return fmt.Sprintf("%d instances failed, among them: %v", e.Count, e.Cause)
}

func (e *FailedError) Unwrap() error { return e.Cause }

// Completed reports whether a run got through its plan, even if some instances failed.
func Completed(err error) bool {
	var failed *FailedError
	return err == nil || errors.As(err, &failed)
}

// Run works through the plan. An instance that fails does not stop the others, and the error is
// then a [*FailedError]. However the run ends, the results that came in are committed.
func Run[R any](ctx context.Context, plan Plan, executor Executor[R], store Store[R]) (Tally, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	jobs, outcomes, skips := make(chan Job), make(chan Outcome[R]), make(chan skip)
	group, groupCtx := errgroup.WithContext(ctx)
	group.Go(func() error {
		defer close(jobs)
		return scan(groupCtx, plan, store.Has, jobs, skips)
	})
	group.Go(func() error { return executor.Execute(groupCtx, jobs, outcomes) })
	finished := make(chan error)
	go func() { finished <- group.Wait() }()

	c := collector[R]{plan: plan, store: store, started: time.Now()}
	for {
		select {
		case s := <-skips:
			c.skip(s)
		case outcome := <-outcomes:
			c.take(outcome)
		case <-c.due:
			c.commit()
		case err := <-finished:
			c.commit()
			return c.tally, c.verdict(err)
		}
		if c.broken != nil {
			cancel()
		}
	}
}

// collector is the one goroutine that counts outcomes and writes to the store.
type collector[R any] struct {
	plan    Plan
	store   Store[R]
	started time.Time

	tally   Tally
	failure error // the FailedError's cause
	broken  error // from the store; nothing more is written after it

	waiting []func()         // the Stored of each result that is added and not yet committed
	due     <-chan time.Time // when to commit them
}

// maxWaiting bounds what an executor keeps for results that are not yet stored.
const maxWaiting = 256

// patience is how long a result may wait for others to share its file. It grows with the run,
// so that a kill costs about a twentieth of the work at most and a long run makes few files.
func patience(elapsed time.Duration) time.Duration {
	return min(max(elapsed/20, 250*time.Millisecond), time.Minute)
}

func (c *collector[R]) take(outcome Outcome[R]) {
	if c.broken != nil {
		return
	}
	if outcome.Err != nil {
		c.fail(outcome.Path, outcome.Err)
		return
	}
	if c.broken = c.store.Add(outcome.Result); c.broken != nil {
		return
	}
	c.report(nil)
	if c.waiting = append(c.waiting, outcome.Stored); len(c.waiting) == 1 {
		c.due = time.After(patience(time.Since(c.started)))
	} else if len(c.waiting) == maxWaiting {
		c.commit()
	}
}

func (c *collector[R]) commit() {
	if c.broken != nil {
		return
	}
	if c.broken = c.store.Commit(); c.broken != nil {
		return
	}
	c.tally.Done += len(c.waiting)
	for _, stored := range c.waiting {
		if stored != nil {
			stored()
		}
	}
	c.waiting, c.due = nil, nil
}

func (c *collector[R]) skip(s skip) {
	switch s.reason {
	case unreadable:
		c.fail(s.path, s.err)
		return
	case resumed:
		c.tally.Resumed++
	case duplicate:
		c.tally.Duplicates++
	case elsewhere:
		c.tally.Elsewhere++
	}
	c.report(nil)
}

func (c *collector[R]) fail(path string, err error) {
	if blamed := (*input.Error)(nil); !errors.As(err, &blamed) || blamed.File != path {
		err = fmt.Errorf("%s: %w", path, err)
	}
	if c.failure == nil || input.Is(c.failure) && !input.Is(err) {
		c.failure = err
	}
	c.tally.Failed++
	c.report(err)
}

func (c *collector[R]) report(failure error) {
	if c.plan.Progress != nil {
		c.plan.Progress(failure)
	}
}

func (c *collector[R]) verdict(executed error) error {
	switch {
	case c.broken != nil:
		return fmt.Errorf("%w; what was stored before is intact, and the same command goes on from there", c.broken)
	case executed != nil:
		return executed
	case c.failure != nil:
		return &FailedError{c.tally.Failed, c.failure}
	}
	return nil
}
