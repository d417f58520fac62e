package solve_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/nocross-solver/nocross/solve"
)

// BenchmarkWork shows how well work tracks time: the nanoseconds to a unit as a geometric mean over
// uniform instances, and their geometric standard deviation. It then solves them again with a clock
// on each component, which shows whose prices are off.
func BenchmarkWork(b *testing.B) {
	selections := []solve.Selection{solve.SelectPredicted, solve.SelectNone, solve.SelectAll}
	for _, family := range []struct {
		name              string
		options           solve.Options
		first, last, step int
	}{
		{"paper", solve.Options{Preset: solve.PresetPaper, WorkLimit: 5e7}, 14, 28, 1},
		{"held-karp", solve.Options{Bound: solve.BoundHeldKarp, WorkLimit: 5e7}, 60, 150, 30},
		{"fast", solve.Options{}, 150, 450, 30},
	} {
		b.Run(family.name, func(b *testing.B) {
			var logs []float64
			components := map[string]solve.Component{}
			for b.Loop() {
				for n := family.first; n <= family.last; n += family.step {
					for i, selection := range selections {
						in, o := uniform(b, n, uint64(3*n+i)), family.options
						o.Select = selection
						r := mustSolve(b, in, o)
						logs = append(logs, math.Log(float64(r.Times.Total)/float64(r.Work)))
						o.Stats = true
						for _, c := range mustSolve(b, in, o).Components {
							sum := components[c.Name]
							components[c.Name] = solve.Component{Calls: sum.Calls + c.Calls, Work: sum.Work + c.Work, Time: sum.Time + c.Time}
						}
					}
				}
			}
			for _, name := range slices.Sorted(maps.Keys(components)) {
				c := components[name]
				fmt.Printf("  %-12s %9d calls %8.2f ms %6.2f ns/unit\n", name, c.Calls, 1000*c.Time.Seconds(), float64(c.Time)/float64(c.Work))
			}
			mean, deviation := stat.MeanStdDev(logs, nil)
			b.ReportMetric(math.Exp(mean), "ns/unit")
			b.ReportMetric(math.Exp(deviation), "spread")
		})
	}
}
