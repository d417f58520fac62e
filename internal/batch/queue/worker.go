package queue

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/sync/errgroup"

	"github.com/nocross-solver/nocross/internal/batch/jobs"
)

// Prepare returns the work that a task's kind and spec describe.
type Prepare func(kind string, spec []byte) (jobs.Work[[]byte], error)

// Worker takes jobs from a queue.
type Worker struct {
	Prepare Prepare
	// Slots is the number of jobs at a time. Default: one for each core.
	Slots int
	// IdleTimeout, if set, ends the worker once it has had no job for this long.
	IdleTimeout time.Duration
	// Done, if set, is called after each job that gave a result. Calls may overlap.
	Done func(path string, took time.Duration)
}

// Serve works until ctx ends, and then hands back the jobs that it holds.
// It returns nil after the idle timeout, unless a fault kept it from asking for jobs.
func (w Worker) Serve(ctx context.Context, client *Client) error {
	// The first contact comes before the timer, so that even a short timeout hides no fault.
	fault := client.whileLinked(ctx, func(ctx context.Context) error { _, err := client.declare(ctx); return err })
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	idle := startIdleTimer(w.IdleTimeout, func() { stop(errIdle) })
	defer idle.suspend()
	group, groupCtx := errgroup.WithContext(ctx)
	refused := &sync.Map{}
	slots := make([]slot, jobs.Cores(w.Slots))
	for i := range slots {
		slots[i] = slot{Worker: w, client: client, idle: idle, refused: refused, fault: fault}
		group.Go(func() error { return slots[i].serve(groupCtx) })
	}
	if err := group.Wait(); !errors.Is(context.Cause(ctx), errIdle) {
		return err
	}
	for _, s := range slots {
		if s.fault == nil || errors.Is(s.fault, errUnlinked) { // a lost connection has been logged
			return client.refusal()
		}
	}
	return cmp.Or(client.refusal(), fmt.Errorf("%v: could not ask for jobs: %w", client.config.Address, slots[0].fault))
}

// slot does one job at a time, and holds no other, so that none waits behind a long one.
type slot struct {
	Worker
	client   *Client
	consumer jetstream.Consumer // nil after an error, as the server may have lost it
	idle     *idleTimer
	refused  *sync.Map // the other builds that have been reported
	fault    error     // why the last request for a job failed, if it did

	// The last run's order, which the next job is likely to share.
	run   string
	order order
	work  jobs.Work[[]byte]
}

func (s *slot) serve(ctx context.Context) error {
	for {
		var message jetstream.Msg
		err := s.client.persist(ctx, func(ctx context.Context) (err error) {
			if message, err = s.next(ctx); err != nil {
				s.consumer = nil
				if ctx.Err() == nil && s.client.conn.IsConnected() {
					s.fault = err
				}
			}
			return err
		})
		if message != nil {
			s.idle.suspend()
			s.handle(ctx, message)
			s.idle.resume()
		}
		if err != nil {
			return err
		}
	}
}

// next waits a while for a job, and returns nil if none comes.
func (s *slot) next(ctx context.Context) (_ jetstream.Msg, err error) {
	if s.consumer == nil {
		if s.consumer, err = s.client.declare(ctx); err != nil {
			return nil, err
		}
	}
	s.fault = nil
	wait, cancel := context.WithTimeout(ctx, s.client.beat())
	defer cancel()
	message, err := s.consumer.Next(jetstream.FetchContext(wait))
	if ctx.Err() == nil && (errors.Is(err, nats.ErrTimeout) || errors.Is(err, context.DeadlineExceeded)) {
		return nil, s.reportOtherBuilds(ctx)
	}
	return message, err
}

// reportOtherBuilds says why this worker is idle while jobs wait.
func (s *slot) reportOtherBuilds(ctx context.Context) error {
	stream, err := s.client.js.Stream(ctx, jobStream)
	if err != nil {
		return err
	}
	consumers := stream.ListConsumers(ctx)
	for info := range consumers.Info() {
		if build := info.Config.Description; build != s.client.config.Build && info.NumPending > 0 {
			if _, told := s.refused.LoadOrStore(build, true); !told {
				s.client.logf("refusing the jobs of build %s, which may label differently: this is build %s", build, s.client.config.Build)
			}
		}
	}
	return consumers.Err()
}
