// Package ordered works through a stream on several goroutines, and keeps its order.
package ordered

import (
	"context"
	"iter"
	"sync"
)

// lead is how many results each worker may finish ahead of the oldest one that is still awaited.
// It bounds the memory, and lets the others go on beside one slow item.
const lead = 128

// Map yields do(item) for each item of the channel, in its order. Once ctx ends it starts no more,
// but yields what was started. If the caller breaks off, the context that do was given ends, and
// Map waits for the calls in progress.
func Map[T, R any](ctx context.Context, items <-chan T, workers int, do func(context.Context, T) R) iter.Seq[R] {
	return func(yield func(R) bool) {
		var running sync.WaitGroup
		defer running.Wait()
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()

		// A worker takes an item and its place in the queue in one turn.
		turn := make(chan struct{}, 1) // a lock that testing/synctest can see a goroutine wait for
		places := make(chan chan R, lead*workers)
		take := func() (item T, place chan R, ok bool) {
			turn <- struct{}{}
			defer func() { <-turn }()
			select {
			case item, ok = <-items:
			case <-ctx.Done():
			}
			if !ok || ctx.Err() != nil {
				return item, nil, false
			}
			place = make(chan R, 1)
			select {
			case places <- place:
				return item, place, true
			case <-ctx.Done():
				return item, nil, false
			}
		}
		for range workers {
			running.Go(func() {
				for item, place, ok := take(); ok; item, place, ok = take() {
					place <- do(ctx, item)
				}
			})
		}
		go func() {
			running.Wait()
			close(places)
		}()
		for place := range places {
			if !yield(<-place) {
				return
			}
		}
	}
}
