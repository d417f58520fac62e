package solve

import (
	"sync"
	"time"
)

const progressInterval = 100 * time.Millisecond

// reporter makes the calls of Options.Progress, one at a time. Its zero value makes none.
type reporter struct {
	callback func(Progress)
	snapshot func() Progress

	mu    sync.Mutex
	timer *time.Timer // nil unless started and not yet stopped
}

func (r *reporter) start(callback func(Progress), snapshot func() Progress) {
	if callback == nil {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.callback, r.snapshot = callback, snapshot
	r.timer = time.AfterFunc(progressInterval, r.report)
}

func (r *reporter) report() {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.timer != nil {
		r.callback(r.snapshot())
		r.timer.Reset(progressInterval)
	}
}

// stop waits for a call in progress. No other follows.
func (r *reporter) stop() {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.timer != nil {
		r.timer.Stop()
		r.timer = nil
	}
}
