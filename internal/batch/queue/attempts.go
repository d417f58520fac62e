package queue

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/nats-io/nats.go/jetstream"
)

// attempts counts how often a queued job has been tried. The server's count of deliveries will not
// do, since it takes in those that a worker handed back when it was stopped.
//
// The count is the description of an empty object in the run's bucket. Where there is none the
// count is 1, so a job that succeeds at once costs no request. A worker that is being stopped
// must still keep the count, so each method outlasts its context, by NATS's own timeout at most.
type attempts struct {
	client   *Client
	ticket   ticket
	delivery *jetstream.MsgMetadata
}

// object differs for a job that is queued anew, which so starts afresh.
func (a attempts) object() string {
	return fmt.Sprintf("attempts/%s/%d", a.ticket.Hash, a.delivery.Sequence.Stream)
}

// begin counts one more attempt, and returns its number. If the count cannot be kept, as on a
// full server, the deliveries stand in for it, so that no job goes round for ever.
func (a attempts) begin(ctx context.Context) uint64 {
	if a.delivery.NumDelivered == 1 {
		return 1
	}
	ctx = context.WithoutCancel(ctx)
	made, err := a.read(ctx)
	if err != nil || a.write(ctx, made+1) != nil {
		return a.delivery.NumDelivered
	}
	return made + 1
}

// takeBack undoes the begin that returned this number.
func (a attempts) takeBack(ctx context.Context, number uint64) {
	_ = a.write(context.WithoutCancel(ctx), number-1) // at worst the attempt counts, as a lost worker's does
}

func (a attempts) read(ctx context.Context) (uint64, error) {
	b, err := a.client.openBucket(ctx, a.ticket.Run)
	if err != nil {
		return 0, err
	}
	info, err := b.store.GetInfo(ctx, a.object())
	if errors.Is(err, jetstream.ErrObjectNotFound) {
		return 1, nil
	} else if err != nil {
		return 0, err
	}
	return strconv.ParseUint(info.Description, 10, 64)
}

func (a attempts) write(ctx context.Context, count uint64) error {
	b, err := a.client.openBucket(ctx, a.ticket.Run)
	if err == nil {
		_, err = b.store.Put(ctx, jetstream.ObjectMeta{Name: a.object(), Description: strconv.FormatUint(count, 10)}, nil)
	}
	return err
}
