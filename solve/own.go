package solve

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/task"
	"github.com/nocross-solver/nocross/internal/work"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/tsp"
)

// A Selector chooses among candidates by a method of one's own, and returns the positions in
// Offer.Candidates of those that it wants. No choice can change the optimum; an error ends the solve.
//
// Pair constraints are offered once, after the root node. Exchange tests are offered many times,
// and with several threads by more than one at once. So are separations, probes and arcs, but only if
// Options.Task names them. Probes are tried in the order returned, until several in a row disappoint.
type Selector func(Offer) (chosen []int, err error)

// Offer is what a [Selector] chooses from. It is valid until the selector returns.
type Offer struct {
	Instance *tsp.Instance
	Task     models.Task
	// Candidates holds the ordered pair of each constraint, or two stops that each step is about, such as an edge's.
	Candidates []tsp.Edge

	offer selection.Offer
	meter *work.Meter
	known []string
}

// Features returns a row of the named features for each candidate, and computes no others.
func (o Offer) Features(names ...string) ([][]float64, error) {
	for _, name := range names {
		if !slices.Contains(o.known, name) {
			return nil, input.Errorf("%s have no feature %q", o.Task, name)
		}
	}
	return o.offer.Rows(names, o.meter)
}

// ownSelector adapts Options.Selector to a task.
func (r *run) ownSelector(name models.Task) selection.Selector {
	known := r.options.featureNames(name)
	return selection.Func(func(offer selection.Offer, meter *work.Meter) ([]int, error) {
		edges, err := r.edges(offer)
		if err != nil {
			return nil, err
		}
		chosen, err := r.options.Selector(Offer{r.instance, name, edges, offer, meter, known})
		if err != nil {
			return nil, err
		}
		if len(chosen) > 0 && (slices.Min(chosen) < 0 || slices.Max(chosen) >= len(edges)) {
			return nil, fmt.Errorf("the selector chose positions %d to %d among %d candidates", slices.Min(chosen), slices.Max(chosen), len(edges))
		}
		taken := make([]bool, len(edges))
		chosen = slices.DeleteFunc(slices.Clone(chosen), func(i int) (repeated bool) {
			repeated, taken[i] = taken[i], true
			return repeated
		})
		if !offer.Ranked {
			slices.Sort(chosen)
		}
		return chosen, nil
	})
}

// edges returns the candidates in the instance's terms.
func (r *run) edges(offer selection.Offer) ([]tsp.Edge, error) {
	edges := make([]tsp.Edge, len(offer.Candidates))
	for i, c := range offer.Candidates {
		edges[i] = (tsp.Edge{A: int(c.A), B: int(c.B)})
		if int(max(c.A, c.B)) >= r.instance.Len() {
			return nil, selection.Unavailable("this problem is solved as one with more nodes, which a selector or feature of one's own cannot know")
		}
	}
	return edges, nil
}

// A Feature is a column of one's own, which models and selectors can read beside the built-in ones.
type Feature struct {
	Name string
	// Prepare returns the feature's value, a finite number, for the two nodes of a candidate.
	// A solve calls it at most once, and only if the feature is read. With several threads the
	// function that it returns must be safe for concurrent use.
	Prepare func(ctx context.Context, in *tsp.Instance) (value func(a, b int) float64, err error)
}

// hasFeature reports whether any task has a feature, or one is among the first so many of one's own.
func (o Options) hasFeature(name string, own int) bool {
	_, builtIn := task.WithFeature(name)
	return builtIn || slices.ContainsFunc(o.Features[:own], func(f Feature) bool { return f.Name == name })
}

func (o Options) checkOwnFeatures() error {
	for i, f := range o.Features {
		switch {
		case f.Name == "" || f.Prepare == nil:
			return input.Errorf("a feature of one's own needs a Name and a Prepare")
		case o.hasFeature(f.Name, i):
			return input.Errorf("two features are named %q", f.Name)
		}
	}
	return nil
}

// withOwnFeatures returns a selector whose offers have Options.Features too.
func (r *run) withOwnFeatures(inner selection.Selector) selection.Selector {
	if inner == nil || len(r.options.Features) == 0 {
		return inner
	}
	if r.own == nil {
		r.own = ownFeatures{}
		for _, f := range r.options.Features {
			r.own[f.Name] = sync.OnceValues(func() (func(a, b int) float64, error) { return f.Prepare(r.ctx, r.instance) })
		}
	}
	return selection.Func(func(offer selection.Offer, meter *work.Meter) ([]int, error) {
		edges, err := r.edges(offer)
		if err != nil {
			return nil, err
		}
		offer.Features = r.own.beside(offer.Features, edges)
		return inner.Select(offer, meter)
	})
}

// ownFeatures prepares each feature when it is first read.
type ownFeatures map[string]func() (func(a, b int) float64, error)

// beside adds the features to the built-in ones of some candidates.
func (own ownFeatures) beside(builtIn selection.Features, edges []tsp.Edge) selection.Features {
	return func(names []string) (selection.Describer, error) {
		others := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return own[name] != nil })
		fill, err := builtIn(others)
		columns := make([][]float64, len(names)) // nil where built in
		for c := 0; err == nil && c < len(names); c++ {
			if own[names[c]] != nil {
				columns[c], err = own.column(names[c], edges)
			}
		}
		values := make([]float64, len(others))
		return func(i int, row []float64) {
			fill(i, values)
			next := values
			for c, column := range columns {
				if column != nil {
					row[c] = column[i]
				} else {
					row[c], next = next[0], next[1:]
				}
			}
		}, err
	}
}

func (own ownFeatures) column(name string, edges []tsp.Edge) ([]float64, error) {
	value, err := own[name]()
	if err != nil {
		return nil, fmt.Errorf("the feature %q: %w", name, err)
	}
	column := make([]float64, len(edges))
	for i, e := range edges {
		if column[i] = value(e.A, e.B); math.IsNaN(column[i]) || math.IsInf(column[i], 0) {
			return nil, fmt.Errorf("the feature %q is %v at the nodes %d and %d", name, column[i], e.A, e.B)
		}
	}
	return column, nil
}
