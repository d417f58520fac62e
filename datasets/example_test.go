package datasets_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nocross-solver/nocross/datasets"
)

func ExampleFamily() {
	family := datasets.Family{Sizes: []int{20, 24}, Seed: 1}
	for i := range 4 {
		in, err := family.Instance(context.Background(), i)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(in.Name())
	}
	// Output:
	// uniform-n20-s1-000001
	// clustered-n20-s1-000002
	// morphed-n20-s1-000003
	// uniform-n24-s1-000004
}

func ExamplePortgen() {
	in, err := datasets.Portgen(20, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Name(), in.Points()[:2])
	// Output: portgen-20-1 [{921674 250065} {377506 896048}]
}

func ExampleOpen() {
	ctx := context.Background()
	dataset, err := datasets.Open(ctx, "testdata/v1")
	if err != nil {
		log.Fatal(err)
	}
	split := datasets.Split{Share: 0.5, Seed: 1}
	for table, err := range dataset.Tables(ctx) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(table.Name, table.Useful(0.6), split.HeldOut(table.Hash))
	}
	// Output:
	// Zürich, "old town" [true] false
	// square [false false true] true
	// settled [] false
}
