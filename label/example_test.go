package label_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/label"
	"github.com/nocross-solver/nocross/solve"
)

func ExampleLabeller_Label() {
	in, err := datasets.Portgen(12, 101)
	if err != nil {
		log.Fatal(err)
	}
	labeller, err := label.New(label.Options{Preset: solve.PresetPaper})
	if err != nil {
		log.Fatal(err)
	}
	table, err := labeller.Label(context.Background(), in)
	if err != nil {
		log.Fatal(err)
	}
	useful := 0
	for _, is := range table.Useful(label.DefaultTheta) {
		if is {
			useful++
		}
	}
	fmt.Println(table.Name, "finished:", table.Finished)
	fmt.Println("some constraints are useful, and not all:", 0 < useful && useful < table.Len())
	// Output:
	// portgen-12-101 finished: true
	// some constraints are useful, and not all: true
}
