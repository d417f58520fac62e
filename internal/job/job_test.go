package job_test

import (
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/job"
	"github.com/nocross-solver/nocross/tsp"
)

func TestTheCheckerNamesWhatATourBreaks(t *testing.T) {
	square, err := tsp.New("square", tsp.Euc2D, []tsp.Point{{X: 0, Y: 0}, {X: 10, Y: 0}, {X: 10, Y: 10}, {X: 0, Y: 10}})
	if err != nil {
		t.Fatal(err)
	}
	second := job.Own{Name: "second", Admits: func(tour tsp.Tour) bool { return tour[1] == 1 }}
	for want, sides := range map[string]job.Sides{
		"crosses that":                   {NoCrossing: true},
		"lacks the required edge":        {Require: []tsp.Edge{{A: 0, B: 1}}},
		"uses the forbidden edge":        {Forbid: []tsp.Edge{{A: 2, B: 0}}},
		`breaks the constraint "second"`: {Own: []job.Own{second}},
	} {
		j, err := job.New(square, sides)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := j.Admit(tsp.Tour{2, 3, 0, 1}); err != nil {
			t.Errorf("%+v: the way round the square is refused: %v", sides, err)
		}
		if _, err := j.Admit(tsp.Tour{0, 2, 1, 3}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
