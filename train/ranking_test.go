package train

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/integrate"
	"gonum.org/v1/gonum/stat"
)

// tiedRanking has few distinct scores, and useful rows that tend to score higher.
func tiedRanking(rng *rand.Rand, rows, instances int) ranking {
	r := make(ranking, rows)
	for i := range r {
		score := float64(rng.IntN(12)) / 11
		r[i] = scoredRow{score, int32(rng.IntN(instances)), rng.Float64() < 0.1+0.7*score}
	}
	slices.SortFunc(r, func(a, b scoredRow) int { return cmp.Compare(b.score, a.score) })
	return r
}

// averagePrecision is the mean, over the rows of a class, of the precision at that row's score.
func averagePrecision(r ranking, weights []float64, useful bool) float64 {
	var precisions, at []float64
	for _, row := range r {
		var right, taken float64
		for _, other := range r {
			if other.score == row.score || other.score > row.score == useful {
				taken += weights[other.instance]
				right += weights[other.instance] * indicator(other.useful == useful)
			}
		}
		if row.useful == useful {
			precisions, at = append(precisions, ratio(right, taken)), append(at, weights[row.instance])
		}
	}
	return stat.Mean(precisions, at)
}

func TestAreasAgainstGonumAndTheDefinition(t *testing.T) {
	weights := []float64{1, 0, 3, 2}
	for seed := range uint64(30) {
		r := tiedRanking(rand.New(rand.NewPCG(seed, 0)), 80, len(weights))
		var scores, rowWeights []float64
		var classes []bool
		for _, row := range slices.Backward(r) {
			scores, classes, rowWeights = append(scores, row.score), append(classes, row.useful), append(rowWeights, weights[row.instance])
		}
		recall, falseRate, _ := stat.ROC(nil, scores, classes, rowWeights)
		roc := integrate.Trapezoidal(falseRate, recall)
		pr := (averagePrecision(r, weights, true) + averagePrecision(r, weights, false)) / 2
		if got := r.sweep(weights, 0.5).scores(); math.Abs(got.ROCAUC-roc) > 1e-12 || math.Abs(got.PRAUC-pr) > 1e-12 {
			t.Fatalf("seed %d: got %+v, want ROC AUC %v and PR AUC %v", seed, got, roc, pr)
		}
	}
}

// With one row in each instance, accuracy is binomial and its interval is known.
func TestBootstrapMatchesTheBinomial(t *testing.T) {
	const n = 1000
	r := tiedRanking(rand.New(rand.NewPCG(1, 0)), n, 1)
	for i := range r {
		r[i].instance = int32(i)
	}
	p := r.sweep(slices.Repeat([]float64{1}, n), 0.5).scores().Accuracy
	margin := 1.96 * math.Sqrt(p*(1-p)/n)
	got, err := r.bootstrap(t.Context(), n, 0.5)
	if err != nil || math.Abs(got.Accuracy[0]-(p-margin)) > margin/4 || math.Abs(got.Accuracy[1]-(p+margin)) > margin/4 {
		t.Errorf("got %v and error %v, want %v ± %v", got.Accuracy, err, p, margin)
	}
}
