package features_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/nocross-solver/nocross/features"
	"github.com/nocross-solver/nocross/internal/work"
	"github.com/nocross-solver/nocross/tsp"
)

// BenchmarkWork shows how well the price of each shared computation tracks its time.
func BenchmarkWork(b *testing.B) {
	for _, n := range []int{24, 200} {
		random, points := rand.New(rand.NewPCG(1, 1)), make([]tsp.Point, n)
		for i := range points {
			points[i] = tsp.Point{X: float64(random.IntN(1e6)), Y: float64(random.IntN(1e6))}
		}
		in, err := tsp.New("uniform", tsp.Euc2D, points)
		if err != nil {
			b.Fatal(err)
		}
		for _, name := range []string{"distance", "cost_mean", "radius", "level_a", "nn_a", "mst_sum", "distinct_1", "neighbourhood", "crosses"} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				meter := work.Free()
				for ctx := work.NewContext(b.Context(), meter); b.Loop(); {
					if _, err := features.New(ctx, in, name); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(b.Elapsed())/float64(meter.Spent()), "ns/unit")
			})
		}
	}
}
