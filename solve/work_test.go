package solve_test

import (
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/solve"
)

// workCases returns options for each bound, by a size that it solves quickly but not at the root.
func workCases() map[int]solve.Options {
	return map[int]solve.Options{16: {Preset: solve.PresetPaper}, 70: {Bound: solve.BoundHeldKarp}, 100: {}}
}

func TestWorkIsRepeatableAndTheComponentsAddUp(t *testing.T) {
	t.Parallel()
	for n, o := range workCases() {
		in := uniform(t, n, 1)
		plain := mustSolve(t, in, o)
		o.Stats = true
		timed := mustSolve(t, in, o)
		var sum solve.Component
		for i, c := range timed.Components {
			sum.Work, sum.Removals, sum.Time = sum.Work+c.Work, sum.Removals+c.Removals, sum.Time+c.Time
			timed.Components[i].Time = 0
		}
		if sum.Work != plain.Work || sum.Work == 0 || sum.Removals == 0 || sum.Time == 0 {
			t.Errorf("%d nodes: the components add up to %+v, and the work is %d", n, sum, plain.Work)
		}
		if !slices.Equal(plain.Components, timed.Components) {
			t.Errorf("%d nodes: two runs differ:\n%v\n%v", n, plain.Components, timed.Components)
		}
	}
}

func TestAWorkLimitStopsAtOnePlaceWithValidBounds(t *testing.T) {
	t.Parallel()
	for n, o := range workCases() {
		in := uniform(t, n, 1)
		full := mustSolve(t, in, o)
		for _, o.WorkLimit = range []int64{1, full.Work / 10, full.Work / 2} {
			got, again := mustSolve(t, in, o), mustSolve(t, in, o)
			if got.Stop != solve.WorkLimit || got.Work < o.WorkLimit || got.Work >= full.Work || got.Work != again.Work {
				t.Errorf("%d nodes, limit %d of %d: %s after %d, then after %d", n, o.WorkLimit, full.Work, got.Stop, got.Work, again.Work)
			}
			if got.LowerBound > full.Cost || got.Cost < full.Cost {
				t.Errorf("%d nodes, limit %d: bounds %d to %d miss %d", n, o.WorkLimit, got.LowerBound, got.Cost, full.Cost)
			}
		}
	}
}
