package datasets

import (
	"reflect"
	"slices"
	"strings"
	"testing"
)

// version2 is the content of testdata/v2. Like that of version1, it is made up and may never change.
func version2() (Settings, *Table) {
	settings := Settings{
		Task: "exchanges", Rule: "local", Bound: "auto", Hull: "on", Search: "strong", NodeLimit: 20,
		Theta: 0.6, Solver: "00112233aabbccdd", Features: []string{"edge_share", "test_effort"},
	}
	return settings, &Table{
		Instance: Instance{Name: "board", Hash: "aa01", Nodes: 600, SearchNodes: 20},
		A:        []int32{0, 0, 599}, B: []int32{1, 1, 7},
		Features:    [][]float64{{0.5, 0.5, 0}, {0, 1, 0}},
		Activations: []int64{1, 1, 1}, Pruned: []int64{0, 1, 1}, Failures: []int64{0, 0, 0},
		Effects: &Effects{
			Work: []float64{900, 4000, 1000}, Shift: []float64{0, 0.5, 0},
			Gain: []float64{0, 0.25, 0}, Benefit: []float64{0, 8, 0.125},
		},
	}
}

func TestVersion2OpensWhole(t *testing.T) {
	settings, table := version2()
	fresh := t.TempDir()
	store(t, fresh, settings, table)
	for _, dir := range []string{"testdata/v2", fresh} {
		d := open(t, dir)
		if got := tablesByHash(t, d)[table.Hash]; !reflect.DeepEqual(got, table) || !reflect.DeepEqual(d.Settings(), settings) {
			t.Errorf("%s has %+v under %+v", dir, got, d.Settings())
		}
	}
}

func TestExchangesAreLabelledByBenefitForWork(t *testing.T) {
	_, table := version2()
	if got := table.RTIO(); !slices.Equal(got, []float64{0, 0.002, 0.000125}) {
		t.Errorf("got the ratios %v", got)
	}
	if got := table.Useful(0.6); !slices.Equal(got, []bool{false, true, false}) {
		t.Errorf("got the labels %v", got)
	}
}

func TestEffectsAreExported(t *testing.T) {
	var out strings.Builder
	check(t, open(t, "testdata/v2").Export(t.Context(), &out, CSV, 0.6))
	for _, want := range []string{"failures,work,shift,gain,benefit,rtio,useful\n", ",0.5,0.25,8"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("%q is not in\n%s", want, &out)
		}
	}
}

func TestATableOfAnotherTaskIsRefused(t *testing.T) {
	settings, table := version2()
	settings.Task = ""
	w, err := Create(t.Context(), t.TempDir(), settings)
	check(t, err)
	if err := w.Add(table); err == nil || !strings.Contains(err.Error(), "another task") {
		t.Errorf("got %v", err)
	}
}
