package queue

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/nocross-solver/nocross/internal/jobs"
	"github.com/nocross-solver/nocross/internal/text"
)

// window is the most jobs that a submitter has out at once. It bounds the submitter's memory and
// the server's disk, and the number of cores that one run can keep busy.
const window = 4096

// Submitter is a [jobs.Executor] that leaves the work to workers.
type Submitter[R any] struct {
	client *Client
	run    string
	task   []byte

	pending map[string]ticket // by hash
	stored  chan ticket       // whose objects can go
}

// NewSubmitter prepares a run. A submitter with the same id and task takes over the jobs and
// results of an earlier one, so the id must outlast the process, and no other run may have it.
func NewSubmitter[R any](client *Client, id string, task Task) (*Submitter[R], error) {
	encoded, err := json.Marshal(task)
	if err != nil {
		return nil, err
	}
	return &Submitter[R]{
		client: client, task: encoded,
		run:     token(id + "\n" + client.config.Build + "\n" + string(encoded)),
		pending: map[string]ticket{}, stored: make(chan ticket, window),
	}, nil
}

// Execute implements [jobs.Executor].
func (s *Submitter[R]) Execute(ctx context.Context, incoming <-chan jobs.Job, outcomes chan<- jobs.Outcome[R]) error {
	return s.client.persist(ctx, func(ctx context.Context) error {
		notices := make(chan *nats.Msg, 2*window)
		subscription, err := s.client.conn.ChanSubscribe(noticeSubject(s.run), notices)
		if err != nil {
			return err
		}
		defer func() { _ = subscription.Unsubscribe() }() // fails only once the connection is closed
		x := exchange[R]{Submitter: s, outcomes: outcomes}
		if err := x.open(ctx); err != nil {
			return err
		}
		return x.loop(ctx, incoming, notices)
	})
}

// Finish deletes what the run has left on the server. Call it once every result is stored.
func (s *Submitter[R]) Finish(ctx context.Context) error {
	return s.client.persist(ctx, func(ctx context.Context) error {
		if err := s.client.js.DeleteObjectStore(ctx, bucketName(s.run)); !errors.Is(err, jetstream.ErrBucketNotFound) {
			return err
		}
		return nil
	})
}

// exchange is a submitter's dealings with the server for as long as one connection lasts.
type exchange[R any] struct {
	*Submitter[R]
	outcomes chan<- jobs.Outcome[R]
	consumer jetstream.Consumer
	bucket   bucket
	warned   bool // that no worker is there
}

// open assumes nothing of the server, which may have lost any part of its state.
func (x *exchange[R]) open(ctx context.Context) (err error) {
	if x.consumer, err = x.client.declare(ctx); err != nil {
		return err
	}
	x.bucket.store, err = x.client.js.ObjectStore(ctx, bucketName(x.run))
	if errors.Is(err, jetstream.ErrBucketNotFound) {
		x.bucket.store, err = x.client.js.CreateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: bucketName(x.run)})
	}
	if err != nil {
		return err
	}
	has, err := x.bucket.has(ctx, taskObject)
	if err == nil && !has {
		err = x.bucket.put(ctx, taskObject, x.task)
	}
	if err != nil {
		return err
	}
	return x.sweep(ctx)
}

func (x *exchange[R]) loop(ctx context.Context, incoming <-chan jobs.Job, notices <-chan *nats.Msg) (err error) {
	for quietFor := x.client.beat(); err == nil && (incoming != nil || len(x.pending) > 0); {
		accepting := incoming
		if len(x.pending) >= window {
			accepting = nil
		}
		select {
		case job, open := <-accepting:
			if !open {
				incoming = nil
				break
			}
			x.pending[job.Hash] = ticket{x.run, job.Hash, job.Path}
			err = x.offer(ctx, x.pending[job.Hash])
		case notice := <-notices:
			if t, ok := x.pending[string(notice.Data)]; ok {
				err = x.offer(ctx, t)
			}
			quietFor = x.client.beat()
		case t := <-x.stored:
			err = x.bucket.forget(ctx, t)
		case <-time.After(quietFor):
			err = errors.Join(x.sweep(ctx), x.warnIfUnserved(ctx))
			quietFor = min(2*quietFor, 12*x.client.beat())
		case <-ctx.Done():
			err = ctx.Err()
		}
	}
	return err
}

func (x *exchange[R]) sweep(ctx context.Context) error {
	for _, t := range x.pending {
		if err := x.offer(ctx, t); err != nil {
			return err
		}
	}
	return nil
}

// offer collects a job's answer if it has one, and otherwise makes sure that the job is queued.
func (x *exchange[R]) offer(ctx context.Context, t ticket) error {
	data, err := x.bucket.get(ctx, t.answerObject())
	switch {
	case err == nil:
		return x.collect(ctx, t, data)
	case errors.Is(err, jetstream.ErrDigestMismatch): // the server lost a piece of it
		err = x.bucket.forget(ctx, t)
	case errors.Is(err, jetstream.ErrObjectNotFound):
		err = nil
	}
	if err != nil {
		return err
	}
	uploaded, err := x.bucket.has(ctx, t.inputObject())
	if err == nil && !uploaded {
		if data, err = os.ReadFile(t.Path); err != nil {
			x.settle(t, jobs.Outcome[R]{Err: text.Fault(t.Path, err)})
			return nil
		}
		err = x.bucket.put(ctx, t.inputObject(), data)
	}
	if err != nil {
		return err
	}
	return x.publish(ctx, t)
}

func (x *exchange[R]) publish(ctx context.Context, t ticket) error {
	message, err := json.Marshal(t)
	if err != nil {
		return err
	}
	_, err = x.client.js.Publish(ctx, x.client.buildSubjects()+t.Run+"."+t.Hash, message)
	// The server has one code for every refusal to store, so only the words tell a repeat apart.
	if refusal := (*jetstream.APIError)(nil); errors.As(err, &refusal) && strings.Contains(refusal.Description, "per subject") {
		return nil
	}
	return err
}

func (x *exchange[R]) collect(ctx context.Context, t ticket, data []byte) error {
	var outcome jobs.Outcome[R]
	a, err := decode[answer](data)
	if err == nil && a.Failure == "" {
		outcome.Result, err = decode[R](a.Result)
	}
	if outcome.Err = a.err(); err != nil {
		outcome.Err = fmt.Errorf("a worker's answer is unreadable: %w", err)
	}
	if outcome.Err != nil {
		// A failure is not kept, so that the next run tries again.
		if err := x.bucket.forget(ctx, t); err != nil {
			return err
		}
	}
	outcome.Stored = func() {
		select {
		case x.stored <- t:
		default: // Finish will delete it
		}
	}
	x.settle(t, outcome)
	return nil
}

func (x *exchange[R]) settle(t ticket, outcome jobs.Outcome[R]) {
	delete(x.pending, t.Hash)
	outcome.Path = t.Path
	x.outcomes <- outcome
}

func (x *exchange[R]) warnIfUnserved(ctx context.Context) error {
	info, err := x.consumer.Info(ctx)
	if err == nil && !x.warned && info.NumPending > 0 && info.NumWaiting+info.NumAckPending == 0 {
		x.warned = true
		x.client.logf("waiting for a worker of this build (%s) on %v", x.client.config.Build, x.client.config.Address)
	}
	return err
}
