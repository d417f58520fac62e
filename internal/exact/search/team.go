package search

import (
	"math"
	"sync"
	"sync/atomic"

	"github.com/nocross-solver/nocross/internal/exact/engine"
)

// MaxOpenBytes caps the memory of the open nodes. Beyond it the search dives, which needs next to none.
const MaxOpenBytes = 256 << 20

// Limits says how far a search may go.
type Limits struct {
	Threads int
	// Nodes is the most that the tree gets with its root, give or take one for each further thread.
	Nodes     int64
	OpenBytes int
}

// Search shares one tree among workers, through a queue of open nodes. A worker that searches
// depth-first hands its shallowest open branch, the largest it has, to any that is idle.
type Search struct {
	workers []*worker
	limits  Limits
	hungry  atomic.Int32 // idle workers less open nodes
	cut     atomic.Bool  // some node went unexplored

	mu      sync.Mutex
	changed sync.Cond
	open    queue
	made    int64
	bytes   int
	busy    int
}

// New prepares to search below an engine that is at its fixpoint at depth 0.
func New(e *engine.Engine, newBrancher func(*engine.Engine) Brancher, limits Limits) *Search {
	s := &Search{limits: limits, busy: 1}
	s.changed.L = &s.mu
	first := &worker{Engine: e, brancher: newBrancher(e), team: s, lowerBound: e.NodeBound()}
	s.workers = []*worker{first}
	for range limits.Threads - 1 {
		s.workers = append(s.workers, &worker{Engine: e.Fork(), brancher: first.brancher.Fork(), team: s, lowerBound: math.MaxInt64})
	}
	for _, w := range s.workers {
		w.resumable, _ = w.Relaxation().(engine.Resumable)
	}
	s.hungry.Store(int32(limits.Threads - 1))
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
	if w.Stopped() || s.limits.Nodes < math.MaxInt64 && 1+s.Nodes() >= s.limits.Nodes {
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
			s.put(&node{parent: w.Changes(i + 1), start: f.start, decision: f.other, bound: f.bound})
			return
		}
	}
}

func (s *Search) hasRoom() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.bytes < s.limits.OpenBytes
}

func (s *Search) put(n *node) {
	s.mu.Lock()
	s.made++
	n.number, s.bytes = s.made, s.bytes+n.bytes()
	s.open.push(n)
	s.hungry.Add(-1)
	s.mu.Unlock()
	s.changed.Signal()
}

func (s *Search) serve(w *worker) {
	for n := s.take(w); n != nil; n = s.take(w) {
		w.takeUp(n)
		s.finish(w)
	}
}

// take waits for the best open node, and returns nil once none can come.
func (s *Search) take(w *worker) *node {
	s.mu.Lock()
	defer s.mu.Unlock()
	for len(s.open) == 0 {
		if s.busy == 0 {
			return nil
		}
		s.changed.Wait()
	}
	n := s.open.pop()
	w.lowerBound, s.bytes = n.bound, s.bytes-n.bytes()
	s.busy++
	w.Crew.Rest(-1)
	return n
}

func (s *Search) finish(w *worker) {
	s.raise(w, math.MaxInt64)
	s.mu.Lock()
	s.busy--
	w.Crew.Rest(1)
	s.hungry.Add(1)
	s.mu.Unlock()
	s.changed.Broadcast()
}

// raise records a worker's new lower bound, and publishes the lowest of all. After a cut, bounds
// no longer cover the unexplored nodes, so the last one published stands.
func (s *Search) raise(w *worker, lowerBound int64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.cut.Load() {
		return
	}
	w.lowerBound = lowerBound
	for _, other := range s.workers {
		lowerBound = min(lowerBound, other.lowerBound)
	}
	if len(s.open) > 0 {
		lowerBound = min(lowerBound, s.open[0].bound)
	}
	w.Prove(lowerBound)
}
