package temporal

import (
	"cmp"
	"context"
	"math"
)

const (
	// firstRestart is the number of failures before the search starts again with
	// what it has learned. It doubles each time, which keeps the search complete.
	firstRestart = 100
	// pickWindow is the most open pairs that one choice compares. Without a cap,
	// choosing would cost far more than propagating in a large, dense network.
	pickWindow = 4096
)

// A search looks for basic, path consistent labels, in two phases. It first
// splits each constrained pair until its label is in the split set. It then
// refines every label to a basic relation, backtracking as before.
//
// The second phase seldom fails, but it cannot be left out: path consistency
// does not decide Horn networks. Pairs on which it fails become suspects, which
// the first phase then takes all the way to a basic relation. Otherwise a small
// contradiction would be found anew under every split of the other pairs.
type search struct {
	*store
	split     *splitter
	looseness *weighting

	agenda    []pair // the constrained pairs; those still to be split come first
	progress         // on the current branch
	decisions []decision

	failures  []float32 // how often each pair was in a triangle that failed
	suspects  []pair
	suspected map[pair]bool
	nodes     int64

	// seen, unless nil, holds for each pair the basic relations to try last.
	seen []Relation
}

type progress struct {
	open   int // the number of pairs of the agenda still to be split
	cursor int // the labels before this index are basic; 0 in the first phase
}

// A decision narrowed a label to a part of it. Its alternative is the rest.
type decision struct {
	pair
	part Relation
	checkpoint
}

type checkpoint struct {
	progress
	trail int
}

// newSearch puts the constrained pairs of a store that is yet to propagate on the agenda.
func newSearch(st *store, split *splitter) *search {
	s := &search{store: st, split: split, looseness: looseness(), failures: make([]float32, len(st.labels))}
	for i, j := range pairs(s.n) {
		if s.at(i, j) != s.universe {
			s.agenda = append(s.agenda, newPair(i, j))
		}
	}
	s.open = len(s.agenda)
	return s
}

func (s *search) save() checkpoint { return checkpoint{s.progress, len(s.trail)} }

func (s *search) restore(c checkpoint) {
	s.undo(c.trail)
	s.progress = c.progress
}

// run searches from path consistent labels. If it succeeds, the labels are a scenario.
func (s *search) run(ctx context.Context) outcome {
	s.decisions = s.decisions[:0]
	failures, restartAt := 0, firstRestart
	for {
		p, part := s.choose()
		if part == 0 {
			return succeeded
		}
		s.nodes++
		s.decisions = append(s.decisions, decision{p, part, s.save()})
		result := s.impose(ctx, p, part)
		for ; result == failed && len(s.decisions) > 0; failures++ {
			s.blame()
			result = s.backtrack(ctx)
		}
		if result != succeeded {
			return result
		}
		if failures >= restartAt && len(s.decisions) > 0 {
			s.restore(s.decisions[0].checkpoint)
			s.decisions = s.decisions[:0]
			failures, restartAt = 0, 2*restartAt
		}
	}
}

// backtrack replaces the last decision by its alternative.
func (s *search) backtrack(ctx context.Context) outcome {
	d := s.decisions[len(s.decisions)-1]
	s.decisions = s.decisions[:len(s.decisions)-1]
	s.restore(d.checkpoint)
	return s.impose(ctx, d.pair, s.label(d.pair)&^d.part)
}

// blame counts the last failure against the pairs of its triangle.
func (s *search) blame() {
	for _, p := range s.conflict {
		s.failures[s.index(p)]++
		if s.cursor > 0 && !s.suspected[p] {
			if s.suspected == nil {
				s.suspected = map[pair]bool{}
			}
			s.suspected[p] = true
			s.suspects = append(s.suspects, p)
		}
	}
}

// choose returns a pair and the part of its label to try first.
// The part is empty if all labels are basic.
func (s *search) choose() (pair, Relation) {
	p, score := s.tightestOpen()
	if q, suspectScore := s.tightestSuspect(); suspectScore < score {
		return q, s.preferredBasic(q)
	}
	if score < noScore {
		return p, s.split.largestIn(s.label(p))
	}
	for ; s.cursor < len(s.labels); s.cursor++ {
		if !s.labels[s.cursor].isBasic() {
			p = newPair(s.cursor/s.n, s.cursor%s.n)
			return p, s.preferredBasic(p)
		}
	}
	return pair{}, 0
}

const noScore = math.MaxFloat32

// score is lowest for the pairs with tight labels and many failures.
func (s *search) score(p pair) float32 {
	return float32(s.looseness.of(s.label(p))) / (1 + s.failures[s.index(p)])
}

// tightestOpen returns the open pair with the lowest score. On the way it closes
// the pairs whose labels are in the split set: whatever propagation takes from
// such a label later is implied by the others, and needs no split.
func (s *search) tightestOpen() (best pair, lowest float32) {
	lowest = noScore
	for k := 0; k < min(s.open, pickWindow); {
		p := s.agenda[k]
		if s.split.has(s.label(p)) {
			s.open--
			s.agenda[k], s.agenda[s.open] = s.agenda[s.open], p
			continue
		}
		if score := s.score(p); score < lowest {
			best, lowest = p, score
		}
		k++
	}
	return best, lowest
}

func (s *search) tightestSuspect() (best pair, lowest float32) {
	lowest = noScore
	for _, p := range s.suspects {
		if score := s.score(p); score < lowest && !s.label(p).isBasic() {
			best, lowest = p, score
		}
	}
	return best, lowest
}

// preferredBasic returns the basic relation to try first for p. A linear one goes
// before a branching one, so that a scenario seldom forks without need.
func (s *search) preferredBasic(p pair) Relation {
	label := s.label(p)
	if s.seen != nil {
		label = cmp.Or(label&^s.seen[s.index(p)], label)
	}
	return basicSplitter().largestIn(cmp.Or(label&Linear, label))
}
