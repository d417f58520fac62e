// Package search is branch and bound, on one worker or several.
//
// Under a cheap bound it is depth-first, as going back up the trail costs next to nothing. Under one that
// can be resumed it is best-first with dives, so that the bound on all tours rises while it runs.
package search

import (
	"sync/atomic"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
)

// A Brancher chooses how one worker splits its nodes.
type Brancher interface {
	// Choose returns the side to try first, or false if the domains hold just one tour.
	Choose(e *engine.Engine) (engine.Decision, bool)
	// Learn is told whether a decision survived propagation.
	Learn(e *engine.Engine, d engine.Decision, survived bool)
	// Fork returns the brancher for another worker.
	Fork() Brancher
}

// worker explores subtrees with an engine of its own.
type worker struct {
	_ engine.Padding
	*engine.Engine
	brancher  Brancher
	resumable engine.Resumable // the bound, if it is
	team      *Search
	frames    []frame // frames[i] was made at depth i+1

	nodes      atomic.Int64
	lowerBound int64 // a bound on all that the worker still has to do; guarded by the team's lock
	_          engine.Padding
}

// frame is a choice on the current path.
type frame struct {
	other engine.Decision
	open  bool // nobody has taken up the other side yet
	bound int64
	start engine.WarmStart
}

// visit explores the subtree under a decision. It is the worker's last if nothing else is left to it.
func (w *worker) visit(d engine.Decision, last bool) {
	if !w.team.admit(w) {
		return
	}
	w.Push()
	w.enter(d, last)
	w.Pop()
}

func (w *worker) enter(d engine.Decision, last bool) {
	d.Apply(w.Store)
	survived := w.Propagate()
	w.brancher.Learn(w.Engine, d, survived)
	if survived {
		w.branch(last)
	}
}

// branch explores the subtree of a node that is at its fixpoint.
func (w *worker) branch(last bool) {
	if last {
		w.team.raise(w, w.NodeBound())
	}
	d, ok := w.brancher.Choose(w.Engine)
	if !ok {
		w.Offer(solution(w.Store))
		return
	}
	f := frame{other: d.Opposite(), open: true, bound: w.NodeBound()}
	if w.resumable != nil {
		f.start = w.resumable.Save()
		if last && w.team.hasRoom() {
			w.postpone(d, f)
			return
		}
	}
	top := len(w.frames)
	w.frames = append(w.frames, f)
	w.visit(d, false)
	if w.frames[top].open && w.NodeBound() < w.Cutoff() {
		w.frames[top].open = false
		w.resume(f.start)
		w.visit(f.other, last)
	}
	w.frames = w.frames[:top]
}

// diveShare is how far into the gap a node may lie and still be dived from. Diving finds tours.
const diveShare = 0.3

// postpone queues the second side of a choice, and the first too unless this node is among the best.
func (w *worker) postpone(first engine.Decision, f frame) {
	parent := w.Changes(w.Depth())
	w.Spend(20 * (w.N + len(parent)))
	w.team.put(&node{parent: parent, start: f.start, decision: f.other, bound: f.bound})
	if lowerBound := w.LowerBound(); float64(f.bound-lowerBound) > diveShare*float64(w.Cutoff()-lowerBound) {
		w.team.put(&node{parent: parent, start: f.start, decision: first, bound: f.bound})
		return
	}
	w.frames = append(w.frames, frame{})
	w.visit(first, true)
	w.frames = w.frames[:len(w.frames)-1]
}

// takeUp explores the subtree of a node from the queue.
func (w *worker) takeUp(n *node) {
	if n.bound >= w.Cutoff() || !w.team.admit(w) {
		return
	}
	w.Push()
	w.Redo(n.parent)
	w.resume(n.start)
	w.enter(n.decision, true)
	w.Pop()
}

func (w *worker) resume(start engine.WarmStart) {
	if start != nil {
		start.Resume(w.Relaxation())
	}
}

// solution returns the tour of a store in which no edge is open.
func solution(s *engine.Store) []int32 {
	links, start := graph.NewLinks(s.N), int32(s.N)
	for w := range int32(s.Words()) {
		for set := s.Must(w); set != 0; set &= set - 1 {
			if arc := s.Arcs[engine.Lowest(w, set)]; arc.Tail < arc.Head {
				links.Join(arc.Tail, arc.Head)
				start = min(start, arc.Tail)
			}
		}
	}
	return links.AppendWalk(nil, start)
}
