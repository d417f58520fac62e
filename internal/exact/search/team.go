package search

import (
	"math"
	"sync"
	"sync/atomic"

	"github.com/nocross-solver/nocross/internal/exact/engine"
)

// Search shares one tree among workers. A busy worker hands its shallowest open branch, the
// largest it has, to any that is idle.
type Search struct {
	workers []*worker
	limit   int64
	hungry  atomic.Int32 // idle workers less waiting tasks
	cut     atomic.Bool  // some node went unexplored

	mu      sync.Mutex
	changed sync.Cond
	tasks   []task
	busy    int
}

// task is a subtree: a copy of its parent's state, and the decision that leads into it.
type task struct {
	state    []uint64
	decision Decision
	bound    int64
}

// New prepares to search below an engine that is at its fixpoint at depth 0.
// The tree gets at most limit nodes with its root, give or take one for each further thread.
func New(e *engine.Engine, newBrancher func(*engine.Engine) Brancher, threads int, limit int64) *Search {
	s := &Search{limit: limit, busy: 1}
	s.changed.L = &s.mu
	first := &worker{Engine: e, brancher: newBrancher(e), team: s, floor: e.Bound()}
	s.workers = []*worker{first}
	for range threads - 1 {
		s.workers = append(s.workers, &worker{Engine: e.Fork(), brancher: first.brancher.Fork(), team: s, floor: math.MaxInt64})
	}
	s.hungry.Store(int32(threads - 1))
	return s
}

// Run searches until the tree is done, the limit is met or the solve is stopped. It leaves
// the best tour and bound in the engine's shared state.
func (s *Search) Run() {
	var helpers sync.WaitGroup
	for _, w := range s.workers[1:] {
		helpers.Go(func() { s.serve(w) })
	}
	first := s.workers[0]
	first.Push()
	first.branch(true)
	first.Pop()
	s.finish(first)
	s.serve(first)
	helpers.Wait()
}

// Nodes returns the number of nodes visited below the root. It may be called during Run.
func (s *Search) Nodes() (total int64) {
	for _, w := range s.workers {
		total += w.nodes.Load()
	}
	return total
}

// admit counts a node, or reports that the search is over. It also feeds idle workers.
func (s *Search) admit(w *worker) bool {
	if w.Stopped() || s.limit < math.MaxInt64 && 1+s.Nodes() >= s.limit {
		s.cut.Store(true)
		return false
	}
	w.nodes.Add(1)
	if s.hungry.Load() > 0 {
		s.donate(w)
	}
	return true
}

// donate gives away a branch. The newest frame is left alone: its state is not yet on the trail.
func (s *Search) donate(w *worker) {
	for i := range len(w.frames) - 1 {
		if f := &w.frames[i]; f.open {
			f.open = false
			t := task{state: w.Snapshot(i + 1), decision: f.other, bound: f.bound}
			s.mu.Lock()
			s.tasks = append(s.tasks, t)
			s.hungry.Add(-1)
			s.mu.Unlock()
			s.changed.Signal()
			return
		}
	}
}

func (s *Search) serve(w *worker) {
	for {
		t, ok := s.take(w)
		if !ok {
			return
		}
		w.Push()
		w.Restore(t.state)
		t.decision.Apply(w.Store)
		if s.admit(w) && w.Propagate() {
			w.branch(true)
		}
		w.Pop()
		s.finish(w)
	}
}

// take waits for a task, and reports false once none can come.
func (s *Search) take(w *worker) (task, bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for len(s.tasks) == 0 {
		if s.busy == 0 {
			return task{}, false
		}
		s.changed.Wait()
	}
	t := s.tasks[0]
	s.tasks, w.floor = s.tasks[1:], t.bound
	s.busy++
	return t, true
}

func (s *Search) finish(w *worker) {
	s.raise(w, math.MaxInt64)
	s.mu.Lock()
	s.busy--
	s.hungry.Add(1)
	s.mu.Unlock()
	s.changed.Broadcast()
}

// raise records a worker's new floor, and publishes the lowest of all. After a cut, floors
// no longer cover the unexplored nodes, so the last one published stands.
func (s *Search) raise(w *worker, floor int64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.cut.Load() {
		return
	}
	w.floor = floor
	for _, other := range s.workers {
		floor = min(floor, other.floor)
	}
	for _, t := range s.tasks {
		floor = min(floor, t.bound)
	}
	w.Prove(floor)
}
