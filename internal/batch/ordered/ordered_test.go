package ordered

import (
	"context"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
)

// counting returns a channel of 0 to n-1.
func counting(n int) <-chan int {
	items := make(chan int, n)
	for i := range n {
		items <- i
	}
	close(items)
	return items
}

func TestASlowItemHoldsUpOnlySoMuch(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const n, workers = 2000, 3
		var started atomic.Int64
		release := make(chan struct{})
		go func() {
			synctest.Wait()
			if got := started.Load(); got < lead || got > lead*workers+1 {
				t.Errorf("%d items were started while the first was awaited", got)
			}
			close(release)
		}()
		got := slices.Collect(Map(t.Context(), counting(n), workers, func(_ context.Context, i int) int {
			if started.Add(1); i == 0 {
				<-release
			}
			return i
		}))
		if len(got) != n || !slices.IsSorted(got) {
			t.Errorf("got %d results, in order: %v", len(got), slices.IsSorted(got))
		}
	})
}

func TestWhatWasStartedIsYieldedAfterTheEnd(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	got := slices.Collect(Map(ctx, counting(100), 1, func(_ context.Context, i int) int {
		if i == 2 {
			cancel()
		}
		return i
	}))
	if !slices.Equal(got, []int{0, 1, 2}) {
		t.Errorf("got %v", got)
	}
}

func TestBreakingOffStopsTheWorkers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { // which fails if a goroutine is left
		for i := range Map(t.Context(), counting(100), 4, func(ctx context.Context, i int) int {
			if i > 0 {
				<-ctx.Done()
			}
			return i
		}) {
			if i != 0 {
				t.Errorf("the first result is %d", i)
			}
			break
		}
	})
}
