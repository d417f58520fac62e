// Package pairs holds the constraints that nocross selects among: one for each ordered pair
// of nodes (a, b), which removes y from Next[b] when b→y conflicts with every arc left at a.
//
// Two arcs conflict only where a move, such as reversing the stretch between them, is allowed
// and gives a strictly cheaper tour under the instance's own costs. No optimal tour holds such
// a pair, so any subset of the constraints is safe, whatever the rounding. If a is optional, a
// constraint waits until it is chosen.
package pairs

import (
	"math/bits"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/selection"
)

// Rule says which improving reversals count as conflicts.
type Rule uint8

// The rules.
const (
	TwoOpt     Rule = iota // all of them
	NoCrossing             // those whose two arcs cross
	Local                  // all of them, and further moves: see moves.go
	Relocate               // none of them, but a move that needs no reversal: see relocate.go
)

// Task names the choice among pair constraints.
const Task = "pairs"

// Pair names a constraint: it reads Next[A] and prunes Next[B].
type Pair = selection.Candidate

// Counters records what one constraint did.
type Counters = selection.Counters

func record(c *Counters, pruned uint64, emptied bool) {
	c.Activations++
	c.Pruned += int64(bits.OnesCount64(pruned))
	if emptied {
		c.Failures++
	}
}

// Constraints is the propagator of any rule.
type Constraints interface {
	engine.Propagator
	// Count switches the counters on, and returns them in the order of the posted pairs.
	Count() []Counters
}

// Post returns the propagator of the finder's rule for the given pairs, which must be in order of A.
func Post(f *Finder, posted []Pair) Constraints {
	switch f.rule {
	case Local:
		return newLocal(f, posted)
	case Relocate:
		return newRelocate(f, posted)
	default:
		return newTable(f, posted)
	}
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
