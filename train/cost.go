package train

import (
	"cmp"
	"context"
	"slices"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/task"
	"github.com/nocross-solver/nocross/internal/learn/trial"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// Cost is what a model adds to one solve, in units of work, which are about a nanosecond each.
type Cost struct {
	Loading  int64 `json:"loading"`
	Features int64 `json:"features"`
	Scoring  int64 `json:"scoring"`
	// Solve is the work of that solve with every candidate and no model, to compare with.
	Solve int64 `json:"solve"`
}

// Total returns all that the model adds.
func (c Cost) Total() int64 { return c.Loading + c.Features + c.Scoring }

// EstimateCost runs a model on a generated instance that is typical of the data: it has the median
// size, and its search the median length. It fails if no solve can run the model.
func EstimateCost(ctx context.Context, model *models.Model, d *Data) (Cost, error) {
	if err := d.checkSolvable(); err != nil {
		return Cost{}, err
	}
	const tries, mostWork = 8, 3_000_000_000
	family, o := d.standIns(), trial.Options(model.WithCutoff(0))
	family.Sizes = family.Sizes[len(family.Sizes)/2:][:1]
	o.NodeLimit, o.WorkLimit = d.searchNodes(0.5), mostWork
	var longest solve.Result
	for i := 0; i < tries && (longest.Stop == "" || longest.Stop == solve.Proved); i++ {
		in, err := family.Instance(ctx, i)
		if err != nil {
			return Cost{}, err
		}
		result, err := solve.Solve(ctx, in, o)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return Cost{}, err
		}
		if result.SearchNodes > longest.SearchNodes || result.Stop != solve.Proved {
			longest = result
		}
	}
	c := Cost{Loading: trial.LoadingWork(model), Features: trial.Work(longest, trial.Features)}
	for _, offered := range longest.Choices {
		c.Scoring += offered.Candidates * int64(model.Work())
	}
	c.Solve = longest.Work - c.Features - trial.Work(longest, trial.Scoring)
	return c, nil
}

// checkSolvable refuses data that does not say how to solve as it was labelled.
func (d *Data) checkSolvable() error {
	switch s := d.settings; {
	case s.Uncounted:
		return input.Errorf("the rows were imported without counters")
	case s.Bound == "" || s.Rule == "":
		return input.Errorf("the rows' bound or rule is unknown, or not the same for all")
	}
	return nil
}

// standIns returns a family like the data's instances, whose coordinates no dataset keeps.
// Its seed is one that nobody would pick for a test set.
func (d *Data) standIns() datasets.Family {
	sample := task.Named(d.task()).Sample(d.settings.Bound)
	family := datasets.Family{Seed: 1<<62 + 1, Orders: sample.Orders, RouteSize: sample.RouteSize}
	for _, in := range d.instances {
		family.Sizes = append(family.Sizes, in.Nodes)
	}
	slices.Sort(family.Sizes)
	family.Orders = min(family.Orders, (family.Sizes[0]-1)/2)
	for _, class := range []datasets.Class{datasets.Uniform, datasets.Clustered, datasets.Morphed} {
		if slices.ContainsFunc(d.instances, func(in instance) bool { return in.Class() == class }) {
			family.Classes = append(family.Classes, class)
		}
	}
	return family
}

func generate(ctx context.Context, family datasets.Family, count int) (instances []*tsp.Instance, err error) {
	instances = make([]*tsp.Instance, count)
	for i := 0; err == nil && i < count; i++ {
		instances[i], err = family.Instance(ctx, i)
	}
	return instances, err
}

// searchNodes returns a quantile of the lengths of the data's searches, or 0 if they are unknown.
func (d *Data) searchNodes(quantile float64) int64 {
	nodes := make([]int64, len(d.instances))
	for i, in := range d.instances {
		nodes[i] = in.SearchNodes
	}
	slices.Sort(nodes)
	return nodes[int(quantile*float64(len(nodes)-1))]
}
