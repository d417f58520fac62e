package solve_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// house returns the corners of a house: 60 wide, 50 to the eaves, and 50 along each side of the roof.
func house() *tsp.Instance {
	in, err := tsp.New("house", tsp.Euc2D, []tsp.Point{{X: 0, Y: 0}, {X: 60, Y: 50}, {X: 60, Y: 0}, {X: 30, Y: 90}, {X: 0, Y: 50}})
	if err != nil {
		log.Fatal(err)
	}
	return in
}

func ExampleSolve() {
	result, err := solve.Solve(context.Background(), house(), solve.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Cost, result.Tour)
	// Output: optimal 260 [0 2 1 3 4]
}

func ExampleSolve_sideConstraints() {
	result, err := solve.Solve(context.Background(), house(), solve.Options{
		Path:   &tsp.Edge{A: 0, B: 3},
		Forbid: []tsp.Edge{{A: 0, B: 4}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Cost, result.Tour)
	// Output: optimal 220 [0 2 1 4 3]
}

func ExampleSolve_progress() {
	var last solve.Progress
	_, err := solve.Solve(context.Background(), house(), solve.Options{
		TimeLimit: time.Minute,
		Progress:  func(p solve.Progress) { last = p },
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("gap:", last.Cost-last.LowerBound)
	// Output: gap: 0
}

// A selector pays only for the features that it asks for.
func ExampleSelector() {
	near := func(offer solve.Offer) (chosen []int, err error) {
		if offer.Task != models.Pairs {
			return nil, nil
		}
		rows, err := offer.Features("root_rank_a")
		for i, row := range rows {
			if row[0] < 5 {
				chosen = append(chosen, i)
			}
		}
		return chosen, err
	}
	result, err := solve.Solve(context.Background(), house(), solve.Options{Preset: solve.PresetPaper, Selector: near})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Cost)
	// Output: optimal 260
}
