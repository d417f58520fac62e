package work

import (
	"sync"
	"sync/atomic"
)

// Crew counts the threads of a solve that have nothing to do, so that a busy one can hand them a task.
// Its zero value has none.
type Crew struct {
	idle  atomic.Int32
	tasks sync.WaitGroup
}

// Rest adds to the idle threads, or with a negative number takes from them.
func (c *Crew) Rest(threads int) { c.idle.Add(int32(threads)) }

// Idle reports whether a thread is to spare.
func (c *Crew) Idle() bool { return c.idle.Load() > 0 }

// Wait returns once all tasks have ended.
func (c *Crew) Wait() { c.tasks.Wait() }

// Errand runs one task at a time on an idle thread, with a meter of its own.
type Errand struct {
	meter *Meter
	busy  atomic.Bool
	done  sync.WaitGroup
}

// Start starts a task as a call of the named part, unless no thread is idle or the last task still runs.
func (e *Errand) Start(c *Crew, l *Ledger, part string, task func(*Meter)) bool {
	if e.Busy() {
		return false
	}
	if c.idle.Add(-1) < 0 {
		c.Rest(1)
		return false
	}
	if e.meter == nil {
		e.meter = l.Meter(part)
		e.meter.current.Calls, e.meter.current = 0, &Part{} // which is in no list, and takes the time between tasks
	}
	e.busy.Store(true)
	e.done.Add(1)
	c.tasks.Go(func() {
		between := e.meter.Enter(e.meter.Part(part))
		task(e.meter)
		e.meter.Leave(between)
		e.busy.Store(false)
		c.Rest(1)
		e.done.Done()
	})
	return true
}

// Busy reports whether a task is running. If not, all that the last one did can be read.
func (e *Errand) Busy() bool { return e.busy.Load() }

// Wait returns once no task is running.
func (e *Errand) Wait() { e.done.Wait() }
