package routes

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
)

// oddSearch looks for violated subset rows. Each stop is visited once in all, so a row is violated just if the
// routes that visit its stops an odd number of times add up to less than 1.
type oddSearch struct {
	*master
	walks  [][]int32
	values []float64 // by route; negated while it is odd
	routes [][]int32 // by stop: a route for each visit

	set     []int32
	hash    uint64
	odd     float64
	changes []float64 // by stop: about what flipping it adds to odd

	found []oddSet
	seen  map[uint64]bool
}

type oddSet struct {
	stops []int32
	score float64 // it favours few stops
}

// oddEnough is the sum of odd routes below which a row is worth having.
const oddEnough = 0.9

func (m *master) newOddSearch() *oddSearch {
	s := &oddSearch{master: m, routes: make([][]int32, m.stops()), changes: make([]float64, m.stops()), seen: map[uint64]bool{}}
	for walk, x := range m.used {
		walk = slices.DeleteFunc(slices.Clone(walk), func(a int32) bool { return a == m.depot() })
		for _, a := range walk {
			s.routes[a], s.changes[a] = append(s.routes[a], int32(len(s.walks))), s.changes[a]+x
		}
		s.walks, s.values = append(s.walks, walk), append(s.values, x)
		m.meter.Spend(20 * len(walk))
	}
	return s
}

// flip puts a stop into the set, or takes it out.
func (s *oddSearch) flip(a int32) {
	at, has := slices.BinarySearch(s.set, a)
	if has {
		s.set = slices.Delete(s.set, at, at+1)
	} else {
		s.set = slices.Insert(s.set, at, a)
	}
	s.hash ^= cut.Mix(uint64(a) + 1)
	for _, k := range s.routes[a] {
		x := s.values[k]
		s.odd, s.values[k] = s.odd+x, -x
		for _, b := range s.walks[k] {
			s.changes[b] -= 2 * x
		}
		s.meter.Tally(5 + len(s.walks[k]))
	}
	if size := len(s.set); size%2 == 1 && size > 1 && s.odd < oddEnough && !s.seen[s.hash] {
		s.seen[s.hash] = true
		s.found = append(s.found, oddSet{slices.Clone(s.set), (1 - s.odd) / float64(1+size)})
		s.meter.Tally(100)
	}
	s.meter.Spend(25)
}

// triples tries each pair of stops that share a route, with every third stop that looks good.
func (s *oddSearch) triples() {
	for a := range s.customers {
		s.flip(a)
		for b := a + 1; b < s.stops(); b++ {
			// Some pair of a violated triple shares more than a third.
			if b == s.depot() || s.changes[b] > 1.0/3 || len(s.routes[b]) == 1 {
				continue
			}
			s.flip(b)
			for c := range s.customers {
				if s.odd+s.changes[c] < oddEnough && c != a && c != b {
					s.flip(c)
					s.flip(c)
				}
			}
			s.meter.Spend(len(s.changes))
			s.flip(b)
		}
		s.flip(a)
	}
}

// wander is a tabu search from one stop, among the sets up to a size.
func (s *oddSearch) wander(a int32, largest int) {
	const moves, tenure = 24, 3
	if len(s.routes[a]) == 1 || largest <= 3 {
		return
	}
	recent := slices.Repeat([]int32{a}, tenure)
	s.flip(a)
	for move := range moves {
		best, least := int32(-1), math.Inf(1)
		for b := range s.customers {
			if s.changes[b] >= least || len(s.routes[b]) == 1 || slices.Contains(recent, b) {
				continue
			}
			if inside := slices.Contains(s.set, b); inside && len(s.set) > 4 || !inside && len(s.set) < largest {
				best, least = b, s.changes[b]
			}
		}
		s.meter.Spend(50 + 2*len(s.changes))
		if best < 0 {
			break
		}
		recent[move%tenure] = best
		s.flip(best)
	}
	for len(s.set) > 0 {
		s.flip(s.set[0])
	}
}
