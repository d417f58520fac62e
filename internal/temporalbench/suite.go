// Package temporalbench makes suites of random interval networks, and compares
// split sets on them.
package temporalbench

import (
	"fmt"
	"iter"
	"math/rand/v2"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/temporal"
)

// A Suite describes random networks. They take each size in turn, then each density.
type Suite struct {
	Sizes     []int
	Densities []int   // in percent
	Degree    float64 // if positive, the mean constraints per interval, in place of Densities
	Count     int
	Seed      uint64
	Linear    bool // draw labels from Allen's relations alone
}

// Networks yields the suite. Each network has its own random stream, so a longer
// suite starts with the networks of a shorter one.
func (s Suite) Networks() iter.Seq2[*temporal.Network, error] {
	return func(yield func(*temporal.Network, error) bool) {
		for k := range s.Count {
			if net, err := s.network(k); !yield(net, err) || err != nil {
				return
			}
		}
	}
}

// Validate refuses a suite without networks, or with more constraints than pairs.
func (s Suite) Validate() error {
	if s.Count < 1 {
		return input.Errorf("the count must be at least 1, not %d", s.Count)
	}
	for _, n := range s.Sizes {
		if !(s.Degree >= 0 && s.Degree <= float64(n-1)) {
			return input.Errorf("the degree of %d intervals lies between 0 and %d, not at %v", n, n-1, s.Degree)
		}
	}
	return nil
}

func (s Suite) network(k int) (*temporal.Network, error) {
	n := s.Sizes[k%len(s.Sizes)]
	density := float64(s.Densities[k/len(s.Sizes)%len(s.Densities)]) / 100
	if s.Degree > 0 {
		density = s.Degree / float64(n-1)
	}
	universe := temporal.Any
	if s.Linear {
		universe = temporal.Linear
	}
	net, err := temporal.Generate(rand.New(rand.NewPCG(s.Seed, uint64(k))), n, density, universe)
	if err != nil {
		return nil, err
	}
	net.Name = fmt.Sprintf("n%d-d%.0f-s%d-%d", n, 100*density, s.Seed, k+1)
	return net, nil
}
