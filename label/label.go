package label

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/internal/batch/instances"
	"github.com/nocross-solver/nocross/internal/batch/jobs"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/setup"
	"github.com/nocross-solver/nocross/internal/learn/task"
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

	// Model, if set, steers the search, so that the rows are those which it will meet. Its task is then the default.
	// Explore is the share, from 0 to 1, of the candidates that it declines which are tried even so.
	Model   *models.Model
	Explore float64
}

// Labeller labels instances under one set of options. It is safe for concurrent use.
type Labeller struct {
	task           task.Task
	solver         solve.Options
	theta, explore float64
}

// New checks the options and fills in their defaults.
func New(o Options) (*Labeller, error) {
	if o.Theta < 0 || math.IsNaN(o.Theta) || math.IsInf(o.Theta, 0) {
		return nil, input.Errorf("theta must be a number above 0, not %g", o.Theta)
	}
	if o.Model != nil {
		o.Task = cmp.Or(o.Task, o.Model.Task())
	}
	solver, err := setup.Apply(setup.Of(o), solve.Options{
		Preset: o.Preset, Seed: o.Seed, NodeLimit: o.NodeLimit, WorkLimit: o.WorkLimit,
		Task: cmp.Or(o.Task, models.Pairs), Effort: o.Effort, Model: o.Model,
	}).Resolve()
	switch {
	case err != nil:
		return nil, err
	case !(o.Explore >= 0 && o.Explore <= 1):
		return nil, input.Errorf("Options.Explore must be a share from 0 to 1, not %v", o.Explore)
	case o.Model == nil && o.Explore > 0:
		return nil, input.Errorf("Options.Explore needs Options.Model: without one, every candidate is tried")
	case o.Model != nil && o.Model.Task() != o.Task:
		return nil, input.Errorf("the model scores %s, not %s", o.Model.Task(), o.Task)
	}
	l := &Labeller{task.Named(o.Task), solver, cmp.Or(o.Theta, DefaultTheta), o.Explore}
	if o.NodeLimit == 0 && o.WorkLimit == 0 {
		l.solver.NodeLimit = l.task.Sample(string(solver.Bound)).SearchNodes
	}
	return l, nil
}

// WithFeatures returns a labeller whose tables have columns of one's own too, after the others.
// A model that reads them needs the same features in [solve.Options].
func (l *Labeller) WithFeatures(features ...solve.Feature) (*Labeller, error) {
	other := *l
	other.solver.Features = slices.Concat(l.solver.Features, features)
	if _, err := other.solver.Resolve(); err != nil {
		return nil, err
	}
	return &other, nil
}

func (l *Labeller) featureNames() []string {
	names := l.task.Features()
	for _, f := range l.solver.Features {
		names = append(names, f.Name)
	}
	return names
}

func (l *Labeller) measure(ctx context.Context, in *tsp.Instance) (solve.Result, []solve.Pair, error) {
	if l.solver.Model != nil {
		return solve.Explore(ctx, in, l.solver, l.explore)
	}
	return solve.Measure(ctx, in, l.solver)
}

// Label solves the instance with counters. If ctx ends first there is no table, as the counters
// would depend on the moment.
func (l *Labeller) Label(ctx context.Context, in *tsp.Instance) (*datasets.Table, error) {
	result, pairs, err := l.measure(ctx, in)
	if err != nil {
		return nil, err
	}
	if result.Stop == solve.Interrupted || result.Stop == solve.TimeLimit {
		return nil, cmp.Or(ctx.Err(), context.DeadlineExceeded)
	}
	t := tableOf(pairs, len(l.featureNames()))
	if l.task.Steps {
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
func (l *Labeller) MaxNodes() int { return l.task.MaxNodes }

// Settings describes the tables that l makes, for [datasets.Create].
// It solves a few small instances to take the solver's fingerprint.
func (l *Labeller) Settings(ctx context.Context) (datasets.Settings, error) {
	fingerprint, err := l.fingerprint(ctx)
	if err != nil {
		return datasets.Settings{}, err
	}
	o := l.solver
	return setup.Apply(setup.Of(o), datasets.Settings{
		Task: l.task.Stored(), NodeLimit: o.NodeLimit, WorkLimit: o.WorkLimit, Seed: o.Seed, Theta: l.theta,
		Solver: fingerprint, Features: l.featureNames(),
	}), nil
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
	plan := jobs.Plan{Paths: paths, Read: instances.Reader{Options: tsp.ReadOptions{MaxNodes: l.MaxNodes()}}}
	_, err = jobs.Run(ctx, plan, jobs.Local[*datasets.Table]{Work: l.Label}, writer)
	return err
}
