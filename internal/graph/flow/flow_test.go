package flow

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/nocross-solver/nocross/internal/work"
)

func TestBothSidesAreCutsOfTheLeastWeight(t *testing.T) {
	const n = 6
	random := rand.New(rand.NewPCG(1, 2))
	var network Network
	for range 300 {
		var capacity [n][n]float64
		network.Reset(n)
		for range 14 {
			a, b, c := random.Int32N(n), random.Int32N(n), float64(random.IntN(4))/3
			capacity[a][b] += c
			network.Add(a, b, c)
		}
		sources, sinks := []Terminal{{0, 1}, {1, 0.5}}, []Terminal{{4, 0.75}, {5, 2}}
		weight := func(near func(a int32) bool) (w float64) {
			for i := range int32(n * n) {
				if near(i/n) && !near(i%n) {
					w += capacity[i/n][i%n]
				}
			}
			for i, s := range append(sources, sinks...) {
				if near(s.Node) != (i < len(sources)) {
					w += s.Amount
				}
			}
			return w
		}
		least := math.Inf(1)
		for set := range 1 << n {
			least = min(least, weight(func(a int32) bool { return set>>a&1 == 1 }))
		}
		total, side := network.Max(sources, sinks, 9, work.Free()), network.SourceSide()
		first := weight(func(a int32) bool { return side[a] })
		side = network.SinkSide()
		if last := weight(func(a int32) bool { return !side[a] }); math.Abs(total-least)+math.Abs(first-least)+math.Abs(last-least) > 1e-9 {
			t.Fatalf("flow %g and cuts %g and %g, want %g", total, first, last, least)
		}
	}
}
