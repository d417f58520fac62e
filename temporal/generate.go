package temporal

import (
	"math"
	"math/rand/v2"

	"github.com/nocross-solver/nocross/internal/input"
)

// Generate returns a random network of n intervals in which a share of the
// pairs, the density, is constrained. Each such label holds each basic relation
// of universe, usually [Any] or [Linear], with probability 1/2, and is never empty.
//
// With Any, about half the networks are consistent where density·(n−1) is
// between 10.5 and 12, and those are the hardest.
func Generate(rng *rand.Rand, n int, density float64, universe Relation) (*Network, error) {
	if !(density >= 0 && density <= 1) {
		return nil, input.Errorf("a density lies between 0 and 1, not at %v", density)
	}
	if universe&Any == 0 {
		return nil, input.Errorf("no relations to draw labels from")
	}
	net, err := New(n)
	if err != nil {
		return nil, err
	}
	// Taking each pair with probability wanted/left makes every subset of that size equally likely.
	left := n * (n - 1) / 2
	wanted := int(math.Round(density * float64(left)))
	for i, j := range pairs(n) {
		if rng.IntN(left) < wanted {
			net.Constrain(i, j, randomLabel(rng, universe&Any))
			wanted--
		}
		left--
	}
	return net, nil
}

func randomLabel(rng *rand.Rand, universe Relation) Relation {
	for {
		if r := Relation(rng.Uint32()) & universe; r != 0 {
			return r
		}
	}
}
