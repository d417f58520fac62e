package graph

import (
	"iter"
	"sync"

	"github.com/nocross-solver/nocross/internal/kdtree"
	"github.com/nocross-solver/nocross/internal/work"
)

// minSearched is the size below which a scan of the matrix beats a search of the tree.
const minSearched = 400

// space builds its tree when that is first needed.
type space struct {
	*kdtree.Space
	once sync.Once
	tree *kdtree.Tree
}

// Spatial reports whether a [Scanner] finds light edges without looking at all the others.
func (p *Problem) Spatial() bool {
	return p.space != nil && (p.N >= minSearched || p.Plain().matrix == nil)
}

// Scanner finds the light edges at a node, among all those of a problem. An edge from a to b
// weighs its cost in fixed point, plus the potential of b. Each goroutine needs its own.
type Scanner struct {
	problem *Problem
	weights kdtree.Weights
	meter   *work.Meter
	search  *kdtree.Search // nil unless the problem is spatial
	groups  []int32
	row     []int64

	// The present query.
	from    int32
	limit   int64
	visit   func(b int32, weight int64) int64
	reached func(b int32) int64 // s.reach, which is allocated only once
}

// NewScanner returns a scanner that reads the given potentials, or none if they are nil.
func NewScanner(p *Problem, w kdtree.Weights, m *work.Meter) *Scanner {
	if w.Potentials == nil {
		w.Potentials = make([]int64, p.N)
	}
	s := &Scanner{problem: p, weights: w, meter: m}
	if p.Spatial() {
		p.space.once.Do(func() { p.space.tree = kdtree.New(p.space.Space, m) })
		s.search, s.reached = kdtree.NewSearch(p.space.tree, w, m), s.reach
	}
	return s
}

// Bar hides a from all later queries. It overwrites a's potential.
func (s *Scanner) Bar(a int32) {
	s.weights.Potentials[a] = kdtree.Barred
	if s.search != nil {
		s.search.Update(a)
	}
}

// Group makes later queries skip the nodes with the same number as the one that they start from.
func (s *Scanner) Group(groups []int32) {
	s.groups = groups
	if s.search != nil {
		s.search.Group(groups)
	}
}

// From visits each edge from a that weighs less than limit. visit returns the limit from then on.
func (s *Scanner) From(a int32, limit int64, visit func(b int32, weight int64) int64) {
	p := s.problem
	s.from, s.limit, s.visit = a, min(limit, kdtree.Barred), visit
	if s.search == nil || a == p.hub {
		s.scan()
		return
	}
	// Only these edges can cost less than their length and the penalty.
	if p.hub >= 0 {
		s.offer(p.hub, p.Cost(a, p.hub))
	}
	for _, e := range p.Plain().marks.at(a) {
		if e.mark == Required && e.node != p.hub {
			s.offer(e.node, p.Cost(a, e.node))
		}
	}
	s.search.From(a, s.limitInSpace(), s.reached)
}

// limitInSpace takes the penalty off the limit, as the tree knows nothing of it.
func (s *Scanner) limitInSpace() int64 { return s.limit - s.weights.Of(s.problem.Penalty, 0) }

func (s *Scanner) reach(b int32) int64 {
	if p := s.problem; b != p.hub && p.Plain().Mark(s.from, b) != Required {
		s.offer(b, p.Cost(s.from, b))
	}
	return s.limitInSpace()
}

// scan starts just after the node itself, so that nodes with equal edges do not all pick the same.
func (s *Scanner) scan() {
	s.row = s.problem.RowIn(s.row, s.from)
	s.meter.Spend(s.problem.RowWork())
	for _, part := range [2][2]int{{int(s.from) + 1, len(s.row)}, {0, int(s.from)}} {
		for b := part[0]; b < part[1]; b++ {
			if s.weights.Of(s.row[b], s.weights.Potentials[b]) < s.limit {
				s.offer(int32(b), s.row[b])
			}
		}
	}
}

// CostWork returns the work of getting a cost and testing it.
func (p *Problem) CostWork() int {
	if p.matrix == nil {
		return 10
	}
	return 3
}

// RowWork returns the work of getting a row and reading it once.
func (p *Problem) RowWork() int {
	if p.Plain().matrix == nil {
		return 8 * p.N
	}
	return 3 * p.N / 2
}

func (s *Scanner) offer(b int32, cost int64) {
	if w := s.weights.Of(cost, s.weights.Potentials[b]); w < s.limit && (s.groups == nil || s.groups[b] != s.groups[s.from]) {
		s.limit = min(s.visit(b, w), kdtree.Barred)
	}
}

// Underpriced yields once each edge that is not forbidden, and whose cost times 2^shift is below
// y[a] + y[b], with the amount by which it is. The potentials must lie within ±2^60. The list is
// complete unless the meter has been stopped.
func (p *Problem) Underpriced(y []int64, shift int, m *work.Meter) iter.Seq2[Ends, int64] {
	return func(yield func(Ends, int64) bool) {
		potentials := make([]int64, p.N)
		for a := range potentials {
			potentials[a] = -y[a]
		}
		s, more := NewScanner(p, kdtree.Weights{Shift: shift, Potentials: potentials}, m), true
		visit := func(b int32, weight int64) int64 {
			a := s.from
			if a < b && p.Mark(a, b) != Forbidden {
				if more = yield(Ends{a, b}, y[a]-weight); !more {
					return -kdtree.Barred
				}
			}
			return y[a]
		}
		for a := int32(0); int(a) < p.N && more && !m.Stopped(); a++ {
			s.From(a, y[a], visit)
		}
	}
}
