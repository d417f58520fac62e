package engine

// A Bound is a propagator that prunes by cost, and can advise strong branching.
// Its advice is about the node that it last propagated, and need not be exact. For the cost that it
// proves, see [Store.NodeBound] and [Shared.LowerBound].
type Bound interface {
	Propagator
	// Value returns the bound before it was rounded to an integer.
	Value() float64
	// Candidates appends what the relaxation leaves undecided, the open edges first. It may append nothing.
	Candidates(s *Store, dst []Candidate) []Candidate
	// Probe estimates the value on one side of a candidate. It changes nothing.
	Probe(s *Store, c Candidate, take bool) float64
}

// An Expecter is a bound that must be told which candidates are about to be probed.
type Expecter interface {
	Expect([]Candidate)
}

// A Fractional is a bound that solves an LP, and shows its solution. Edges are
// numbered as in the store, and must be alive.
type Fractional interface {
	Bound
	// Solved reports whether there is a solution for the node last propagated.
	Solved() bool
	// LPValue returns how much of the edge the solution uses, from 0 to 1.
	LPValue(edge int32) float64
	// ReducedCost returns how far Value rises, at least, for each unit of the edge that is added.
	// It is negative for an edge that is used in full and whose loss would raise Value.
	ReducedCost(edge int32) float64
	// Penalty is the same number, exact and in fixed point: what the proved bound gains if an open edge is
	// taken, or its negative if it is dropped. No tour within the domains beats the incumbent if the
	// penalties that it incurs add up to more than Slack. Both hold whether or not there is a solution.
	Penalty(edge int32) int64
	Slack() int64
}

// A Resumable is a bound that keeps more than the store's cells, and is costly to start afresh.
type Resumable interface {
	Save() WarmStart
}

// WarmStart is where such a bound stood at a search node. It affects the time, never the result.
type WarmStart interface {
	// Resume takes the same bound, or a fork of it, back there.
	Resume(b Bound)
	// Bytes returns about how much memory it holds.
	Bytes() int
}
