package datasets

import (
	"os"
	"reflect"
	"testing"
)

// version1 is the content of testdata/v1, which has two parts. The values are made up, so that
// they hold whatever becomes of the solver. Neither they nor the folder may ever change.
func version1() (Settings, []*Table) {
	settings := Settings{
		Rule: "twoopt", Bound: "held-karp", Hull: "on", Search: "strong", NodeLimit: 2000, Seed: 3,
		Theta: 0.6, Solver: "00112233aabbccdd", Features: []string{"cost_mean", "distance", "in_mst"},
	}
	return settings, []*Table{
		{
			Instance: Instance{Name: "square", Hash: "aa01", Nodes: 4, Finished: true, SearchNodes: 9},
			A:        []int32{0, 0, 3}, B: []int32{1, 2, 1},
			Features:    [][]float64{{113.8, 113.8, 113.8}, {100, 141.4213562373095, 1e-300}, {1, 0, 0}},
			Activations: []int64{8, 0, 1 << 40}, Pruned: []int64{2, 0, 1 << 41}, Failures: []int64{1, 0, 5},
		},
		{
			Instance: Instance{Name: "settled", Hash: "bb02", Nodes: 3, Finished: true, SearchNodes: 1},
			Features: make([][]float64, 3),
		},
		{
			Instance: Instance{Name: `Zürich, "old town"`, Hash: "cc03", Nodes: 150, SearchNodes: 2000},
			A:        []int32{149}, B: []int32{0},
			Features:    [][]float64{{52.25}, {-0.5}, {1}},
			Activations: []int64{3}, Pruned: []int64{1}, Failures: []int64{0},
		},
	}
}

func TestVersion1OpensWhole(t *testing.T) {
	settings, tables := version1()
	d := open(t, "testdata/v1")
	if !reflect.DeepEqual(d.Settings(), settings) {
		t.Errorf("got %+v, want %+v", d.Settings(), settings)
	}
	read := tablesByHash(t, d)
	for _, want := range tables {
		if got := read[want.Hash]; !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
	got, err := d.Summarize(t.Context(), settings.Theta)
	check(t, err)
	want := Summary{
		Format: 1, Parts: 2, Bytes: got.Bytes, Instances: 3, Finished: 2, Empty: 1, MinNodes: 3, MaxNodes: 150,
		Rows: 4, Useful: 2, Hash: "90b9fe0adf9f938aa834c6ccc725fcc4", // models record this hash
	}
	if got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestVersion1CanGrow(t *testing.T) {
	dir := t.TempDir()
	check(t, os.CopyFS(dir, os.DirFS("testdata/v1")))
	settings, tables := version1()
	tables[0].Hash = "dd04"
	store(t, dir, settings, tables...)
	if got := len(tablesByHash(t, open(t, dir))); got != 4 {
		t.Errorf("got %d tables, want 4", got)
	}
}
