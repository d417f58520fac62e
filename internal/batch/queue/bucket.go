package queue

import (
	"cmp"
	"context"
	"errors"
	"io"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// bucket is a run's object store.
type bucket struct {
	store   jetstream.ObjectStore
	timeout time.Duration // for the transfer of one object
}

func (c *Client) openBucket(ctx context.Context, run string) (bucket, error) {
	store, err := c.js.ObjectStore(ctx, bucketName(run))
	return bucket{store, c.transferTimeout()}, err
}

func (b bucket) has(ctx context.Context, name string) (bool, error) {
	_, err := b.store.GetInfo(ctx, name)
	if errors.Is(err, jetstream.ErrObjectNotFound) {
		return false, nil
	}
	return err == nil, err
}

// get deletes an object whose content the server has lost, as after a crash or on a full disk,
// and reports it as not found, so that it is made again.
func (b bucket) get(ctx context.Context, name string) ([]byte, error) {
	transfer, cancel := context.WithTimeout(ctx, b.timeout)
	defer cancel()
	object, err := b.store.Get(transfer, name)
	if err != nil {
		return nil, err
	}
	data, err := readAll(transfer, object)
	stalled := errors.Is(err, context.DeadlineExceeded) || errors.Is(err, nats.ErrTimeout)
	if ctx.Err() == nil && (stalled || errors.Is(err, jetstream.ErrDigestMismatch)) {
		return nil, cmp.Or(b.store.Delete(ctx, name), error(jetstream.ErrObjectNotFound))
	}
	return data, err
}

// readAll returns as soon as ctx ends. The object itself would wait for its deadline.
func readAll(ctx context.Context, object io.ReadCloser) ([]byte, error) {
	var data []byte
	read := make(chan error, 1)
	go func() {
		defer object.Close()
		var err error
		data, err = io.ReadAll(object)
		read <- err
	}()
	select {
	case err := <-read:
		return data, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (b bucket) put(ctx context.Context, name string, data []byte) error {
	ctx, cancel := context.WithTimeout(ctx, b.timeout)
	defer cancel()
	_, err := b.store.PutBytes(ctx, name, data)
	if err != nil {
		// The object may be listed without its content. If this fails too, get finds out.
		_ = b.store.Delete(ctx, name)
	}
	return err
}

// forget deletes a job's objects.
func (b bucket) forget(ctx context.Context, t ticket) error {
	for _, name := range []string{t.inputObject(), t.answerObject()} {
		if err := b.store.Delete(ctx, name); err != nil && !errors.Is(err, jetstream.ErrObjectNotFound) {
			return err
		}
	}
	return nil
}
