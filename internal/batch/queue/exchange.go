package queue

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/nocross-solver/nocross/internal/batch/jobs"
	"github.com/nocross-solver/nocross/internal/files/text"
)

// exchange is a submitter's dealings with the server for as long as one connection lasts.
type exchange[R any] struct {
	*submitter[R]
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
	x.bucket, err = x.client.openBucket(ctx, x.run)
	if errors.Is(err, jetstream.ErrBucketNotFound) {
		x.bucket, err = x.client.createBucket(ctx, x.run)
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
			x.pending[job.Hash] = newTicket(x.run, job)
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

// sweep collects every answer that is there, and puts back whatever the server lacks.
func (x *exchange[R]) sweep(ctx context.Context) error {
	has, err := x.bucket.has(ctx, orderObject)
	if err == nil && !has {
		err = x.bucket.put(ctx, orderObject, x.order)
	}
	if err != nil {
		return err
	}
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
	if err == nil {
		return x.collect(ctx, t, data)
	} else if !errors.Is(err, jetstream.ErrObjectNotFound) {
		return err
	}
	uploaded, err := x.bucket.has(ctx, t.inputObject())
	if err == nil && !uploaded {
		if data, err = t.input(); err != nil {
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
	_, err = x.client.js.Publish(ctx, x.client.runSubjects(t.Run)+t.Hash, message)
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
	outcome.Err = a.err()
	if err != nil {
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
		default: // finish will delete it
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
