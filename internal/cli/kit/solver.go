package kit

import (
	"cmp"
	"io"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/setup"
	"github.com/nocross-solver/nocross/internal/learn/task"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
)

// SolverFlags are the flags that steer a solve.
type SolverFlags struct {
	opts   solve.Options
	models modelFiles
	cutoff cutoff
	scores scoreFiles
}

// Register adds the named flags to cmd, or with no names all of them: select, task, effort, model, cutoff, edge-scores,
// preset, rule, bound, hull, search, time-limit, node-limit, work-limit, gap, threads and seed.
func (f *SolverFlags) Register(cmd *cobra.Command, names ...string) {
	completions := map[string][]string{
		"select": {"predicted", "all", "none", "random:0.5", "nearest:0.5", "above:", "below:", "file:"},
		"task":   task.Names(),
		"preset": {"fast", "paper"},
		"rule":   {"nocrossing", "twoopt", "local"},
		"bound":  {"basic", "held-karp", "cuts", "auto"},
		"hull":   {"on", "off"},
		"search": {"max-regret", "last-conflict", "strong"},
	}
	f.flagSet().VisitAll(func(flag *pflag.Flag) {
		if len(names) > 0 && !slices.Contains(names, flag.Name) {
			return
		}
		cmd.Flags().AddFlag(flag)
		if values := completions[flag.Name]; values != nil {
			Complete(cmd, flag.Name, values...)
		}
	})
}

// Parse sets flags from arguments such as "--bound=cuts", on top of those already set.
// It leaves f as it is, and returns the outcome.
func (f *SolverFlags) Parse(args []string) (SolverFlags, error) {
	var next SolverFlags
	flags := next.flagSet()
	next = *f
	if err := flags.Parse(args); err != nil {
		return next, input.Errorf("%w", err)
	}
	if flags.NArg() > 0 {
		return next, input.Errorf("%q is not a flag of the solver", flags.Arg(0))
	}
	return next, nil
}

func (f *SolverFlags) flagSet() *pflag.FlagSet {
	o := &f.opts
	flags := pflag.NewFlagSet("solver", pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	flags.StringVar((*string)(&o.Select), "select", "", "`which` candidates to act on: predicted (default), all, none,\nrandom:P, nearest:P, above:FEATURE:X, below:FEATURE:X, file:F")
	flags.StringVar((*string)(&o.Task), "task", "", "choose among this `kind` of candidate only: "+task.Listed())
	flags.IntVar(&o.Effort, "effort", 0, "the greatest `effort` of an exchange test, from 1 to 3 (default 2)")
	flags.Var(&f.models, "model", "predict with this model `file`, not the embedded one; once for each task")
	flags.Var(&f.cutoff, "cutoff", "post from this `score` up (default: the model's)")
	flags.StringVar((*string)(&f.scores), "edge-scores", "", "a heat-map: a `file` with columns a, b and score, or a square .npy array;\nor a folder with one for each instance")
	flags.StringVar((*string)(&o.Preset), "preset", "", "`name` of the defaults for the next four flags: fast or paper")
	flags.StringVar((*string)(&o.Rule), "rule", "", "the pair constraints' `rule`: nocrossing, twoopt or local")
	flags.StringVar((*string)(&o.Bound), "bound", "", "the lower `bound`: basic, held-karp, cuts or auto")
	flags.StringVar((*string)(&o.Hull), "hull", "", "`state` of the convex-hull rules: on or off")
	flags.StringVar((*string)(&o.Search), "search", "", "the branching `strategy`: max-regret, last-conflict or strong")
	flags.Var((*duration)(&o.TimeLimit), "time-limit", "stop a solve after this long, such as 30s or 5m")
	flags.Int64Var(&o.NodeLimit, "node-limit", 0, "stop a solve after `N` search nodes")
	flags.Int64Var(&o.WorkLimit, "work-limit", 0, "stop a solve after `N` units of work, each about a nanosecond")
	flags.Var((*share)(&o.Gap), "gap", "stop a solve once its proved gap is this small, such as 0.5% or 0.005")
	flags.IntVar(&o.Threads, "threads", 0, "search on `N` threads (default 1, which is exactly repeatable)")
	flags.Uint64Var(&o.Seed, "seed", 0, "seed `N` of the tour heuristic and of random:P")
	return flags
}

// Options returns what the flags say, with the models loaded. Settings that were not given stay
// empty, for the command or [solve.Options.Resolve] to fill in and check.
func (f *SolverFlags) Options() (opts solve.Options, err error) {
	opts = f.scores.apply(f.opts)
	if opts.Models, err = f.models.load(); err != nil || !f.cutoff.given {
		return opts, err
	}
	return f.cutoff.apply(opts)
}

// OneTask returns resolved options for a command that lists the candidates of one task, and the model of that
// task. It is the one that --task names, or else that of a model, or else pairs.
func (f *SolverFlags) OneTask(cmd *cobra.Command) (opts solve.Options, model *models.Model, err error) {
	opts = f.scores.apply(f.opts)
	if opts.Models, err = f.models.load(); err != nil {
		return opts, nil, err
	}
	given := opts.Models
	if len(given) > 0 {
		opts.Task = cmp.Or(opts.Task, given[0].Task())
	}
	opts.Task = cmp.Or(opts.Task, models.Pairs)
	if len(given) > 0 && !slices.ContainsFunc(given, func(m *models.Model) bool { return m.Task() == opts.Task }) {
		return opts, nil, input.Errorf("the model scores %s, not %s", given[0].Task(), opts.Task)
	}
	if opts, err = opts.Resolve(); err != nil {
		return opts, nil, err
	}
	if model, err = opts.ModelOf(opts.Task); err != nil {
		return opts, nil, err
	}
	if len(given) > 0 {
		Warn(cmd, setup.Of(model.Info()).Mismatches(setup.Of(opts))...)
	}
	if f.cutoff.given {
		model = model.WithCutoff(f.cutoff.score)
	}
	opts.Models = []*models.Model{model}
	return opts, model, nil
}
