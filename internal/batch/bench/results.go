package bench

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Results holds the trials of one suite.
type Results struct {
	Variants []string
	Trials   []Trial
}

// Filter returns the results of the trials that keep accepts.
func (r Results) Filter(keep func(Trial) bool) Results {
	r.Trials = slices.DeleteFunc(slices.Clone(r.Trials), func(t Trial) bool { return !keep(t) })
	return r
}

// SolvedByAll reports whether every variant proved the instance. Means cover only such trials,
// since the time of a run that was cut off says little.
func (t Trial) SolvedByAll() bool {
	return !slices.ContainsFunc(t.Runs, func(r Run) bool { return !r.Solved() })
}

// Estimate is a geometric mean with its 95% bootstrap interval. All are 0 where there is no data.
type Estimate struct {
	Mean float64 `json:"mean"`
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

// Summary compares each variant with one of them.
type Summary struct {
	Baseline    string `json:"baseline"`
	Instances   int    `json:"instances"`
	SolvedByAll int    `json:"solved_by_all"`
	Rows        []Row  `json:"variants"`
}

// Row sums up one variant. All but Solved is over the instances that every variant solved.
type Row struct {
	Variant     string   `json:"name"`
	Solved      int      `json:"solved"`
	Seconds     Estimate `json:"seconds"`
	SearchNodes Estimate `json:"search_nodes"`
	// Speedup is the baseline's time over this variant's: above 1 is faster.
	Speedup Estimate `json:"speedup"`
	// NodeRatio is this variant's search nodes over the baseline's: below 1 is fewer.
	NodeRatio Estimate `json:"node_ratio"`
	// PostedShare is the share of all candidate constraints that were posted.
	PostedShare float64 `json:"posted_share"`

	Work Estimate `json:"work"`
	// WorkRatio is this variant's work over the baseline's: below 1 is less.
	WorkRatio Estimate `json:"work_ratio"`
	// Split holds shares of the time of all the instances together.
	Split Split `json:"split"`
}

// Summarize compares every variant with Variants[baseline].
func (r Results) Summarize(baseline int) Summary {
	common := r.Filter(Trial.SolvedByAll)
	s := Summary{Baseline: r.Variants[baseline], Instances: len(r.Trials), SolvedByAll: len(common.Trials)}
	for v, name := range r.Variants {
		s.Rows = append(s.Rows, Row{
			Variant:     name,
			Solved:      len(r.solvedSeconds(v)),
			Seconds:     common.estimate(func(runs []Run) float64 { return runs[v].seconds() }),
			SearchNodes: common.estimate(func(runs []Run) float64 { return runs[v].nodes() }),
			Speedup:     common.estimate(func(runs []Run) float64 { return runs[baseline].seconds() / runs[v].seconds() }),
			NodeRatio:   common.estimate(func(runs []Run) float64 { return runs[v].nodes() / runs[baseline].nodes() }),
			PostedShare: common.postedShare(v),
			Work:        common.estimate(func(runs []Run) float64 { return runs[v].work() }),
			WorkRatio:   common.estimate(func(runs []Run) float64 { return runs[v].work() / runs[baseline].work() }),
			Split:       common.split(v),
		})
	}
	return s
}

// solvedSeconds returns, in rising order, the times of the instances that Variants[v] solved.
func (r Results) solvedSeconds(v int) []float64 {
	var times []float64
	for _, t := range r.Trials {
		if t.Runs[v].Solved() {
			times = append(times, t.Runs[v].seconds())
		}
	}
	slices.Sort(times)
	return times
}

// A coarse clock can read 0, which has no logarithm.
func (r Run) seconds() float64 { return max(r.Seconds, 1e-6) }
func (r Run) work() float64    { return float64(max(r.Work, 1)) }
func (r Run) nodes() float64   { return float64(max(r.SearchNodes, 1)) }

func (r Results) split(v int) Split {
	var sum Split
	for _, t := range r.Trials {
		s := t.Runs[v].Split
		sum = Split{sum.Features + s.Features, sum.Predict + s.Predict, sum.Search + s.Search}
	}
	total := cmp.Or(sum.Features+sum.Predict+sum.Search, 1)
	return Split{sum.Features / total, sum.Predict / total, sum.Search / total}
}

func (r Results) postedShare(v int) float64 {
	posted, candidates := 0, 0
	for _, t := range r.Trials {
		posted += t.Runs[v].Posted
		candidates += t.Runs[v].Candidates
	}
	return float64(posted) / float64(max(candidates, 1))
}

func (r Results) estimate(value func([]Run) float64) Estimate {
	values := make([]float64, len(r.Trials))
	for i, t := range r.Trials {
		values[i] = value(t.Runs)
	}
	return GeometricMean(values)
}

// GeometricMean returns the geometric mean of positive values, and the percentile interval of
// seeded resamples. Given a ratio for each instance, it is the paired comparison of two variants.
func GeometricMean(values []float64) Estimate {
	const resamples = 2000
	if len(values) == 0 {
		return Estimate{}
	}
	logs := make([]float64, len(values))
	for i, v := range values {
		logs[i] = math.Log(v)
	}
	rng := rand.New(rand.NewPCG(1, 2))
	means := make([]float64, resamples)
	for i := range means {
		for range logs {
			means[i] += logs[rng.IntN(len(logs))]
		}
		means[i] /= float64(len(logs))
	}
	slices.Sort(means)
	return Estimate{
		Mean: math.Exp(stat.Mean(logs, nil)),
		Low:  math.Exp(stat.Quantile(0.025, stat.Empirical, means, nil)),
		High: math.Exp(stat.Quantile(0.975, stat.Empirical, means, nil)),
	}
}

// Warnings returns what the solver doubted about each variant, once each.
func (r Results) Warnings() []string {
	var warnings []string
	for _, t := range r.Trials {
		for v, run := range t.Runs {
			for _, w := range run.Warnings {
				if w = r.Variants[v] + ": " + w; !slices.Contains(warnings, w) {
					warnings = append(warnings, w)
				}
			}
		}
	}
	return warnings
}
