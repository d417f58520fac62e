package study

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/nocross-solver/nocross/internal/batch/bench"
	"github.com/nocross-solver/nocross/internal/draw/plots"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/task"
	"github.com/nocross-solver/nocross/internal/learn/trial"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// Candidate is the model that one value of a setting gives.
type Candidate struct {
	Value float64
	Model *models.Model
}

// Timing says how models are timed.
type Timing struct {
	TimeLimit time.Duration // of each solve
	WorkLimit int64
	// ByTime judges by the clock, and not by work, which is the same in every run.
	ByTime   bool
	Repeats  int
	Progress func(done, total int) // may be nil
}

// Sweep is how fast each value of a setting solves. Speed-ups are over posting every constraint.
type Sweep struct {
	Setting string `json:"setting"`
	// Best is the value that solves the most instances, and of those the fastest.
	Best float64 `json:"best"`
	// Model is the best value's.
	Model *models.Model `json:"-"`

	Instances   int `json:"instances"`
	SolvedByAll int `json:"solved_by_all"`
	// Skipped counts the instances left out because a model was trained on them.
	Skipped int `json:"skipped"`

	All    bench.Row `json:"all"`
	None   bench.Row `json:"none"`
	Points []Point   `json:"values"`

	// By is "work" or "time", and Verdict compares the best value with all and none by that.
	By string `json:"by"`
	Verdict
	// Rivals lists the other values that the best is not clearly faster than.
	Rivals []float64 `json:"rivals"`
}

// Point is one value of a sweep.
type Point struct {
	Value float64 `json:"value"`
	bench.Row
}

// Sweep solves the instances with each candidate, and with all and no constraints, under the
// settings that the first candidate was trained for.
func (t Timing) Sweep(ctx context.Context, setting string, candidates []Candidate, instances []*tsp.Instance) (*Sweep, error) {
	unseen := slices.DeleteFunc(slices.Clone(instances), func(in *tsp.Instance) bool {
		hash := in.Hash()
		return slices.ContainsFunc(candidates, func(c Candidate) bool { return c.Model.TrainedOn(hash) })
	})
	if len(unseen) == 0 {
		return nil, input.Errorf("the model was trained on every one of these instances; time it on others")
	}
	done := 0
	results, err := t.suite(setting, candidates).Compare(ctx, unseen, func() {
		done++
		if t.Progress != nil {
			t.Progress(done, len(unseen))
		}
	})
	if err != nil {
		return nil, err
	}
	summary := results.Summarize(0)
	if summary.SolvedByAll == 0 {
		return nil, input.Errorf("no instance was solved under every selection; use smaller ones, or a longer Options.TimeLimit or Options.WorkLimit")
	}
	s := &Sweep{
		Setting: setting, Instances: len(unseen), SolvedByAll: summary.SolvedByAll, Skipped: len(instances) - len(unseen),
		All: summary.Rows[0], None: summary.Rows[1],
	}
	for i, c := range candidates {
		s.Points = append(s.Points, Point{c.Value, summary.Rows[2+i]})
	}
	t.judge(s, results, candidates)
	return s, nil
}

// judge names the best value, and says how it stands to the controls and to the others.
func (t Timing) judge(s *Sweep, results bench.Results, candidates []Candidate) {
	const all, none, first = 0, 1, 2
	best := t.fastest(s.Points)
	s.Best, s.Model, s.By, s.Rivals = candidates[best].Value, candidates[best].Model, "work", []float64{}
	if t.ByTime {
		s.By = "time"
	}
	costs := make([][]float64, len(results.Variants))
	for _, solved := range results.Filter(bench.Trial.SolvedByAll).Trials {
		for v, run := range solved.Runs {
			costs[v] = append(costs[v], t.cost(run))
		}
	}
	s.Verdict = Judge(costs[first+best], costs[all], costs[none])
	for i, c := range candidates {
		if i != best && s.Points[i].Solved == s.Points[best].Solved && !clearlyFaster(speedup(costs[first+best], costs[first+i]), s.SolvedByAll) {
			s.Rivals = append(s.Rivals, c.Value)
		}
	}
}

func (t Timing) cost(run bench.Run) float64 {
	if t.ByTime {
		return max(run.Seconds, 1e-6)
	}
	return float64(max(run.Work, 1))
}

func (t Timing) suite(setting string, candidates []Candidate) bench.Suite {
	suite := bench.Suite{Repeats: t.Repeats}
	add := func(name string, selection solve.Selection, model *models.Model) {
		o := trial.Options(model)
		o.Select, o.TimeLimit, o.WorkLimit = selection, t.TimeLimit, t.WorkLimit
		if selection == solve.SelectNone && task.Named(o.Task).Routine {
			o.Task = "" // what a model has to beat is the routine
		}
		suite.Variants = append(suite.Variants, bench.Variant{Name: name, Options: o})
	}
	add("all", solve.SelectAll, candidates[0].Model)
	add("none", solve.SelectNone, candidates[0].Model)
	for _, c := range candidates {
		add(fmt.Sprintf("%s %g", setting, c.Value), solve.SelectPredicted, c.Model)
	}
	return suite
}

// fastest ranks by the number solved first, as the means leave out whatever one variant missed.
func (t Timing) fastest(points []Point) (best int) {
	faster := func(p, q Point) bool { return p.Work.Mean < q.Work.Mean }
	if t.ByTime {
		faster = func(p, q Point) bool { return p.Speedup.Mean > q.Speedup.Mean }
	}
	for i, p := range points {
		if b := points[best]; p.Solved > b.Solved || p.Solved == b.Solved && faster(p, b) {
			best = i
		}
	}
	return best
}

// WriteTable writes the sweep for people to read.
func (s *Sweep) WriteTable(out io.Writer) error {
	summary := bench.Summary{Baseline: s.All.Variant, Instances: s.Instances, SolvedByAll: s.SolvedByAll, Rows: []bench.Row{s.All, s.None}}
	for _, p := range s.Points {
		summary.Rows = append(summary.Rows, p.Row)
	}
	if err := summary.WriteTable(out); err != nil {
		return err
	}
	if s.Skipped > 0 {
		fmt.Fprintf(out, "Left out as training instances: %d.\n", s.Skipped)
	}
	fmt.Fprintf(out, "Values are judged by %s.\nBest %s: %g.\n", s.By, s.Setting, s.Best)
	if len(s.Rivals) > 0 {
		fmt.Fprintf(out, "The intervals overlap: it is not clearly faster than %s.\n", strings.ReplaceAll(strings.Trim(fmt.Sprint(s.Rivals), "[]"), " ", ", "))
	}
	solved := s.Points[slices.IndexFunc(s.Points, func(p Point) bool { return p.Value == s.Best })].Solved
	for _, control := range []bench.Row{s.All, s.None} {
		if control.Solved > solved {
			fmt.Fprintf(out, "It solves fewer instances than %s: %d against %d.\n", control.Variant, solved, control.Solved)
		}
	}
	_, err := io.WriteString(out, s.Sentences())
	return err
}

// Figure draws the speed-up at each value.
func (s *Sweep) Figure() (Figure, error) {
	gain := func(r bench.Row) bench.Estimate {
		if s.By == "time" {
			return r.Speedup
		}
		return bench.Estimate{Mean: 1 / r.WorkRatio.Mean, Low: 1 / r.WorkRatio.High, High: 1 / r.WorkRatio.Low}
	}
	sweep := plots.Sweep{Setting: s.Setting, By: s.By, None: gain(s.None).Mean}
	for _, p := range s.Points {
		e := gain(p.Row)
		sweep.Values, sweep.Speedups = append(sweep.Values, p.Value), append(sweep.Speedups, e.Mean)
		sweep.Intervals = append(sweep.Intervals, [2]float64{e.Low, e.High})
	}
	p, err := sweep.Plot()
	return Figure{s.Setting, p, wideSide, side}, err
}
