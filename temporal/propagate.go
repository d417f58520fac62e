package temporal

import (
	"context"
	"math/bits"
)

// A pair is two intervals with i < j.
type pair struct{ i, j uint16 }

func newPair(i, j int) pair { return pair{uint16(min(i, j)), uint16(max(i, j))} }

// An outcome is how propagation or a search ended.
type outcome int

const (
	failed outcome = iota
	succeeded
	stopped
)

// A store holds the labels during a search, keeps them path consistent, and
// can undo its changes.
type store struct {
	n        int
	universe Relation
	table    *table
	labels   []Relation // n×n, with both directions, so that revising a pair reads two rows
	trail    []change

	// The pairs whose change is still to be passed on. Small labels go first,
	// since they prune the most and so find a failure soonest.
	queue    [basicCount + 1][]pair // by the size of the label when it was queued
	nonEmpty uint32                 // a bit for each list of queue
	queued   []bool                 // a pair can be in several lists, and is revised once

	conflict  [3]pair // the triangle in which propagation last failed
	revisions int
}

type change struct {
	pair
	old Relation
}

// newStore queues the labels of net, narrowed to universe.
// It returns false if one of them is empty.
func newStore(net *Network, universe Relation) (*store, bool) {
	n := net.Len()
	s := &store{
		n: n, universe: universe, table: compositions(),
		labels: make([]Relation, n*n), queued: make([]bool, n*n), trail: make([]change, 0, n*n),
	}
	for j := range n {
		for i := range j + 1 {
			r := net.Label(i, j) & universe
			if r == 0 {
				return s, false
			}
			s.put(i, j, r)
			if i != j && r != universe {
				s.enqueue(newPair(i, j), r)
			}
		}
	}
	return s, true
}

func (s *store) index(p pair) int { return int(p.i)*s.n + int(p.j) }

func (s *store) label(p pair) Relation { return s.labels[s.index(p)] }

func (s *store) at(i, j int) Relation { return s.labels[i*s.n+j] }

func (s *store) put(i, j int, r Relation) {
	s.labels[i*s.n+j] = r
	s.labels[j*s.n+i] = r.Converse()
}

// narrow replaces the label of i to j by r, a subset of it that is not empty.
func (s *store) narrow(i, j int, r Relation) {
	p := newPair(i, j)
	s.trail = append(s.trail, change{p, s.label(p)})
	s.put(i, j, r)
	s.enqueue(p, r)
}

// undo restores the labels to what they were when the trail had this length.
func (s *store) undo(length int) {
	for k := len(s.trail) - 1; k >= length; k-- {
		c := s.trail[k]
		s.put(int(c.i), int(c.j), c.old)
	}
	s.trail = s.trail[:length]
}

func (s *store) enqueue(p pair, label Relation) {
	size := label.Len()
	s.queue[size] = append(s.queue[size], p)
	s.nonEmpty |= 1 << size
	s.queued[s.index(p)] = true
}

func (s *store) dequeue() (pair, bool) {
	for s.nonEmpty != 0 {
		size := bits.TrailingZeros32(s.nonEmpty)
		list := s.queue[size]
		p := list[len(list)-1]
		s.queue[size] = list[:len(list)-1]
		if len(list) == 1 {
			s.nonEmpty &^= 1 << size
		}
		if queued := &s.queued[s.index(p)]; *queued {
			*queued = false
			return p, true
		}
	}
	return pair{}, false
}

func (s *store) clearQueue() {
	for size, list := range &s.queue {
		for _, p := range list {
			s.queued[s.index(p)] = false
		}
		s.queue[size] = list[:0]
	}
	s.nonEmpty = 0
}

// impose narrows the label of p to r and propagates.
func (s *store) impose(ctx context.Context, p pair, r Relation) outcome {
	s.narrow(int(p.i), int(p.j), r)
	return s.propagate(ctx)
}

// propagate enforces path consistency.
func (s *store) propagate(ctx context.Context) outcome {
	const revisionsPerPoll = 256
	for {
		p, ok := s.dequeue()
		if !ok {
			return succeeded
		}
		if s.revisions%revisionsPerPoll == 0 && ctx.Err() != nil {
			return stopped
		}
		s.revisions++
		if i, j := int(p.i), int(p.j); !s.revise(i, j) || !s.revise(j, i) {
			s.clearQueue()
			return failed
		}
	}
}

// revise narrows the label of i to every k by the path through j.
// It returns false if one would become empty.
func (s *store) revise(i, j int) bool {
	fromI, fromJ := s.labels[i*s.n:][:s.n], s.labels[j*s.n:][:s.n]
	compose := s.table.from(fromI[j])
	for k := 0; ; k++ {
		var r Relation
		if k, r = compose.nextCut(fromI, fromJ, k); k == s.n {
			return true
		}
		if r == 0 {
			s.conflict = [3]pair{newPair(i, j), newPair(j, k), newPair(i, k)}
			return false
		}
		s.narrow(i, k, r)
	}
}

// nextCut returns the first position from k on where composing with via narrows
// the target, and what is left there. It returns len(targets) if there is none.
//
// Most of the time of a search is spent here. The loop stands apart from revise
// because, without a call in it, it keeps all its values in registers.
func (c composer) nextCut(targets, via []Relation, k int) (int, Relation) {
	via = via[:len(targets)]
	for ; uint(k) < uint(len(targets)); k++ {
		if r := targets[k] & c.with(via[k]); r != targets[k] {
			return k, r
		}
	}
	return len(targets), 0
}
