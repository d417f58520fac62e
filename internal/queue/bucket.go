package queue

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// transferTimeout bounds the upload or download of one object.
const transferTimeout = time.Minute

// bucket is a run's object store.
type bucket struct{ store jetstream.ObjectStore }

func (b bucket) has(ctx context.Context, name string) (bool, error) {
	_, err := b.store.GetInfo(ctx, name)
	if errors.Is(err, jetstream.ErrObjectNotFound) {
		return false, nil
	}
	return err == nil, err
}

func (b bucket) get(ctx context.Context, name string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, transferTimeout)
	defer cancel()
	object, err := b.store.Get(ctx, name)
	if err != nil {
		return nil, err
	}
	// A read that waits for a lost chunk heeds only the deadline, so it is left behind when ctx ends.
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
	ctx, cancel := context.WithTimeout(ctx, transferTimeout)
	defer cancel()
	_, err := b.store.PutBytes(ctx, name, data)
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
