package engine

// A Bound is a propagator that prunes by cost, and can advise strong branching.
// Its advice is about the node that it last propagated, and need not be exact.
type Bound interface {
	Propagator
	// Value returns the bound before it was rounded to an integer.
	Value() float64
	// Doubts appends the open edges that the relaxation uses in part. It may append none.
	Doubts(s *Store, dst []Doubt) []Doubt
	// Probe estimates the value if the edge were required (take) or removed. It changes nothing.
	Probe(s *Store, edge int32, take bool) float64
}

// A Fractional is a bound that solves a linear program, and shows its solution. Edges are
// numbered as in the store, and must be alive.
type Fractional interface {
	Bound
	// Solved reports whether there is a solution for the node last propagated.
	Solved() bool
	// Share returns how much of the edge the solution uses, from 0 to 1.
	Share(edge int32) float64
	// ReducedCost returns how far Value rises, at least, for each unit of the edge that is added.
	// It is negative for an edge that is used in full and whose loss would raise Value.
	ReducedCost(edge int32) float64
}

// A Follower is a propagator that reads the bound. Each engine tells it which that is, or nil.
type Follower interface {
	Follow(Bound)
}

// Doubt is an edge worth branching on.
type Doubt struct {
	Edge  int32
	Share float64 // how much of it the relaxation uses, between 0 and 1
}
