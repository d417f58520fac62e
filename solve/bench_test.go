package solve_test

import (
	"fmt"
	"testing"

	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// BenchmarkSolve proves 20 random instances of each size with the defaults.
func BenchmarkSolve(b *testing.B) {
	for _, n := range []int{50, 100, 200} {
		var instances []*tsp.Instance
		for seed := range uint64(20) {
			instances = append(instances, uniform(b, n, seed))
		}
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				for _, in := range instances {
					mustSolve(b, in, solve.Options{})
				}
			}
		})
	}
}
