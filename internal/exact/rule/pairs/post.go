package pairs

import "github.com/nocross-solver/nocross/internal/exact/engine"

// Constraints is the propagator of any rule.
type Constraints interface {
	engine.Propagator
	// Count switches the counters on, and returns them in the order of the posted pairs.
	Count() []Counters
}

// Post returns the propagator of the finder's rule for the given pairs, which must be in order of A.
func Post(f *Finder, posted []Pair) Constraints {
	if f.rule == Local {
		return NewLocal(f, posted)
	}
	return New(f, posted)
}

// firstByNode returns, for each of n nodes and one past the last, where its pairs start.
func firstByNode(n int, posted []Pair) []int32 {
	first := make([]int32, n+1)
	for _, pair := range posted {
		first[pair.A+1]++
	}
	for a := range n {
		first[a+1] += first[a]
	}
	return first
}
