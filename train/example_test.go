package train_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/train"
)

func ExampleFit() {
	ctx := context.Background()
	dataset, err := datasets.Open(ctx, "../datasets/testdata/v1") // `nocross label` makes such folders
	if err != nil {
		log.Fatal(err)
	}
	data, err := train.Load(ctx, dataset)
	if err != nil {
		log.Fatal(err)
	}
	model, report, err := train.Fit(ctx, data, train.Options{Holdout: 0.5, Forest: train.ForestOptions{Trees: 4, MaxDepth: 7}})
	if err != nil {
		log.Fatal(err)
	}
	// The model is ready for solve.Options.Model.
	fmt.Printf("a %s, trained on %d instance and tested on %d\n", model.Info().Kind, model.Info().Instances, report.Instances)
	// Output: a forest, trained on 1 instance and tested on 1
}
