package generate

import "github.com/nocross-solver/nocross/tsp"

const (
	// PortgenSeeds is the number of seeds, which start from 0.
	PortgenSeeds = portgenModulus
	// PortgenSide is the side of portgen's box.
	PortgenSide = 1_000_000

	portgenModulus = 1_000_000_000
)

// Portgen returns the points of the DIMACS challenge's generator.
func Portgen(nodes, seed int) []tsp.Point {
	const grain = portgenModulus / PortgenSide
	rng := newSubtractive(seed)
	points := make([]tsp.Point, nodes)
	for i := range points {
		points[i].X = float64(rng.draw() / grain)
		points[i].Y = float64(rng.draw() / grain)
	}
	return points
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
