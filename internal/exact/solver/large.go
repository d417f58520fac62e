package solver

import (
	"math"

	"github.com/nocross-solver/nocross/internal/exact/large"
)

const (
	// MinLarge is the size from which a user is more likely to wait for a good tour than for a proof.
	MinLarge = 5001
	// MaxProved is the size of the largest problem whose proof is tried.
	MaxProved = 20000

	// The work for each node that goes into the tour before a proof is tried, and under a node limit.
	largeEffort, limitedEffort = 10_000_000, 100_000
)

// approximate gives a large problem its tour and its bound, and reports whether the solve goes on.
func (s *Solver) approximate() bool {
	if s.model.N < MinLarge || s.recorder != nil { // which is not told of this bound
		return true
	}
	c := large.Config{Threads: s.config.Threads, Seed: s.config.Seed, Reinforce: s.boundBySamples}
	provable := s.model.N <= MaxProved && (s.config.Bound == Cuts || s.config.Bound == Auto)
	if provable {
		c.Effort = largeEffort
	} else {
		s.Notes = append(s.Notes, "search off: the instance is too large for a proof")
		if s.config.NodeLimit < math.MaxInt64 {
			c.Effort = limitedEffort // no search will start, so the limit would never be met
		}
	}
	large.Run(s.model.Problem, s.Shared, c)
	return provable && !s.Proved() && !s.Stopped()
}
