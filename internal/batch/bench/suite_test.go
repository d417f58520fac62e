package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/batch/parts"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

func TestEachRunIsItsVariants(t *testing.T) {
	var zigzag []tsp.Point
	for i := range 12 {
		zigzag = append(zigzag, tsp.Point{X: float64(i * 37 % 101), Y: float64(i * i * 53 % 97)})
	}
	in, err := tsp.New("zigzag", tsp.Euc2D, zigzag)
	must(t, err)
	suite := Suite{Repeats: 3, Variants: []Variant{
		{Name: "none", Options: solve.Options{Preset: solve.PresetPaper, Select: solve.SelectNone}},
		{Name: "all", Options: solve.Options{Preset: solve.PresetPaper, Select: solve.SelectAll}},
		{Name: "brief", Options: solve.Options{Preset: solve.PresetPaper, Select: solve.SelectAll, NodeLimit: 2}},
	}}
	results, err := suite.Compare(t.Context(), []*tsp.Instance{in}, nil)
	must(t, err)
	for i, v := range suite.Variants {
		want, err := solve.Solve(t.Context(), in, v.Options)
		must(t, err)
		got := results.Trials[0].Runs[i]
		if got.Cost != want.Cost || got.Stop != want.Stop || got.SearchNodes != want.SearchNodes || got.Work != want.Work || got.Posted != want.Constraints.Posted {
			t.Errorf("%s: got %+v, want that of %+v", v.Name, got, want)
		}
	}
}

func TestASpecCarriesItsModel(t *testing.T) {
	model, err := models.ReadFile("../../../models/testdata/v1-forest.model")
	must(t, err)
	spec, err := Suite{Variants: []Variant{{Name: "own", Options: solve.Options{Model: model, Seed: 5, TimeLimit: 9}}}}.Spec()
	must(t, err)
	suite, err := spec.Suite()
	must(t, err)
	again, err := suite.Spec()
	must(t, err)
	if o := suite.Variants[0].Options; len(o.Models) != 1 || o.Seed != 5 || o.TimeLimit != 9 || !reflect.DeepEqual(again, spec) {
		t.Errorf("got %+v", o)
	}
}

func TestAStoreHoldsOneBenchmark(t *testing.T) {
	dir, spec := t.TempDir(), Spec{Repeats: 1, Variants: []VariantSpec{{Name: "old"}, {Name: "new", Seed: 1}}}
	store, err := OpenStore(dir, spec, "build")
	must(t, err)
	for _, trial := range example().Trials {
		must(t, store.Add(trial))
	}
	must(t, store.Commit())
	if got, variants, err := ReadResults(dir); err != nil || len(variants) != 2 || !reflect.DeepEqual(got, example()) {
		t.Errorf("got %+v and %v", got, err)
	}
	if _, _, err := ReadResults(t.TempDir()); !input.Is(err) {
		t.Errorf("got %v for an empty folder", err)
	}

	wantRefusal := func(spec Spec, build, cause string) {
		t.Helper()
		if _, err := OpenStore(dir, spec, build); !input.Is(err) || !strings.Contains(fmt.Sprint(err), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
	wantRefusal(spec, "another", `build "build", not "another"`)
	wantRefusal(Spec{Repeats: 1, Variants: []VariantSpec{{Name: "old"}, {Name: "new", Seed: 2}}}, "build", "other variants")
	stray := []byte(`{"suite": "another", "trials": [{}]}`)
	must(t, parts.Write(filepath.Join(dir, runsFolder), partExt, stray))
	wantRefusal(spec, "build", "belongs to another benchmark")
	must(t, os.WriteFile(filepath.Join(dir, runsFolder, parts.Name(stray, partExt)), stray[:9], 0o666))
	wantRefusal(spec, "build", "damaged")
}
