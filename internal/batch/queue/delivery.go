package queue

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

// errStale marks a job that nobody waits for any more.
var errStale = errors.New("stale job")

// handle sees one delivery through. Errors of acknowledgements are dropped: a lost one only
// makes the server deliver the job again.
func (s *slot) handle(ctx context.Context, message jetstream.Msg) {
	var t ticket
	delivery, err := message.Metadata()
	if err != nil || json.Unmarshal(message.Data(), &t) != nil {
		_ = message.Term()
		return
	}
	stop := s.signalProgress(message)
	count := attempts{s.client, t, delivery}
	number := count.begin(ctx)
	err = s.attempt(ctx, t, number)
	stop()
	switch {
	case err == nil || errors.Is(err, errStale):
		_ = s.client.conn.Publish(noticeSubject(t.Run), []byte(t.Hash))
		_ = message.Ack()
	case ctx.Err() != nil:
		count.takeBack(ctx, number)
		_ = message.Nak()
	default:
		s.client.logf("%s: attempt %d failed: %v", t.Path, number, err)
		_ = message.NakWithDelay(s.client.beat() / 5)
	}
}

func (s *slot) signalProgress(message jetstream.Msg) (stop func()) {
	done := make(chan struct{})
	var signaller sync.WaitGroup
	signaller.Go(func() {
		for beats := time.Tick(s.client.beat()); ; {
			select {
			case <-beats:
				_ = message.InProgress()
			case <-done:
				return
			}
		}
	})
	return func() { close(done); signaller.Wait() }
}

// attempt returns nil once the job has an answer on the server.
func (s *slot) attempt(ctx context.Context, t ticket, number uint64) error {
	b, file, err := s.fetch(ctx, t)
	if err != nil {
		return err
	}
	start := time.Now()
	var a answer
	if number > maxAttempts {
		err = errors.New("its workers were lost, or could not store the result; see their logs")
	} else {
		a.Result, err = s.do(ctx, t, file)
	}
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case input.Is(err): // another attempt would end the same way
		a = answer{Failure: err.Error(), BadInput: true}
	case err != nil && number < maxAttempts:
		return err
	case err != nil:
		a = answer{Failure: fmt.Sprintf("set aside after %d attempts: %v", maxAttempts, err)}
	}
	if err := s.store(ctx, b, t, a); err != nil {
		return err
	}
	if a.Failure != "" {
		s.client.logf("%s: %s", t.Path, a.Failure)
	} else if s.Done != nil {
		s.Done(t.Path, time.Since(start))
	}
	return nil
}

// fetch downloads the job's file, and its run's order unless that is at hand.
func (s *slot) fetch(ctx context.Context, t ticket) (b bucket, file []byte, err error) {
	stale := false
	err = s.client.persist(ctx, func(ctx context.Context) (err error) {
		b, file, err = s.download(ctx, t)
		if stale = errors.Is(err, errStale) || errors.Is(err, jetstream.ErrBucketNotFound) || errors.Is(err, jetstream.ErrObjectNotFound); stale {
			return nil
		}
		return err
	})
	if stale {
		err = errStale
	}
	return b, file, err
}

func (s *slot) download(ctx context.Context, t ticket) (b bucket, file []byte, err error) {
	if b, err = s.client.openBucket(ctx, t.Run); err != nil {
		return b, nil, err
	}
	if answered, err := b.has(ctx, t.answerObject()); answered || err != nil {
		return b, nil, cmp.Or(err, errStale)
	}
	if s.run != t.Run {
		data, err := b.get(ctx, orderObject)
		if err != nil {
			return b, nil, err
		}
		var o order
		if err := json.Unmarshal(data, &o); err != nil {
			return b, nil, err
		}
		s.run, s.order, s.work = t.Run, o, nil
	}
	file, err = b.get(ctx, t.inputObject())
	return b, file, err
}

func (s *slot) do(ctx context.Context, t ticket, file []byte) (_ []byte, err error) {
	if s.work == nil {
		if s.work, err = s.Prepare(s.order.Kind, s.order.Spec); err != nil {
			return nil, err
		}
	}
	opts := s.order.Read
	if t.Rewritten {
		opts = tsp.ReadOptions{}
	}
	in, err := tsp.Read(bytes.NewReader(file), t.Path, opts)
	if err != nil {
		return nil, err
	}
	if in.Hash() != t.Hash {
		return nil, input.Errorf("the file changed while it was being submitted")
	}
	return s.work.Do(ctx, in)
}

func (s *slot) store(ctx context.Context, b bucket, t ticket, a answer) error {
	data, err := encode(a)
	if err != nil {
		return err
	}
	first := true
	return s.client.persist(ctx, func(ctx context.Context) error {
		// Another worker's answer is left alone, as the submitter may be reading it.
		// After a failed upload, what is there may be a broken one of this worker's.
		if first {
			if answered, err := b.has(ctx, t.answerObject()); answered || err != nil {
				return err
			}
		}
		first = false
		return b.put(ctx, t.answerObject(), data)
	})
}
