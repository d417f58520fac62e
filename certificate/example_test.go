package certificate_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"github.com/nocross-solver/nocross/certificate"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

func ExampleCheck() {
	in, err := tsp.ReadFile("testdata/prism.tsp")
	if err != nil {
		log.Fatal(err)
	}
	var proof bytes.Buffer
	if _, err := solve.Solve(context.Background(), in, solve.Options{Certificate: &proof}); err != nil {
		log.Fatal(err)
	}
	verdict, err := certificate.Check(&proof, "proof", in, certificate.Sides{})
	fmt.Println(verdict.Optimal, verdict.Cost, err)
	// Output: true 4 <nil>
}
