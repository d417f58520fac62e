// Package trial finds out what selections and models cost by solving with them, in counted work,
// which is the same in every run and on any number of cores.
package trial

import (
	"cmp"
	"context"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/nocross-solver/nocross/internal/learn/setup"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// Options returns the options that solve with a model, under the settings that it was trained for.
func Options(model *models.Model) solve.Options {
	return setup.Apply(setup.Of(model.Info()), solve.Options{Task: model.Task(), Model: model})
}

// Each solves instances on all cores, each with its own options.
func Each(ctx context.Context, instances []*tsp.Instance, options func(i int) solve.Options) ([]solve.Result, error) {
	results := make([]solve.Result, len(instances))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, in := range instances {
		group.Go(func() (err error) {
			results[i], err = solve.Solve(ctx, in, options(i))
			return cmp.Or(err, ctx.Err())
		})
	}
	return results, group.Wait()
}

// The components that a solve charges a model's work to.
const (
	Features = "features"
	Scoring  = "model"
)

// Work returns that of one component of a solve.
func Work(r solve.Result, component string) int64 {
	if i := slices.IndexFunc(r.Components, func(c solve.Component) bool { return c.Name == component }); i >= 0 {
		return r.Components[i].Work
	}
	return 0
}

// LoadingWork returns the price of decoding a model's file, by its size. A solve charges all models alike.
func LoadingWork(model *models.Model) int64 {
	const description, perByte = 40_000, 2
	var size counter
	_ = model.Write(&size) // a model that was read can be written, and a counter never fails
	return description + perByte*int64(size)
}

type counter int64

func (c *counter) Write(p []byte) (int, error) {
	*c += counter(len(p))
	return len(p), nil
}
