package queue

import (
	"cmp"
	"errors"
	"math"
	"sync"
	"time"
)

var errIdle = errors.New("no job has come")

// idleTimer runs only while none of a worker's slots has a job.
type idleTimer struct {
	timeout time.Duration
	timer   *time.Timer

	mu   sync.Mutex
	busy int
}

// startIdleTimer calls expire after timeout, or never if that is 0.
func startIdleTimer(timeout time.Duration, expire func()) *idleTimer {
	timeout = cmp.Or(timeout, math.MaxInt64)
	return &idleTimer{timeout: timeout, timer: time.AfterFunc(timeout, expire)}
}

func (t *idleTimer) suspend() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.busy++
	t.timer.Stop()
}

func (t *idleTimer) resume() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.busy--
	if t.busy == 0 {
		t.timer.Reset(t.timeout)
	}
}
