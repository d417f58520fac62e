package bench

import (
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

func TestContradictionsAreCaught(t *testing.T) {
	tour := verdict{"one", solve.Feasible, 100, 90}
	for want, other := range map[string]verdict{
		"":                      {"other", solve.Optimal, 95, 95},
		"an optimum of 101":     {"other", solve.Optimal, 101, 101},
		"a lower bound of 101":  {"other", solve.Feasible, 120, 101},
		"that there is no tour": {"other", solve.Infeasible, noTour, 0},
	} {
		err := agree([]verdict{tour, other})
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), "other proves "+want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	must(t, agree([]verdict{{"one", solve.Infeasible, noTour, 0}, {"other", solve.Unknown, noTour, 120}}))
}

func TestWithPrizesRunsAreHeldToTheirObjectiveAndNotToTheLength(t *testing.T) {
	// A rectangle of 14 round, and a stop that is not worth the way.
	plain, err := tsp.New("yard", tsp.Euc2D, []tsp.Point{{X: 0, Y: 0}, {X: 3, Y: 0}, {X: 3, Y: 4}, {X: 0, Y: 4}, {X: 50, Y: 50}})
	must(t, err)
	values := []float64{0, 9, 9, 9, 7}
	for want, prizes := range map[verdict]tsp.Prizes{
		{"a", solve.Optimal, 14 + 7, 14 + 7}: {Values: values},
		{"a", solve.Optimal, 7, 0}:           {Values: values, Budget: 20, Limited: true},
	} {
		in, err := plain.WithPrizes(prizes)
		must(t, err)
		suite := Suite{Variants: []Variant{{Name: "a"}, {Name: "b", Options: solve.Options{InitialTour: tsp.Tour{0, 2, 1, 3}}}}}
		_, got, err := suite.Variants[0].run(t.Context(), in, "")
		if err != nil || got != want {
			t.Errorf("got %+v and %v, want %+v", got, err, want)
		}
		_, err = suite.Measure(t.Context(), in)
		must(t, err)
	}
}
