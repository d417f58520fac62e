package study

import (
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/nocross-solver/nocross/internal/batch/bench"
	"github.com/nocross-solver/nocross/internal/draw/plots"
	"github.com/nocross-solver/nocross/internal/input"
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
	// WorkLimit, if set, ends each solve too. Values are then ranked by work, which is the same in every run.
	WorkLimit int64
	Repeats   int
	Progress  func(done, total int) // may be nil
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
		if done++; t.Progress != nil {
			t.Progress(done, len(unseen))
		}
	})
	if err != nil {
		return nil, err
	}
	summary := results.Summarize(0)
	if summary.SolvedByAll == 0 {
		return nil, input.Errorf("no instance was solved under every selection; use smaller ones, or a longer --time-limit or --work-limit")
	}
	s := &Sweep{
		Setting: setting, Instances: len(unseen), SolvedByAll: summary.SolvedByAll, Skipped: len(instances) - len(unseen),
		All: summary.Rows[0], None: summary.Rows[1],
	}
	for i, c := range candidates {
		s.Points = append(s.Points, Point{c.Value, summary.Rows[2+i]})
	}
	best := candidates[t.fastest(s.Points)]
	s.Best, s.Model = best.Value, best.Model
	return s, nil
}

func (t Timing) suite(setting string, candidates []Candidate) bench.Suite {
	info, suite := candidates[0].Model.Info(), bench.Suite{Repeats: t.Repeats}
	add := func(name string, selection solve.Selection, model *models.Model) {
		suite.Variants = append(suite.Variants, bench.Variant{Name: name, Options: solve.Options{
			Bound: solve.Bound(info.Bound), Rule: solve.Rule(info.Rule), Hull: solve.Hull(info.Hull), Search: solve.Search(info.Search),
			Select: selection, Model: model, TimeLimit: t.TimeLimit, WorkLimit: t.WorkLimit,
		}})
	}
	add("all", solve.SelectAll, nil)
	add("none", solve.SelectNone, nil)
	for _, c := range candidates {
		add(fmt.Sprintf("%s %g", setting, c.Value), solve.SelectPredicted, c.Model)
	}
	return suite
}

// fastest ranks by the number solved first, as the means leave out whatever one variant missed.
func (t Timing) fastest(points []Point) (best int) {
	faster := func(p, q Point) bool { return p.Speedup.Mean > q.Speedup.Mean }
	if t.WorkLimit > 0 {
		faster = func(p, q Point) bool { return p.Work.Mean < q.Work.Mean }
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
	_, err := fmt.Fprintf(out, "Best %s: %g.\n", s.Setting, s.Best)
	return err
}

// Figure draws the speed-up at each value.
func (s *Sweep) Figure() (Figure, error) {
	sweep := plots.Sweep{Setting: s.Setting, None: s.None.Speedup.Mean}
	for _, p := range s.Points {
		sweep.Values, sweep.Speedups = append(sweep.Values, p.Value), append(sweep.Speedups, p.Speedup.Mean)
		sweep.Intervals = append(sweep.Intervals, [2]float64{p.Speedup.Low, p.Speedup.High})
	}
	p, err := sweep.Plot()
	return Figure{s.Setting, p, wideSide, side}, err
}
