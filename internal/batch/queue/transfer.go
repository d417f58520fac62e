package queue

import (
	"bytes"
	"context"
	"errors"
	"io"
	"time"

	"github.com/nats-io/nats.go"
)

var errStalled = errors.New("a transfer has stalled")

// transfer is the context of an upload or download. It may take any time, so long as it moves.
type transfer struct {
	context.Context
	cancel   context.CancelCauseFunc
	patience time.Duration
	watchdog *time.Timer
}

func startTransfer(ctx context.Context, patience time.Duration) transfer {
	ctx, cancel := context.WithCancelCause(ctx)
	return transfer{ctx, cancel, patience, time.AfterFunc(patience, func() { cancel(errStalled) })}
}

// Deadline is always some way ahead. NATS gives a context without one five seconds in all,
// and a read that is blocked notices the end of its context only at the deadline.
func (t transfer) Deadline() (time.Time, bool) { return time.Now().Add(2 * t.patience), true }

func (t transfer) moved() { t.watchdog.Reset(t.patience) }

// follow counts it as progress whenever some count of bytes has grown by a chunk, until the context ends.
func (t transfer) follow(ctx context.Context, received func() uint64, chunk uint64) {
	ticks := time.NewTicker(t.patience / 4)
	defer ticks.Stop()
	for seen := received(); ; {
		select {
		case <-ctx.Done():
			return
		case <-ticks.C:
		}
		if now := received(); now-seen >= chunk {
			seen = now
			t.moved()
		}
	}
}

func (t transfer) end() {
	t.watchdog.Stop()
	t.cancel(nil)
}

// explain replaces an error by what ended the transfer, if anything has.
func (t transfer) explain(err error) error {
	if err != nil && t.Err() != nil {
		return context.Cause(t)
	}
	return err
}

// readAll returns as soon as the transfer ends. The object itself would wait for its deadline.
func (t transfer) readAll(object io.ReadCloser) ([]byte, error) {
	var data []byte
	read := make(chan error, 1)
	go func() {
		defer object.Close()
		var err error
		data, err = io.ReadAll(download{t, object})
		read <- err
	}()
	select {
	case err := <-read:
		return data, t.explain(err)
	case <-t.Done():
		return nil, context.Cause(t)
	}
}

// download counts each piece that arrives as progress.
type download struct {
	transfer transfer
	object   io.Reader
}

func (d download) Read(p []byte) (int, error) {
	n, err := d.object.Read(p)
	if n > 0 {
		d.transfer.moved()
	}
	return n, err
}

// upload gives out a chunk once the server has the one before. Progress is then real, and not
// the filling of a buffer in which a worker's signals would wait behind the whole object.
type upload struct {
	transfer transfer
	conn     *nats.Conn
	data     *bytes.Reader
}

func (u upload) Read(p []byte) (int, error) {
	if left := int64(u.data.Len()); 0 < left && left < u.data.Size() {
		if err := u.conn.FlushWithContext(u.transfer); err != nil {
			return 0, err
		}
		u.transfer.moved()
	}
	return u.data.Read(p)
}
