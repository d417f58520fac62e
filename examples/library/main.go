// Command library solves the instance on standard input, to show the packages tsp and solve at work:
//
//	go run ./examples/library < examples/capitals.csv
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

func main() {
	in, err := tsp.Read(os.Stdin, "stdin", tsp.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := solve.Solve(context.Background(), in, solve.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if result.Tour == nil {
		log.Fatal("no tour has all the fixed edges")
	}
	fmt.Println(result.Status, in.Length(result.Tour), result.Tour)
}
