package temporal_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/nocross-solver/nocross/temporal"
)

// A countdown is a context that ends once it has been asked often enough.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestEndedContextGivesNoFalseAnswer(t *testing.T) {
	hard := parse(t, readCase("hard01-n30.csp"))
	for _, polls := range []int{0, 1, 10} {
		if got := must(temporal.Check(&countdown{t.Context(), polls}, hard, temporal.Options{})); got.Verdict != temporal.Unknown || got.Scenario != nil {
			t.Errorf("after %d polls: %+v", polls, got)
		}
	}
	net := must(temporal.Generate(rand.New(rand.NewPCG(6, 6)), 12, 0.7, temporal.Any))
	minimal := must(temporal.Minimize(t.Context(), net, temporal.Options{})).Network
	for polls := range 40 {
		got := must(temporal.Minimize(&countdown{t.Context(), polls}, net, temporal.Options{}))
		if got.Complete || got.Verdict == temporal.Inconsistent {
			t.Fatalf("after %d polls: %+v", polls, got)
		}
		for j := range net.Len() {
			for i := range j {
				if lost := minimal.Label(i, j) &^ got.Network.Label(i, j); lost != 0 {
					t.Fatalf("after %d polls, %d %d has lost %v", polls, i, j, lost)
				}
			}
		}
	}
}
