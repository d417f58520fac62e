package datasets

import (
	"fmt"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

const (
	portgenModulus = 1_000_000_000
	portgenSide    = 1_000_000
)

// Portgen returns the instance that the DIMACS challenge's portgen makes for this size and seed:
// points with whole coordinates below a million. For one seed, a smaller instance is a prefix of
// a larger one. Seeds 1 to 100 make the published test set, so train on a [Family] instead.
func Portgen(nodes, seed int) (*tsp.Instance, error) {
	if err := checkNodes(nodes); err != nil {
		return nil, err
	}
	if seed < 0 || seed >= portgenModulus {
		return nil, input.Errorf("a portgen seed must be from 0 to %d, not %d", portgenModulus-1, seed)
	}
	const grain = portgenModulus / portgenSide
	rng := newSubtractive(seed)
	points := make([]tsp.Point, nodes)
	for i := range points {
		points[i].X = float64(rng.draw() / grain)
		points[i].Y = float64(rng.draw() / grain)
	}
	return tsp.New(fmt.Sprintf("portgen-%d-%d", nodes, seed), tsp.Euc2D, points)
}

// subtractive is Knuth's subtractive generator, with the challenge's way of seeding it.
type subtractive struct {
	table [55]int
	a, b  int
}

func newSubtractive(seed int) *subtractive {
	s := &subtractive{b: 24}
	s.table[0] = seed
	prev, cur := seed, 1
	for i := 1; i < len(s.table); i++ {
		s.table[21*i%len(s.table)] = cur
		prev, cur = cur, subtractModulo(prev, cur)
	}
	for range 3 * len(s.table) {
		s.draw()
	}
	return s
}

func (s *subtractive) draw() int {
	n := len(s.table)
	s.a, s.b = (s.a+n-1)%n, (s.b+n-1)%n
	s.table[s.a] = subtractModulo(s.table[s.a], s.table[s.b])
	return s.table[s.a]
}

func subtractModulo(x, y int) int { return (x - y + portgenModulus) % portgenModulus }
