package models_test

import (
	"fmt"
	"log"

	"github.com/nocross-solver/nocross/models"
)

func ExampleModel_Score() {
	model, err := models.ReadFile("testdata/v1-forest.model")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(model.Features())
	rows := []float64{
		10, 1, // a short pair at the hull
		30, 3, // a long pair further in
	}
	scores := make([]float64, 2)
	model.Score(rows, scores)
	for _, score := range scores {
		fmt.Println(score, score >= model.Cutoff())
	}
	// Output:
	// [distance level_a]
	// 0.875 true
	// 0.125 false
}
