package features_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nocross-solver/nocross/features"
	"github.com/nocross-solver/nocross/tsp"
)

// A side of a rectangle is crossed by nothing, and a diagonal by the other diagonal.
func Example() {
	in, err := tsp.New("rectangle", tsp.Euc2D, []tsp.Point{{X: 0, Y: 0}, {X: 4, Y: 0}, {X: 4, Y: 3}, {X: 0, Y: 3}})
	if err != nil {
		log.Fatal(err)
	}
	set, err := features.New(context.Background(), in, "distance", "crosses")
	if err != nil {
		log.Fatal(err)
	}
	row := make([]float64, 2)
	set.Row(0, 1, row)
	fmt.Println(row)
	set.Row(0, 2, row)
	fmt.Println(row)
	// Output:
	// [100 0]
	// [125 1]
}
