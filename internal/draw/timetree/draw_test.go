package timetree

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/plot/plotter"

	"github.com/nocross-solver/nocross/internal/testkit/svgtest"
	"github.com/nocross-solver/nocross/temporal"
)

func TestTheDrawingFollowsTheLayout(t *testing.T) {
	net, err := temporal.Generate(rand.New(rand.NewPCG(1, 1)), 12, 0.4, temporal.Any)
	if err != nil {
		t.Fatal(err)
	}
	result, err := temporal.Check(t.Context(), net, temporal.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var want plotter.XYs
	for _, point := range newLayout(result.Scenario, net.Len()).points {
		want = append(want, plotter.XY{X: float64(point.column), Y: -float64(point.row)})
	}
	svgtest.Shows(t, svgtest.Draw(t, func(path string) error { return Save(path, "", net, result.Scenario) }).Dots, want)
}
