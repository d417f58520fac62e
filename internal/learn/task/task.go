// Package task describes each kind of choice that a model can learn. Labelling, datasets, training,
// the controls and the commands know a task only by its entry here.
package task

import (
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/features"
	"github.com/nocross-solver/nocross/internal/exact/bound/routes"
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/exact/rule/exchange"
	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/internal/exact/search"
	"github.com/nocross-solver/nocross/internal/exact/solver"
	"github.com/nocross-solver/nocross/internal/learn/pairfeatures"
	"github.com/nocross-solver/nocross/tsp"
)

// Task is one kind of candidate.
type Task struct {
	// Name is that of flags, files and the embedded model. Noun says what the candidates are.
	Name, Noun string
	// Features lists what describes a candidate. No name belongs to two tasks.
	Features func() []string
	// Steps is set where a candidate is a step that runs once, is offered at any search node, reads the
	// LP, and is about an edge. Its label is benefit for work. Otherwise it is a constraint on an ordered
	// pair, which is offered once and then stays, and its label is removals for activations.
	Steps bool
	// Action and Effort name the features that tell apart the steps about one edge, and Actions the values
	// of the first. Without the second, every step has effort 1.
	Action, Effort string
	Actions        []string

	// Routine is set where the solver takes some of the steps when there is no selector, by a recipe of its own.
	Routine bool
	// Pays reports whether the embedded model is measured to pay on such an instance. Nil means on any.
	Pays func(*tsp.Instance) bool

	// MaxNodes is the size of the largest instance that has candidates with all their features.
	MaxNodes int
	// Sample says, for a bound, how much of a search to label.
	Sample func(bound string) Sample
}

// Sample sizes the solves of labelling.
type Sample struct {
	// SearchNodes is the default limit, which allows a few seconds on instances within the bound's reach.
	SearchNodes int64
	// Generated instances of so many Nodes and Orders, or with that RouteSize, have rows within FewNodes search nodes.
	Nodes, Orders, RouteSize int
	FewNodes                 int64
}

// All lists the tasks. Files from before there were several name none, and mean the first.
func All() []Task {
	return []Task{
		{
			Name: pairs.Task, Noun: "pair constraints", Features: pairfeatures.Names,
			MaxNodes: features.MaxNodes, Sample: samplePairs,
		},
		{
			Name: exchange.Task, Noun: "exchange tests", Features: exchange.FeatureNames,
			Steps: true, Action: "test_require", Actions: []string{"remove", "require"}, Effort: "test_effort",
			MaxNodes: solver.MaxProved, Sample: always(Sample{SearchNodes: 10, Nodes: 150, FewNodes: 20}),
		},
		{
			Name: separate.Task, Noun: "attempts to separate", Features: separate.FeatureNames,
			Steps: true, Action: "try_kind", Actions: separate.Kinds(), Routine: true, Pays: onlyOrder,
			MaxNodes: solver.MaxProved, Sample: always(Sample{SearchNodes: 30, Nodes: 30, Orders: 8, FewNodes: 3}),
		},
		{
			Name: search.Task, Noun: "probes", Features: search.FeatureNames,
			Steps: true, Action: "probe_subject", Actions: []string{"edge", "node", "boundary"}, Routine: true, Pays: symmetricOrder,
			MaxNodes: solver.MaxProved, Sample: always(Sample{SearchNodes: 100, Nodes: 36, Orders: 8, FewNodes: 3}),
		},
		{
			Name: routes.Task, Noun: "arcs for pricing", Features: routes.FeatureNames,
			Steps: true, Action: "arc_pass", Actions: routes.Passes(), Routine: true, Pays: never,
			MaxNodes: routes.MaxStops, Sample: always(Sample{SearchNodes: 1, Nodes: 14, RouteSize: 4, FewNodes: 1}),
		},
	}
}

func never(*tsp.Instance) bool { return false }

func onlyOrder(in *tsp.Instance) bool {
	return in.Order() != nil && in.Sets() == nil && in.Schedule() == nil && in.Prizes() == nil && in.Fleet() == nil
}

func symmetricOrder(in *tsp.Instance) bool { return onlyOrder(in) && in.Symmetric() }

func always(s Sample) func(string) Sample { return func(string) Sample { return s } }

func samplePairs(bound string) Sample {
	switch bound {
	case "basic":
		return Sample{SearchNodes: 200_000, Nodes: 16, FewNodes: 1000}
	case "held-karp":
		return Sample{SearchNodes: 2_000, Nodes: 70, FewNodes: 20}
	}
	return Sample{SearchNodes: 200, Nodes: 70, FewNodes: 20}
}

// Names lists the names of all tasks.
func Names() (names []string) {
	for _, t := range All() {
		names = append(names, t.Name)
	}
	return names
}

// Listed is [Names] for a message.
func Listed() string { return strings.Join(Names(), ", ") }

// Known reports whether [Named] finds the name.
func Known[Name ~string](name Name) bool { return name == "" || slices.Contains(Names(), string(name)) }

// Named returns the task of a name, or else the first.
func Named[Name ~string](name Name) Task { return All()[max(slices.Index(Names(), string(name)), 0)] }

// WithFeature returns the first task that has any of the named features.
func WithFeature(names ...string) (_ Task, ok bool) {
	for _, t := range All() {
		if slices.ContainsFunc(t.Features(), func(name string) bool { return slices.Contains(names, name) }) {
			return t, true
		}
	}
	return All()[0], false
}

// Stored returns the name as files hold it, so that releases which knew only the first task open them.
func (t Task) Stored() string { return strings.TrimPrefix(t.Name, All()[0].Name) }
