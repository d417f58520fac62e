package separate

import (
	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// Task names the choice among attempts.
const Task = "separations"

// An Attempt is one try at a cut, most of which fail. Equal values are the same try, from round to round.
type Attempt struct {
	Kind Kind
	// A and B are the stops that it is about, and Form tells apart the attempts that share them.
	// Its remainder by [Forms] should mean the same in any instance.
	A, B, Form int32
	// Via is the stop that a guess starts from, or -1. Attempts that differ in nothing else are kin.
	Via int32
}

// Forms is the number of those that a model can tell apart.
const Forms = 16

// Kind says what an attempt seeks.
type Kind int32

// The kinds, as [Kinds] names them.
const (
	Passage Kind = iota
	TwoPassages
	BrokenCycle
	TwoSets
	Tightening
	kinds
)

// Kinds names them.
func Kinds() []string {
	return []string{"passage", "two-passages", "broken-cycle", "two-sets", "tightening"}
}

// An Attempter is a separator that works by attempts, so that a selector can choose among them.
// Its Separate is [Routine].
type Attempter interface {
	Separator
	// Load begins a round, and returns the cuts that need no attempt.
	Load(x *Solution, meter *work.Meter) []cut.Cut
	// Attempts appends those that pay best if all are run or, if wide, all that are worth a selector's look.
	Attempts(dst []Attempt, wide bool) []Attempt
	// Try returns the violated cuts that an attempt finds, valid until the next, and by how much the best
	// that it saw was satisfied: below 0 if it was violated.
	Try(a Attempt) (cuts []cut.Cut, slack float64)
	// Hints returns what else it can tell of an attempt at next to no cost. The meaning goes by kind.
	Hints(a Attempt) [3]float32
}

// Routine is a round without a selector.
func Routine(s Attempter, x *Solution, meter *work.Meter) []cut.Cut {
	cuts := s.Load(x, meter)
	for _, a := range s.Attempts(nil, false) {
		if !meter.Stopped() {
			found, _ := s.Try(a)
			cuts = append(cuts, found...)
		}
	}
	return cuts
}

// A Claim is a cut whose finder wants to know its dual in the next solution of the LP.
type Claim struct {
	cut.Cut
	Settle func(dual float64)
}

// Selective returns a separator that offers its attempts at the desk, if it has any and the desk is open.
func Selective(s Separator, p *graph.Problem, desk *selection.Desk) Separator {
	if attempter, ok := s.(Attempter); ok && desk.Open() {
		return &selective{Attempter: attempter, problem: p, desk: desk, seen: map[uint64]bool{}}
	}
	return s
}

type selective struct {
	Attempter
	problem *graph.Problem
	desk    *selection.Desk
	memory  *memory // nil until the first offer, as many solves make none

	listed, wave []Attempt
	named        []selection.Candidate
	seen         map[uint64]bool // the cuts of this round
}

// waves is the number of offers that a round is dealt into, so that the later can be judged by how the earlier ended.
const waves = 3

// Separate implements [Separator].
func (s *selective) Separate(x *Solution, most int, meter *work.Meter) []cut.Cut {
	// A whole solution that is no tour leaves nothing good to branch on, so its cuts are no matter of choice.
	if len(x.Edges) == x.N || !s.desk.Open() {
		return s.Attempter.Separate(x, most, meter)
	}
	if s.memory == nil {
		s.memory = newMemory(s.problem, meter)
	}
	cuts := s.Load(x, meter)
	s.memory.look(x, meter)
	clear(s.seen)
	s.listed = s.Attempts(s.listed[:0], true)
	for first := range waves {
		s.wave, s.named = s.wave[:0], s.named[:0]
		for i := first; i < len(s.listed); i += waves {
			s.wave, s.named = append(s.wave, s.listed[i]), append(s.named, selection.Candidate{A: s.listed[i].A, B: s.listed[i].B})
		}
		meter.Spend(1000 + 10*len(s.wave))
		for _, i := range s.desk.Choose(selection.Offer{Candidates: s.named, Features: s.features(meter)}, meter) {
			if !meter.Stopped() {
				cuts = s.try(s.wave[i], x, cuts, meter)
			}
		}
	}
	return cuts
}

// try appends the cuts of an attempt that no earlier one of the round has found.
func (s *selective) try(a Attempt, x *Solution, cuts []cut.Cut, meter *work.Meter) []cut.Cut {
	before := meter.Spent()
	found, slack := s.Try(a)
	ended, row, gap := nothing, len(s.desk.Counters), x.Gap
	for _, c := range found {
		ended = max(ended, repeated)
		if hash := c.Hash(); !s.seen[hash] {
			s.seen[hash], ended = true, novel
			// To first order, a cut lifts the bound by its dual times its violation.
			cuts = append(cuts, &Claim{c, func(dual float64) { s.settle(a, row, min(dual*-slack/gap, 1)) }})
		}
		meter.Spend(200 + x.N)
	}
	meter.Spend(100)
	spent := meter.Spent() - before
	s.memory.record(a, ended, slack, spent)
	if s.desk.Counts() {
		c := selection.Counters{Activations: 1, Work: spent}
		if ended == novel {
			c.Pruned, c.Shift = 1, min(-slack, 1)
		}
		s.desk.Counters = append(s.desk.Counters, c)
	}
	return cuts
}

func (s *selective) settle(a Attempt, row int, gain float64) {
	if gain <= 0 {
		return
	}
	s.memory.reward(a)
	if s.desk.Counts() {
		c := &s.desk.Counters[row]
		c.Gain = min(c.Gain+gain, 1)
		c.Benefit = c.Gain / (c.Gain + halfBenefit)
	}
}

// halfBenefit is the gain that counts half. Raw gains would let the few nodes that are nearly closed rule the labels.
const halfBenefit = 0.02
