package label

import (
	"cmp"
	"context"
	"math"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/features"
	"github.com/nocross-solver/nocross/internal/batch/jobs"
	"github.com/nocross-solver/nocross/internal/exact/solver"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// DefaultTheta is the threshold that the published study chose, by solving time.
const DefaultTheta = 0.6

// Options steers labelling. Any field may be left zero.
type Options struct {
	// Task says what the rows are about. Default: models.Pairs.
	Task models.Task
	// Effort is the greatest at which exchange tests are run. Default: the solver's.
	Effort int

	// These are the solver's, with the same defaults: see [solve.Options].
	Preset solve.Preset
	Rule   solve.Rule
	Bound  solve.Bound
	Hull   solve.Hull
	Search solve.Search
	Seed   uint64

	// NodeLimit ends each search. The default suits the bound, and allows a few seconds at most
	// on instances within the bound's reach.
	NodeLimit int64
	// WorkLimit ends each solve by its count of work, which includes the features. It takes the
	// place of the default node limit. An instance whose search it does not let begin has no rows.
	WorkLimit int64
	// Theta is the threshold of a dataset's stored labels. Default: DefaultTheta.
	Theta float64
}

func defaultNodeLimit(o solve.Options) int64 {
	switch {
	case o.Task == models.Exchanges:
		return 10
	case o.Bound == solve.BoundBasic:
		return 200_000
	case o.Bound == solve.BoundHeldKarp:
		return 2_000
	default:
		return 200
	}
}

// Labeller labels instances under one set of options. It is safe for concurrent use.
type Labeller struct {
	solver solve.Options
	theta  float64
}

// New checks the options and fills in their defaults.
func New(o Options) (*Labeller, error) {
	if o.Theta < 0 || math.IsNaN(o.Theta) || math.IsInf(o.Theta, 0) {
		return nil, input.Errorf("theta must be a number above 0, not %g", o.Theta)
	}
	solver, err := solve.Options{
		Preset: o.Preset, Rule: o.Rule, Bound: o.Bound, Hull: o.Hull, Search: o.Search,
		Seed: o.Seed, NodeLimit: o.NodeLimit, WorkLimit: o.WorkLimit, Select: solve.SelectAll,
		Task: cmp.Or(o.Task, models.Pairs), Effort: o.Effort,
	}.Resolve()
	if err != nil {
		return nil, err
	}
	if o.NodeLimit == 0 && o.WorkLimit == 0 {
		solver.NodeLimit = defaultNodeLimit(solver)
	}
	return &Labeller{solver, cmp.Or(o.Theta, DefaultTheta)}, nil
}

// Label solves the instance with counters. If ctx ends first there is no table, as the counters
// would depend on the moment.
func (l *Labeller) Label(ctx context.Context, in *tsp.Instance) (*datasets.Table, error) {
	result, pairs, err := solve.Measure(ctx, in, l.solver)
	if err != nil {
		return nil, err
	}
	if result.Stop == solve.Interrupted || result.Stop == solve.TimeLimit {
		return nil, cmp.Or(ctx.Err(), context.DeadlineExceeded)
	}
	t := tableOf(pairs, len(l.featureNames()))
	if l.solver.Task == models.Exchanges {
		t.Effects = effectsOf(pairs)
	}
	t.Instance = datasets.Instance{
		Name: in.Name(), Hash: in.Hash(), Nodes: in.Len(),
		Finished: result.Stop == solve.Proved, SearchNodes: result.SearchNodes,
	}
	return t, nil
}

func tableOf(pairs []solve.Pair, features int) *datasets.Table {
	rows := len(pairs)
	t := &datasets.Table{
		A: make([]int32, rows), B: make([]int32, rows),
		Features:    make([][]float64, features),
		Activations: make([]int64, rows), Pruned: make([]int64, rows), Failures: make([]int64, rows),
	}
	for f := range t.Features {
		t.Features[f] = make([]float64, rows)
	}
	for i, p := range pairs {
		t.A[i], t.B[i] = int32(p.A), int32(p.B)
		t.Activations[i], t.Pruned[i], t.Failures[i] = p.Activations, p.Pruned, p.Failures
		for f, value := range p.Features {
			t.Features[f][i] = value
		}
	}
	return t
}

func effectsOf(tests []solve.Pair) *datasets.Effects {
	var e datasets.Effects
	for _, p := range tests {
		e.Work, e.Shift = append(e.Work, float64(p.Work)), append(e.Shift, p.Shift)
		e.Gain, e.Benefit = append(e.Gain, p.Gain), append(e.Benefit, p.Benefit)
	}
	return &e
}

// MaxNodes returns the size of the largest instance that l labels.
func (l *Labeller) MaxNodes() int {
	if l.solver.Task == models.Exchanges {
		return solver.MaxProved
	}
	return features.MaxNodes
}

// Settings describes the tables that l makes, for [datasets.Create].
// It solves a few small instances to take the solver's fingerprint.
func (l *Labeller) Settings(ctx context.Context) (datasets.Settings, error) {
	fingerprint, err := l.fingerprint(ctx)
	if err != nil {
		return datasets.Settings{}, err
	}
	o := l.solver
	if o.Task == models.Pairs {
		o.Task = "" // as in datasets from before there were two
	}
	return datasets.Settings{
		Task: string(o.Task), Rule: string(o.Rule), Bound: string(o.Bound), Hull: string(o.Hull), Search: string(o.Search),
		NodeLimit: o.NodeLimit, WorkLimit: o.WorkLimit, Seed: o.Seed, Theta: l.theta,
		Solver: fingerprint, Features: l.featureNames(),
	}, nil
}

// Files labels the instance files at paths into the dataset in dir, on all cores. It passes over
// instances that the dataset has, so a second call goes on where the first one stopped. A file
// that fails does not stop the others, and gives an error at the end.
func (l *Labeller) Files(ctx context.Context, dir string, paths ...string) error {
	settings, err := l.Settings(ctx)
	if err != nil {
		return err
	}
	writer, err := datasets.Create(ctx, dir, settings)
	if err != nil {
		return err
	}
	plan := jobs.Plan{Paths: paths, Read: tsp.ReadOptions{MaxNodes: l.MaxNodes()}}
	_, err = jobs.Run(ctx, plan, jobs.Local[*datasets.Table]{Work: l.Label}, writer)
	return err
}
