// Command feature invents a feature, labels instances with it, trains a model on it, and solves with that model:
//
//	go run ./examples/feature
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/label"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/train"
	"github.com/nocross-solver/nocross/tsp"
)

// between counts the nodes that are nearer to both a and b than these are to each other.
var between = solve.Feature{
	Name: "between",
	Prepare: func(_ context.Context, in *tsp.Instance) (func(a, b int) float64, error) {
		return func(a, b int) (count float64) {
			for c := range in.Len() {
				if max(in.Cost(a, c), in.Cost(b, c)) < in.Cost(a, b) {
					count++
				}
			}
			return count
		}, nil
	},
}

const trainingInstances = 24

var family = datasets.Family{Sizes: []int{13, 14, 15}, Seed: 1}

func main() {
	if err := run(context.Background()); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context) error {
	dir, err := os.MkdirTemp("", "dataset")
	if err != nil {
		return err
	}
	var model *models.Model
	if err = makeDataset(ctx, dir); err == nil {
		model, err = fit(ctx, dir)
	}
	if err = errors.Join(err, os.RemoveAll(dir)); err != nil {
		return err
	}
	fmt.Println("the model reads", model.Features())

	fresh, err := family.Instance(ctx, trainingInstances)
	if err != nil {
		return err
	}
	result, err := solve.Solve(ctx, fresh, solve.Options{Preset: solve.PresetPaper, Model: model, Features: []solve.Feature{between}})
	if err != nil {
		return err
	}
	c := result.Constraints
	fmt.Println(result.Status, result.Cost, "with some constraints and not all:", 0 < c.Posted && c.Posted < c.Candidates)
	return nil
}

func makeDataset(ctx context.Context, dir string) error {
	labeller, err := label.New(label.Options{Preset: solve.PresetPaper})
	if err != nil {
		return err
	}
	if labeller, err = labeller.WithFeatures(between); err != nil {
		return err
	}
	settings, err := labeller.Settings(ctx)
	if err != nil {
		return err
	}
	writer, err := datasets.Create(ctx, dir, settings)
	if err != nil {
		return err
	}
	for i := range trainingInstances {
		in, err := family.Instance(ctx, i)
		if err != nil {
			return err
		}
		table, err := labeller.Label(ctx, in)
		if err != nil {
			return err
		}
		if err := writer.Add(table); err != nil {
			return err
		}
	}
	return writer.Commit()
}

func fit(ctx context.Context, dir string) (*models.Model, error) {
	dataset, err := datasets.Open(ctx, dir)
	if err != nil {
		return nil, err
	}
	data, err := train.Load(ctx, dataset)
	if err != nil {
		return nil, err
	}
	model, _, err := train.Fit(ctx, data, train.Options{
		Features: []string{"nn_b", between.Name}, Forest: train.ForestOptions{Trees: 4, MaxDepth: 5},
	})
	return model, err
}
