package engine

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// Shared is what all workers of a solve have in common: the best tour, the best bound,
// and the ledger, which counts their work and tells them to stop.
type Shared struct {
	// MainMeter belongs to the goroutine that began the solve. Code that has a store uses [Store.Meter].
	MainMeter *work.Meter
	// Debug is nil, unless a test sets it before the solve begins.
	Debug *DebugSolution
	// Log is nil, unless the solve is to leave a certificate. Then it too is set before the solve begins.
	Log ProofLog
	// Proving, if it is set by then, is given each new lower bound.
	Proving func(bound int64)

	// Desks is where each part offers the steps that a selector chooses among. Set it before the solve begins.
	Desks selection.Desks
	// Crew holds the threads that no search node keeps busy.
	Crew work.Crew
	// Gap stops the solve once the bound is within this share of the best tour's cost. Set it before the solve begins.
	Gap float64

	ledger   *work.Ledger
	problem  *graph.Problem
	improved func()
	cutoff   atomic.Int64

	confinements confinements

	mu          sync.Mutex
	tour        []int32
	lowerBound  int64
	closeEnough bool
}

// NewShared starts with no tour. It calls improved after each new best one.
func NewShared(p *graph.Problem, meter *work.Meter, improved func()) *Shared {
	s := &Shared{MainMeter: meter, ledger: meter.Ledger(), problem: p, improved: improved}
	s.cutoff.Store(p.Ceiling())
	return s
}

// Cutoff returns the cost that a tour must beat.
func (s *Shared) Cutoff() int64 { return s.cutoff.Load() }

// Offer keeps a copy of the tour if it meets the side constraints and beats the cutoff.
func (s *Shared) Offer(tour []int32) {
	cost, ok := s.problem.TourCost(tour)
	s.mu.Lock()
	ok = ok && cost < s.Cutoff()
	if ok {
		s.tour = slices.Clone(tour)
		s.cutoff.Store(min(s.Debug.cutoff(cost), s.Cutoff()))
		s.stopAtGap()
	}
	s.mu.Unlock()
	if ok {
		s.improved()
	}
}

// Best returns the best tour, which nobody may change, and the cutoff. The tour may be nil.
func (s *Shared) Best() ([]int32, int64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.tour, s.Cutoff()
}

// Prove records that no tour beats both the bound and the incumbent.
func (s *Shared) Prove(bound int64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.Debug.checkBound(bound, s.Cutoff())
	s.lowerBound = max(s.lowerBound, bound)
	if s.Proving != nil {
		s.Proving(min(s.lowerBound, s.Cutoff()))
	}
	s.stopAtGap()
}

func (s *Shared) stopAtGap() {
	if cost := s.Cutoff(); s.Gap > 0 && s.tour != nil && !s.Stopped() && float64(cost-s.lowerBound) <= s.Gap*float64(cost) {
		s.closeEnough = true
		s.Stop()
	}
}

// CloseEnough reports whether Gap is what stopped the solve.
func (s *Shared) CloseEnough() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.closeEnough
}

// LowerBound returns a cost that no tour beats. Once it meets the cutoff, the solve is done.
func (s *Shared) LowerBound() int64 {
	s.mu.Lock()
	defer s.mu.Unlock()
	return min(s.lowerBound, s.Cutoff())
}

// Stop tells every loop of the solver to wind up. Stopping only ever makes pruning weaker.
func (s *Shared) Stop() { s.ledger.Stop() }

// Stopped is cheap enough to poll in inner loops.
func (s *Shared) Stopped() bool { return s.ledger.Stopped() }
