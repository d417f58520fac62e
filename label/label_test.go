package label_test

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/features"
	"github.com/nocross-solver/nocross/internal/files/atomicfile"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/label"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func paper(t *testing.T, o label.Options) *label.Labeller {
	t.Helper()
	o.Preset = solve.PresetPaper
	labeller, err := label.New(o)
	must(t, err)
	return labeller
}

func portgen(t *testing.T, nodes, seed int) *tsp.Instance {
	t.Helper()
	in, err := datasets.Portgen(nodes, seed)
	must(t, err)
	return in
}

func TestRowsHoldTheFeaturesOfTheirPairs(t *testing.T) {
	in := portgen(t, 14, 101)
	set, err := features.New(t.Context(), in)
	must(t, err)
	for _, rule := range []solve.Rule{solve.RuleNoCrossing, solve.RuleTwoOpt} {
		labeller := paper(t, label.Options{Rule: rule})
		table, err := labeller.Label(t.Context(), in)
		must(t, err)
		if !table.Finished || table.Hash != in.Hash() || table.Len() == 0 || !slices.Contains(table.Useful(label.DefaultTheta), true) {
			t.Fatalf("%s: got %+v with %d rows, want it finished and some useful", rule, table.Instance, table.Len())
		}
		want := make([]float64, len(features.Names()))
		for row := range table.Len() {
			set.Row(int(table.A[row]), int(table.B[row]), want)
			for f, name := range features.Names() {
				if got := table.Features[f][row]; got != want[f] {
					t.Fatalf("%s: row %d has %s %g, want %g", rule, row, name, got, want[f])
				}
			}
			if woken := table.Activations[row]; table.Failures[row] > woken || woken == 0 && table.Pruned[row] > 0 {
				t.Fatalf("%s: row %d did more than its %d activations allow", rule, row, woken)
			}
		}
		if again, err := labeller.Label(t.Context(), in); err != nil || !reflect.DeepEqual(again, table) {
			t.Errorf("%s: a second solve gave another table, or the error %v", rule, err)
		}
	}
}

func TestOnlyTheNodeLimitMayCutASearchShort(t *testing.T) {
	in, labeller := portgen(t, 30, 101), paper(t, label.Options{NodeLimit: 50})
	table, err := labeller.Label(t.Context(), in)
	must(t, err)
	if table.Finished || table.Len() == 0 {
		t.Errorf("got %+v with %d rows, want it unfinished and with rows", table.Instance, table.Len())
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if table, err := labeller.Label(ctx, in); table != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got the error %v, want no table once the context has ended", err)
	}
}

func TestTheFingerprintFollowsTheSolver(t *testing.T) {
	fingerprint := func(o label.Options) string {
		settings, err := paper(t, o).Settings(t.Context())
		must(t, err)
		return settings.Solver
	}
	plain := fingerprint(label.Options{})
	if fingerprint(label.Options{Theta: 1, NodeLimit: 7}) != plain {
		t.Error("options that leave the solver alone changed its fingerprint")
	}
	if fingerprint(label.Options{Rule: solve.RuleTwoOpt}) == plain {
		t.Error("two rules have one fingerprint")
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	for _, o := range []label.Options{{Theta: -1}, {Theta: math.NaN()}, {Theta: math.Inf(1)}, {NodeLimit: -1}, {Bound: "tight"}} {
		if _, err := label.New(o); !input.Is(err) {
			t.Errorf("%+v: got %v, want an input error", o, err)
		}
	}
}

func TestFilesGoesOnPastABadOne(t *testing.T) {
	folder, dir := t.TempDir(), t.TempDir()
	bad, good := filepath.Join(folder, "bad.tsp"), filepath.Join(folder, "good.tsp")
	must(t, errors.Join(os.WriteFile(bad, nil, 0o666), atomicfile.Write(good, portgen(t, 10, 101).Write)))
	if err := paper(t, label.Options{}).Files(t.Context(), dir, bad, good, good); !input.Is(err) || !strings.Contains(err.Error(), bad) {
		t.Errorf("got %v, want the bad file named", err)
	}
	d, err := datasets.Open(t.Context(), dir)
	must(t, err)
	if d.Len() != 1 || d.Settings().Theta != label.DefaultTheta {
		t.Errorf("got %d instances under %+v", d.Len(), d.Settings())
	}
}
