package queue

import (
	"context"
	"encoding/json"
	"errors"
	"strings"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/nocross-solver/nocross/internal/batch/jobs"
)

// window is the most jobs that a submitter has out at once. It bounds the submitter's memory and
// the server's disk, and the number of cores that one run can keep busy.
const window = 4096

// Run is [jobs.Run] with the work left to workers. A run with the same id, shard and task takes over
// the jobs and results of an earlier one, so the id must outlast the process, and belong to one store.
func Run[R any](ctx context.Context, client *Client, id string, task Task, plan jobs.Plan, store jobs.Store[R]) (jobs.Tally, error) {
	encoded, err := json.Marshal(order{task, plan.Read.Options})
	if err != nil {
		return jobs.Tally{}, err
	}
	s := &submitter[R]{
		client: client, order: encoded,
		run:     token(strings.Join([]string{id, plan.Shard.String(), client.config.Build, string(encoded)}, "\n")),
		pending: map[string]ticket{}, stored: make(chan ticket, window),
	}
	tally, err := jobs.Run(ctx, plan, s, store)
	if jobs.Completed(err) {
		err = errors.Join(err, s.finish(ctx))
	}
	return tally, err
}

// submitter is the [jobs.Executor] of a run.
type submitter[R any] struct {
	client *Client
	run    string
	order  []byte

	pending map[string]ticket // by hash
	stored  chan ticket       // whose objects can go
}

// Execute implements [jobs.Executor].
func (s *submitter[R]) Execute(ctx context.Context, incoming <-chan jobs.Job, outcomes chan<- jobs.Outcome[R]) error {
	return s.client.persist(ctx, func(ctx context.Context) error {
		notices := make(chan *nats.Msg, 2*window)
		subscription, err := s.client.conn.ChanSubscribe(noticeSubject(s.run), notices)
		if err != nil {
			return err
		}
		defer func() { _ = subscription.Unsubscribe() }() // fails only once the connection is closed
		x := exchange[R]{submitter: s, outcomes: outcomes}
		if err := x.open(ctx); err != nil {
			return err
		}
		return x.loop(ctx, incoming, notices)
	})
}

// finish deletes what the run has left on the server, once every result is stored.
func (s *submitter[R]) finish(ctx context.Context) error {
	return s.client.persist(ctx, func(ctx context.Context) error {
		stream, err := s.client.js.Stream(ctx, jobStream)
		if err == nil { // an earlier submitter may have queued jobs that this one had no need of
			err = stream.Purge(ctx, jetstream.WithPurgeSubject(s.client.runSubjects(s.run)+">"))
		}
		if err == nil {
			err = s.client.js.DeleteObjectStore(ctx, bucketName(s.run))
		}
		if errors.Is(err, jetstream.ErrStreamNotFound) || errors.Is(err, jetstream.ErrBucketNotFound) {
			return nil
		}
		return err
	})
}
