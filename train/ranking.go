package train

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/nocross-solver/nocross/models"
)

// ranking lists rows by falling score. Sorted once, it gives every measure in one pass,
// for any weights of the instances, which makes the bootstrap cheap.
type ranking []scoredRow

type scoredRow struct {
	score    float64
	instance int32
	useful   bool
}

func rank(g group, scores []float64, theta float64) ranking {
	r := make(ranking, 0, len(scores))
	numbers, _ := g.numbers()
	for i, in := range g {
		for _, useful := range in.useful(theta) {
			r = append(r, scoredRow{scores[len(r)], numbers[i], useful})
		}
	}
	slices.SortFunc(r, func(a, b scoredRow) int { return cmp.Compare(b.score, a.score) })
	return r
}

// endsTie reports whether row i is the last with its score. No cut-off parts tied rows.
func (r ranking) endsTie(i int) bool { return i+1 == len(r) || r[i+1].score != r[i].score }

// byClass holds one number for each label.
type byClass struct{ useful, useless float64 }

func (c *byClass) add(useful bool, weight float64) {
	w := weight * indicator(useful)
	c.useful, c.useless = c.useful+w, c.useless+weight-w
}

func (c byClass) sum() float64 { return c.useful + c.useless }

// sweep is what a pass down a ranking finds.
type sweep struct {
	total, posted byClass
	precision     byClass // the average precision, each class taken from its own end of the ranking
	ordered       float64 // the pairs of a useful row above a useless one; a tie counts half
}

func (r ranking) sweep(weights []float64, cutoff float64) (s sweep) {
	for _, row := range r {
		s.total.add(row.useful, weights[row.instance])
	}
	var above, tied byClass
	for i, row := range r {
		tied.add(row.useful, weights[row.instance])
		if !r.endsTie(i) || tied.sum() == 0 {
			continue
		}
		s.ordered += tied.useless * (above.useful + tied.useful/2)
		s.precision.useless += tied.useless * (s.total.useless - above.useless) / (s.total.sum() - above.sum())
		above = byClass{above.useful + tied.useful, above.useless + tied.useless}
		s.precision.useful += tied.useful * above.useful / above.sum()
		if row.score >= cutoff {
			s.posted = above
		}
		tied = byClass{}
	}
	s.precision = byClass{ratio(s.precision.useful, s.total.useful), ratio(s.precision.useless, s.total.useless)}
	return s
}

func (s sweep) scores() models.Scores {
	rejected := s.total.useless - s.posted.useless
	scores := models.Scores{
		Accuracy:         (s.posted.useful + rejected) / s.total.sum(),
		BalancedAccuracy: (ratio(s.posted.useful, s.total.useful) + ratio(rejected, s.total.useless)) / 2,
		ROCAUC:           0.5,
		PRAUC:            s.precision.sum() / 2,
	}
	if pairs := s.total.useful * s.total.useless; pairs > 0 {
		scores.ROCAUC = s.ordered / pairs
	}
	return scores
}

func (r ranking) bootstrap(ctx context.Context, instances int, cutoff float64) (Intervals, error) {
	const resamples = 400
	rng := rand.New(rand.NewPCG(0, 0))
	weights, drawn := make([]float64, instances), make([]models.Scores, resamples)
	for i := range drawn {
		if err := ctx.Err(); err != nil {
			return Intervals{}, err
		}
		clear(weights)
		for range instances {
			weights[rng.IntN(instances)]++
		}
		drawn[i] = r.sweep(weights, cutoff).scores()
	}
	interval := func(measure func(models.Scores) float64) [2]float64 {
		values := make([]float64, resamples)
		for i, s := range drawn {
			values[i] = measure(s)
		}
		slices.Sort(values)
		return [2]float64{stat.Quantile(0.025, stat.Empirical, values, nil), stat.Quantile(0.975, stat.Empirical, values, nil)}
	}
	return Intervals{
		Accuracy:         interval(func(s models.Scores) float64 { return s.Accuracy }),
		BalancedAccuracy: interval(func(s models.Scores) float64 { return s.BalancedAccuracy }),
		ROCAUC:           interval(func(s models.Scores) float64 { return s.ROCAUC }),
		PRAUC:            interval(func(s models.Scores) float64 { return s.PRAUC }),
	}, nil
}

func (r ranking) curve() (points []CurvePoint) {
	const steps = 400
	var total, above byClass
	for _, row := range r {
		total.add(row.useful, 1)
	}
	next := len(r) / steps
	for i, row := range r {
		above.add(row.useful, 1)
		if r.endsTie(i) && (i >= next || i+1 == len(r)) {
			next = i + len(r)/steps
			points = append(points, CurvePoint{
				Cutoff: row.score, FalsePositiveRate: ratio(above.useless, total.useless),
				Recall: ratio(above.useful, total.useful), Precision: above.useful / above.sum(),
			})
		}
	}
	return points
}
