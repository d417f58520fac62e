package solve_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

func uniformInstance(t *testing.T, nodes int) *tsp.Instance {
	t.Helper()
	in, err := datasets.Family{Sizes: []int{nodes}, Seed: 5}.Instance(t.Context(), 0)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// searchOf sums up a solve's search, for comparing.
func searchOf(t *testing.T, in *tsp.Instance, o solve.Options) string {
	t.Helper()
	r, err := solve.Solve(t.Context(), in, o)
	if err != nil {
		t.Fatal(err)
	}
	return fmt.Sprint(r.Status, r.Cost, r.SearchNodes, r.Constraints.Posted)
}

func listFile(t *testing.T, content string) solve.Selection {
	t.Helper()
	path := filepath.Join(t.TempDir(), "list.csv")
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return solve.Selection("file:" + path)
}

func TestAFullListSearchesAsAllAndAnEmptyOneAsNone(t *testing.T) {
	for preset, nodes := range map[solve.Preset]int{solve.PresetPaper: 15, solve.PresetFast: 150} {
		in := uniformInstance(t, nodes)
		var full strings.Builder
		full.WriteString("note;B;a\r\n")
		for i := range nodes * nodes {
			if i/nodes != i%nodes {
				fmt.Fprintf(&full, "x;%d;%d\r\n", i/nodes+1, i%nodes+1)
			}
		}
		for content, like := range map[string]solve.Selection{full.String(): solve.SelectAll, "a,b\n": solve.SelectNone, "": solve.SelectNone} {
			got := searchOf(t, in, solve.Options{Preset: preset, Select: listFile(t, content)})
			if want := searchOf(t, in, solve.Options{Preset: preset, Select: like}); got != want {
				t.Errorf("%s: got %s, and under %s %s", preset, got, like, want)
			}
		}
	}
}

func TestAListOrASelectorCanRepeatAModel(t *testing.T) {
	in, o := uniformInstance(t, 15), solve.Options{Preset: solve.PresetPaper}
	selected, err := solve.Selected(t.Context(), in, o)
	if err != nil || len(selected) == 0 {
		t.Fatalf("%d pairs, error %v", len(selected), err)
	}
	content := "instance,a,b\nanother,1,99\n"
	for _, e := range selected {
		content += fmt.Sprintf("%s,%d,%d\n", in.Name(), e.A+1, e.B+1)
	}
	byList, bySelector := o, o
	byList.Select = listFile(t, content)
	bySelector.Selector = func(offer solve.Offer) (chosen []int, err error) {
		for _, e := range slices.Backward(selected) {
			chosen = append(chosen, slices.Index(offer.Candidates, e), slices.Index(offer.Candidates, e))
		}
		return chosen, nil
	}
	if want := searchOf(t, in, o); searchOf(t, in, byList) != want || searchOf(t, in, bySelector) != want {
		t.Errorf("the model gives %s, the list %s, the selector %s", want, searchOf(t, in, byList), searchOf(t, in, bySelector))
	}
}

func TestABadListIsRefusedWithItsLine(t *testing.T) {
	in := uniformInstance(t, 6)
	for content, want := range map[string]string{
		"1,2\n":                ":1: the table needs a header",
		"a,c\n1,2\n":           ":1: a list of pairs needs both",
		"a,b,a\n":              `:1: two columns are named "a"`,
		"title\na,b\n\n0,2\n":  `:4: column a holds "0"`,
		"a,b\n1,2.5\n":         `:2: column b holds "2.5"`,
		"a,b\n1,2\n3\n":        ":3: the row has 1 cells",
		"a,b\n2,2\n":           ":2: a and b are both node 2",
		"a,b\n1,2\n7,1\n1,3\n": ":3: there is no node 7",
		"a,b\n1,\"2\n":         ":2: extraneous or missing",
		"instance,a,b\n,1,2\n": ":2: the row names no instance",
	} {
		_, err := solve.Solve(t.Context(), in, solve.Options{Select: listFile(t, content)})
		if !input.Is(err) || !strings.Contains(err.Error(), "list.csv"+want) {
			t.Errorf("%q: got %v, want %q", content, err, want)
		}
	}
}

func ownFeature(name string, value func(a, b int) float64) solve.Feature {
	return solve.Feature{Name: name, Prepare: func(context.Context, *tsp.Instance) (func(a, b int) float64, error) { return value, nil }}
}

func TestOwnFeaturesStandBesideTheBuiltInOnes(t *testing.T) {
	in, o := uniformInstance(t, 12), solve.Options{Preset: solve.PresetPaper}
	o.Features = []solve.Feature{ownFeature("code", func(a, b int) float64 { return float64(100*a + b) })}
	_, pairs, err := solve.Measure(t.Context(), in, o)
	if err != nil || len(pairs) == 0 {
		t.Fatalf("%d pairs, error %v", len(pairs), err)
	}
	var rows [][]float64
	o.Selector = func(offer solve.Offer) (_ []int, err error) {
		rows, err = offer.Features("root_likely", "code", "distance")
		return nil, err
	}
	searchOf(t, in, o)
	names := solve.FeatureNames()
	for i, p := range pairs {
		want := []float64{p.Features[slices.Index(names, "root_likely")], float64(100*p.A + p.B), p.Features[slices.Index(names, "distance")]}
		if !slices.Equal(rows[i], want) || p.Features[len(names)] != want[1] {
			t.Fatalf("pair %d has %v and %v, want %v", i, rows[i], p.Features[len(names):], want)
		}
	}
}

func TestFaultsInOwnCodeEndTheSolve(t *testing.T) {
	read := func(offer solve.Offer) ([]int, error) { _, err := offer.Features("mine"); return nil, err }
	for want, o := range map[string]solve.Options{
		"gave up":           {Selector: func(solve.Offer) ([]int, error) { return nil, errors.New("gave up") }},
		"positions -1":      {Selector: func(solve.Offer) ([]int, error) { return []int{-1}, nil }},
		`no feature "mine"`: {Selector: read},
		`"mine" is NaN`:     {Selector: read, Features: []solve.Feature{ownFeature("mine", func(int, int) float64 { return math.NaN() })}},
		"two features":      {Features: []solve.Feature{ownFeature("distance", nil)}},
		"needs a Name":      {Features: []solve.Feature{{Name: "mine"}}},
		"only one of":       {Selector: read, Select: solve.SelectAll},
	} {
		o.Preset = solve.PresetPaper
		if _, err := solve.Solve(t.Context(), uniformInstance(t, 12), o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
