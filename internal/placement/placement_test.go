package placement

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/nocross-solver/nocross/tsp"
)

func TestDistancesBoundCostsFromBothSides(t *testing.T) {
	for _, metric := range []tsp.Metric{
		tsp.Euc2D, tsp.Ceil2D, tsp.ATT, tsp.Man2D, tsp.Max2D, tsp.Euclidean, tsp.Manhattan, tsp.Maximum, tsp.Geo, tsp.GreatCircle,
	} {
		onGlobe := metric == tsp.Geo || metric == tsp.GreatCircle
		for seed := range uint64(40) {
			// Halves and whole numbers are where the roundings part.
			random, points := rand.New(rand.NewPCG(seed, 0)), make([]tsp.Point, 40)
			step, origin := []float64{0.5, 0.1, 1e-5, 8.9}[seed%4], 0.0
			if !onGlobe {
				step, origin = step*math.Pow10(int(seed%3*5)), float64(seed%5)*1e11
			}
			for i := range points {
				points[i] = tsp.Point{X: origin + step*float64(random.IntN(21)-10), Y: step * float64(random.IntN(21)-10)}
			}
			in, err := tsp.New("drawn", metric, points)
			if err != nil {
				t.Fatal(err)
			}
			s, loose := Of(in), 0
			ceiling := s.Ceiling()
			for a := range points {
				for b := range a {
					floor, cost := s.Floor(int32(a), int32(b)), in.Cost(a, b)
					if floor > cost || cost > ceiling {
						t.Fatalf("%s, seed %d: %v to %v costs %d, outside %d to %d", metric, seed, points[a], points[b], cost, floor, ceiling)
					}
					if floor < cost-1 && !onGlobe || floor < cost && points[a] == points[b] {
						loose++
					}
				}
			}
			if loose > 0 {
				t.Errorf("%s, seed %d: %d bounds are loose", metric, seed, loose)
			}
		}
	}
}
