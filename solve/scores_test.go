package solve_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

func withScores(o solve.Options, score func(a, b int) float64) solve.Options {
	o.EdgeScores = func(context.Context, *tsp.Instance) (func(a, b int) float64, error) { return score, nil }
	return o
}

func solveScored(t *testing.T, family datasets.Family, i int, o solve.Options) solve.Result {
	t.Helper()
	in, err := family.Instance(t.Context(), i)
	if err != nil {
		t.Fatal(err)
	}
	result, err := solve.Solve(t.Context(), in, o)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestNoScoresChangeTheOptimum(t *testing.T) {
	noise := func(a, b int) float64 { return math.Sin(float64(a*a + 31*b)) }
	for i, family := range []datasets.Family{{Sizes: []int{60}}, {Sizes: []int{14}, Orders: 3}, {Sizes: []int{24}, SetSize: 3}} {
		for _, o := range []solve.Options{{}, {Path: &tsp.Edge{A: solve.FreeEnd, B: solve.FreeEnd}}} {
			want := solveScored(t, family, i, o)
			for _, score := range []func(a, b int) float64{noise, func(int, int) float64 { return math.NaN() }} {
				if got := solveScored(t, family, i, withScores(o, score)); got.Cost != want.Cost || got.Status != solve.Optimal {
					t.Errorf("%+v: got %s %d, want %d", family, got.Status, got.Cost, want.Cost)
				}
			}
		}
	}
}

func TestGoodScoresGiveTheOptimumEarly(t *testing.T) {
	const early = 6_000_000 // the opening's work
	family, plain, guided := datasets.Family{Sizes: []int{150}, Classes: []datasets.Class{datasets.Uniform}}, 0, 0
	for i := range 4 {
		best := solveScored(t, family, i, solve.Options{})
		next := make([]int, len(best.Tour))
		for k, a := range best.Tour {
			next[a] = best.Tour[(k+1)%len(next)]
		}
		mostOfTheTour := func(a, b int) float64 {
			if next[a] == b && a%10 != 0 {
				return 1
			}
			return 0
		}
		o := solve.Options{WorkLimit: early}
		plain += int(solveScored(t, family, i, o).Cost - best.Cost)
		guided += int(solveScored(t, family, i, withScores(o, mostOfTheTour)).Cost - best.Cost)
	}
	if 2*guided >= plain {
		t.Errorf("the first tours are %d over the optima with scores, and %d without", guided, plain)
	}
}

func TestScoresAreAFeature(t *testing.T) {
	offered := 0
	o := withScores(solve.Options{Preset: solve.PresetPaper}, func(a, b int) float64 { return float64(100*a + b) })
	o.Selector = func(offer solve.Offer) ([]int, error) {
		rows, err := offer.Features(solve.EdgeScore)
		offered += len(rows)
		if !slices.EqualFunc(rows, offer.Candidates, func(row []float64, e tsp.Edge) bool { return row[0] == float64(100*e.A+e.B) }) {
			t.Errorf("the candidates %v have the scores %v", offer.Candidates, rows)
		}
		return nil, err
	}
	solveScored(t, datasets.Family{Sizes: []int{12}}, 0, o)
	if offered == 0 {
		t.Error("nothing was offered")
	}
}
