// Package bench compares variants of the solver on the same instances.
//
// A [Suite] runs all its variants on one instance back to back, in a shuffled order, so that a
// slow machine or a busy minute weighs on all of them alike. [Results] then gives geometric means
// and paired ratios, with bootstrap intervals over instances.
package bench

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"time"

	"github.com/nocross-solver/nocross/internal/batch/parts"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// Variant is one way to run the solver.
type Variant struct {
	Name    string
	Options solve.Options
	list    []byte // the file that Options.List was read from
}

// Suite is a comparison to make.
type Suite struct {
	Variants []Variant
	// Repeats is how often each variant solves each instance. The run of median time counts.
	// Default: 1.
	Repeats int
}

// Trial holds every variant's run on one instance.
type Trial struct {
	Name  string `json:"name"`
	Hash  string `json:"hash"`
	Nodes int    `json:"nodes"`
	// Scale is the number of integer costs in a unit of length.
	Scale float64 `json:"scale"`
	Runs  []Run   `json:"runs"` // in the order of the variants
}

// Run is one solve.
type Run struct {
	Status     solve.Status `json:"status"`
	Stop       solve.Stop   `json:"stop"`
	Cost       int64        `json:"cost"`
	LowerBound int64        `json:"lower_bound"`
	// Seconds is wall-clock time, with loading the model, features and prediction counted in.
	Seconds     float64  `json:"seconds"`
	Split       Split    `json:"split"`
	Work        int64    `json:"work"`
	SearchNodes int64    `json:"search_nodes"`
	Candidates  int      `json:"candidates"` // of all tasks together
	Posted      int      `json:"posted"`
	Warnings    []string `json:"warnings,omitempty"`
}

// Split divides the time of a solve. Loading the model counts as prediction.
type Split struct {
	Features float64 `json:"features"`
	Predict  float64 `json:"predict"`
	Search   float64 `json:"search"`
}

// Solved reports whether the run ended with a proof.
func (r Run) Solved() bool { return r.Stop == solve.Proved }

func (r Run) hasTour() bool { return r.Status == solve.Optimal || r.Status == solve.Feasible }

// Check refuses a suite that could not run, or whose variants could not be told apart.
func (s Suite) Check() error {
	if len(s.Variants) == 0 {
		return input.Errorf("there is no variant to run")
	}
	names := s.names()
	for i, v := range s.Variants {
		if slices.Index(names, v.Name) != i {
			return input.Errorf("two variants are named %q", v.Name)
		}
		if _, err := v.Options.Resolve(); err != nil {
			return fmt.Errorf("variant %s: %w", v.Name, err)
		}
	}
	return nil
}

func (s Suite) names() []string {
	names := make([]string, len(s.Variants))
	for i, v := range s.Variants {
		names[i] = v.Name
	}
	return names
}

// Compare measures the instances one after another. It calls progress, if set, after each.
func (s Suite) Compare(ctx context.Context, instances []*tsp.Instance, progress func()) (Results, error) {
	if err := s.Check(); err != nil {
		return Results{}, err
	}
	results := Results{Variants: s.names()}
	for _, in := range instances {
		trial, err := s.Measure(ctx, in)
		if err != nil {
			return Results{}, fmt.Errorf("%s: %w", in.Name(), err)
		}
		results.Trials = append(results.Trials, trial)
		if progress != nil {
			progress()
		}
	}
	return results, nil
}

// Measure runs every variant on one instance. It is an error if they contradict each other.
func (s Suite) Measure(ctx context.Context, in *tsp.Instance) (Trial, error) {
	trial := Trial{Name: in.Name(), Hash: in.Hash(), Nodes: in.Len(), Scale: in.Scale()}
	shuffle := rand.New(rand.NewPCG(parts.KeyOf(trial.Hash).Uint64(), 0))
	repeats := make([][]Run, len(s.Variants))
	var verdicts []verdict
	for range max(s.Repeats, 1) {
		for _, i := range shuffle.Perm(len(s.Variants)) {
			if len(repeats[i]) > 0 && repeats[i][0].Stop == solve.TimeLimit {
				continue // another try would only use up the limit again
			}
			run, judged, err := s.Variants[i].run(ctx, in, trial.Hash)
			if err != nil {
				return Trial{}, fmt.Errorf("variant %s: %w", s.Variants[i].Name, err)
			}
			repeats[i], verdicts = append(repeats[i], run), append(verdicts, judged)
		}
	}
	if err := agree(verdicts); err != nil {
		return Trial{}, err
	}
	for _, runs := range repeats {
		slices.SortFunc(runs, func(a, b Run) int { return cmp.Compare(a.Seconds, b.Seconds) })
		trial.Runs = append(trial.Runs, runs[(len(runs)-1)/2])
	}
	return trial, nil
}

func (v Variant) run(ctx context.Context, in *tsp.Instance, hash string) (Run, verdict, error) {
	var loading time.Duration
	flattered := false
	for _, model := range v.models() {
		if cmp.Or(v.Options.Select, solve.SelectPredicted) != solve.SelectPredicted {
			continue
		}
		took, err := loadingTime(model)
		if err != nil {
			return Run{}, verdict{}, err
		}
		loading, flattered = loading+took, flattered || model.TrainedOn(hash)
	}
	runtime.GC() // so that no variant pays for another's garbage
	r, err := solve.Solve(ctx, in, v.Options)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return Run{}, verdict{}, err
	}
	if flattered {
		r.Warnings = append(r.Warnings, "the model was trained on instances of this benchmark, which flatters it")
	}
	run := Run{
		Status: r.Status, Stop: r.Stop, Cost: r.Cost, LowerBound: r.LowerBound,
		Seconds: (loading + r.Times.Total).Seconds(), SearchNodes: r.SearchNodes, Work: r.Work,
		Split:    Split{r.Times.Features.Seconds(), (loading + r.Times.Predict).Seconds(), r.Times.Search.Seconds()},
		Warnings: r.Warnings,
	}
	for _, c := range r.Choices {
		run.Candidates, run.Posted = run.Candidates+int(c.Candidates), run.Posted+int(c.Chosen)
	}
	judged, err := v.verdict(in, r)
	return run, judged, err
}

// loadingTime times the decoding of a model that is loaded already.
// The solver counts this cost for its embedded models only.
func loadingTime(model *models.Model) (time.Duration, error) {
	var file bytes.Buffer
	if err := model.Write(&file); err != nil {
		return 0, err
	}
	start := time.Now()
	_, err := models.Read(&file, "model")
	return time.Since(start), err
}
