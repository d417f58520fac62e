package setup_test

import (
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/internal/learn/setup"
	"github.com/nocross-solver/nocross/label"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
)

func TestSettingsPassThroughEveryHolder(t *testing.T) {
	first := solve.Options{Bound: solve.BoundAuto, Rule: solve.RuleTwoOpt, Hull: solve.HullOff}
	options := setup.Apply(setup.Of(first), label.Options{Search: solve.SearchStrong})
	got := setup.Apply(setup.Of(setup.Apply(setup.Of(options), datasets.Settings{})), models.Info{Rule: "local"})
	if got.Bound != "auto" || got.Rule != "twoopt" || got.Hull != "off" || got.Search != "strong" {
		t.Errorf("got %+v", got)
	}
	warnings := setup.Of(got).Mismatches(setup.Of(solve.Options{Bound: solve.BoundCuts, Hull: solve.HullOn}))
	if want := []string{"the model was trained with hull off, not on"}; !slices.Equal(warnings, want) {
		t.Errorf("got %q, want %q", warnings, want)
	}
}
