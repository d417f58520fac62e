package tsp_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/nocross-solver/nocross/tsp"
)

func ExampleNew() {
	in, err := tsp.New("square", tsp.Euc2D, []tsp.Point{{X: 0, Y: 0}, {X: 10, Y: 0}, {X: 10, Y: 10}, {X: 0, Y: 10}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.TourCost(tsp.Tour{0, 1, 2, 3}))
	fmt.Println(in.TourCost(tsp.Tour{0, 2, 1, 3}))
	// Output:
	// 40 <nil>
	// 48 <nil>
}

func ExampleRead() {
	sheet := "City;Latitude;Longitude\nParis;48,86;2,35\nLondon;51,51;-0,13\nDublin;53,35;-6,26\n"
	in, err := tsp.Read(strings.NewReader(sheet), "trip.csv", tsp.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Name(), in.Metric(), in.Names())
	fmt.Printf("%.0f km, of which Paris to London is %.0f\n", in.Length(tsp.Tour{0, 1, 2}), in.Distance(0, 1))
	// Output:
	// trip GREAT_CIRCLE [Paris London Dublin]
	// 1587 km, of which Paris to London is 343
}

func ExampleInstance_Write() {
	in, err := tsp.FromMatrix("minutes", [][]int64{{0, 12, 30}, {12, 0, 25}, {30, 25, 0}})
	if err != nil {
		log.Fatal(err)
	}
	if err := in.Write(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// NAME : minutes
	// TYPE : TSP
	// DIMENSION : 3
	// EDGE_WEIGHT_TYPE : EXPLICIT
	// EDGE_WEIGHT_FORMAT : LOWER_DIAG_ROW
	// EDGE_WEIGHT_SECTION
	// 0
	// 12 0
	// 30 25 0
	// EOF
}
