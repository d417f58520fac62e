package study

import (
	"fmt"

	"github.com/nocross-solver/nocross/internal/batch/bench"
)

// Verdict says whether a model is worth using: how fast it is beside choosing all candidates, and none.
type Verdict struct {
	OverAll  bench.Estimate `json:"speedup_over_all"`
	OverNone bench.Estimate `json:"speedup_over_none"`
	// Pays is set if it is clearly faster than both.
	Pays bool `json:"pays"`

	instances int
}

// Judge compares what each instance's solve cost with a model, under all and under none.
func Judge[T int64 | float64](model, all, none []T) Verdict {
	v := Verdict{OverAll: speedup(model, all), OverNone: speedup(model, none), instances: len(model)}
	v.Pays = clearlyFaster(v.OverAll, v.instances) && clearlyFaster(v.OverNone, v.instances)
	return v
}

func speedup[T int64 | float64](costs, baseline []T) bench.Estimate {
	ratios := make([]float64, len(costs))
	for i, cost := range costs {
		ratios[i] = float64(baseline[i]) / float64(cost)
	}
	return bench.GeometricMean(ratios)
}

// Resampling fewer instances than this gives an interval that is far too narrow.
const fewestInstances = 5

func clearlyFaster(speedup bench.Estimate, instances int) bool {
	return speedup.Low > 1 && instances >= fewestInstances
}

// Sentences gives a line for each control.
func (v Verdict) Sentences() string {
	return v.against("all", v.OverAll) + v.against("none", v.OverNone)
}

func (v Verdict) against(control string, e bench.Estimate) string {
	switch {
	case v.instances < fewestInstances && e.Mean < 1:
		return fmt.Sprintf("It loses to %s, at %.2f times the speed, though on too few instances to be sure.\n", control, e.Mean)
	case v.instances < fewestInstances:
		return fmt.Sprintf("It is %.2f times as fast as %s, on too few instances to be sure.\n", e.Mean, control)
	case e.High < 1:
		return fmt.Sprintf("It loses to %s, at %v times the speed: use --select %[1]s.\n", control, e)
	case e.Mean < 1:
		return fmt.Sprintf("It loses to %s, at %v times the speed, though the intervals overlap.\n", control, e)
	case e.Low <= 1:
		return fmt.Sprintf("It is not clearly faster than %s, at %v times the speed: the intervals overlap.\n", control, e)
	}
	return fmt.Sprintf("It beats %s, at %v times the speed.\n", control, e)
}
