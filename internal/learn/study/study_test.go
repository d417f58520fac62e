package study

import (
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/batch/bench"
	"github.com/nocross-solver/nocross/solve"
)

func TestSolvingMoreBeatsSolvingFaster(t *testing.T) {
	point := func(solved int, speedup float64) Point {
		return Point{Row: bench.Row{Solved: solved, Speedup: bench.Estimate{Mean: speedup}}}
	}
	if best := (Timing{ByTime: true}).fastest([]Point{point(9, 3), point(10, 1.1), point(10, 1.2), point(10, 1.2)}); best != 2 {
		t.Errorf("chose point %d, want 2", best)
	}
}

func TestReportGivesSpeedupsOnlyWhereEveryVariantFinished(t *testing.T) {
	for stop, want := range map[solve.Stop]string{
		solve.Proved:    "<tr><td>&lt;mine&gt;<td>1<td>0.5000<td>10<td>25%<td>4.00 <small>",
		solve.TimeLimit: "<tr><td>&lt;mine&gt;<td>1\n",
	} {
		report := Report{
			Variants: []bench.VariantSpec{{Select: solve.SelectNone}, {Select: solve.SelectPredicted}},
			Results: bench.Results{Variants: []string{"none", "<mine>"}, Trials: []bench.Trial{{Nodes: 20, Runs: []bench.Run{
				{Stop: stop, Seconds: 2, SearchNodes: 100},
				{Stop: solve.Proved, Seconds: 0.5, SearchNodes: 10, Candidates: 8, Posted: 2},
			}}}},
		}
		var page strings.Builder
		if err := report.WriteHTML(&page); err != nil || !strings.Contains(page.String(), want) {
			t.Errorf("%s: the page lacks %q (error %v)", stop, want, err)
		}
	}
}

func TestValuesAreRankedByWork(t *testing.T) {
	point := func(speedup, work float64) Point {
		return Point{Row: bench.Row{Speedup: bench.Estimate{Mean: speedup}, Work: bench.Estimate{Mean: work}}}
	}
	if best := (Timing{}).fastest([]Point{point(2, 90), point(1, 80), point(3, 95)}); best != 1 {
		t.Errorf("point %d is the best, want 1", best)
	}
}
