package queue

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/nats-io/nats.go/jetstream"
)

// bucket is a run's object store.
type bucket struct {
	client *Client
	store  jetstream.ObjectStore
}

func (c *Client) openBucket(ctx context.Context, run string) (bucket, error) {
	store, err := c.js.ObjectStore(ctx, bucketName(run))
	return bucket{c, store}, err
}

func (c *Client) createBucket(ctx context.Context, run string) (bucket, error) {
	room, err := c.reservation(ctx, bucketRoom)
	if err != nil {
		return bucket{}, err
	}
	store, err := c.js.CreateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: bucketName(run), MaxBytes: room})
	return bucket{c, store}, err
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
	t := startTransfer(ctx, b.client.stallTimeout())
	defer t.end()
	object, err := b.open(t, name)
	if err != nil {
		return nil, t.explain(err)
	}
	info, err := object.Info()
	if err != nil {
		return nil, err
	}
	data, err := t.readAll(object)
	if errors.Is(err, jetstream.ErrDigestMismatch) || errors.Is(err, errStalled) && b.lacksChunks(ctx, info) {
		return nil, cmp.Or(b.store.Delete(ctx, name), error(jetstream.ErrObjectNotFound))
	}
	return data, err
}

// open starts a download. The server's answer can queue behind the object's own chunks, so these are progress meanwhile.
func (b bucket) open(t transfer, name string) (jetstream.ObjectResult, error) {
	waiting, opened := context.WithCancel(t)
	defer opened()
	go t.follow(waiting, func() uint64 { return b.client.conn.Stats().InBytes }, uint64(b.chunk()))
	return b.store.Get(t, name)
}

func (b bucket) chunk() int64 {
	const usual = 128 << 10
	return min(usual, b.client.conn.MaxPayload())
}

// lacksChunks tells a lost object from a bad link: both make a download stall.
// The names are those of the object store's specification, ADR-20.
func (b bucket) lacksChunks(ctx context.Context, object *jetstream.ObjectInfo) bool {
	stream, err := b.client.js.Stream(ctx, "OBJ_"+object.Bucket)
	if err != nil {
		return false
	}
	chunks := fmt.Sprintf("$O.%s.C.%s", object.Bucket, object.NUID)
	info, err := stream.Info(ctx, jetstream.WithSubjectFilter(chunks))
	return err == nil && info.State.Subjects[chunks] < uint64(object.Chunks)
}

func (b bucket) put(ctx context.Context, name string, data []byte) error {
	t := startTransfer(ctx, b.client.stallTimeout())
	defer t.end()
	meta := jetstream.ObjectMeta{Name: name, Opts: &jetstream.ObjectMetaOptions{ChunkSize: uint32(b.chunk())}}
	_, err := b.store.Put(t, meta, upload{t, b.client.conn, bytes.NewReader(data)})
	if err != nil {
		// The object may be listed without its content. If this fails too, get finds out.
		_ = b.store.Delete(ctx, name)
	}
	return t.explain(err)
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
