package datasets

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/input"
)

func testSettings() Settings {
	return Settings{
		Rule: "nocrossing", Bound: "basic", Hull: "off", Search: "max-regret", NodeLimit: 1000, Seed: 7,
		Theta: 0.6, Solver: "0123456789abcdef", Features: []string{"distance", "cost_mean"},
	}
}

// randomTable has one feature that varies by row and one that does not. Every fifth has no rows.
func randomTable(number int) *Table {
	const nodes = 30
	rng := rand.New(rand.NewPCG(uint64(number), 0))
	t := &Table{Features: make([][]float64, 2), Instance: Instance{
		Name: fmt.Sprint("instance-", number), Hash: fmt.Sprint("hash-", number),
		Nodes: nodes, Finished: number%3 > 0, SearchNodes: rng.Int64N(1000),
	}}
	mean := 100 * rng.Float64()
	for range number % 5 * 7 {
		t.A, t.B = append(t.A, rng.Int32N(nodes)), append(t.B, rng.Int32N(nodes))
		t.Features[0], t.Features[1] = append(t.Features[0], rng.NormFloat64()), append(t.Features[1], mean)
		t.Activations = append(t.Activations, rng.Int64N(20))
		t.Pruned, t.Failures = append(t.Pruned, rng.Int64N(5)), append(t.Failures, rng.Int64N(2))
	}
	return t
}

func randomTables(count int) []*Table {
	tables := make([]*Table, count)
	for i := range tables {
		tables[i] = randomTable(i)
	}
	return tables
}

// store adds the tables to the dataset in dir, as a new writer would.
func store(t testing.TB, dir string, settings Settings, tables ...*Table) {
	t.Helper()
	w, err := Create(t.Context(), dir, settings)
	check(t, err)
	for _, table := range tables {
		check(t, w.Add(table))
	}
	check(t, w.Commit())
}

func open(t testing.TB, dir string) *Dataset {
	t.Helper()
	d, err := Open(t.Context(), dir)
	check(t, err)
	return d
}

func datasetOf(t testing.TB, tables ...*Table) *Dataset {
	t.Helper()
	dir := t.TempDir()
	store(t, dir, testSettings(), tables...)
	return open(t, dir)
}

func tablesByHash(t testing.TB, d *Dataset) map[string]*Table {
	t.Helper()
	tables := map[string]*Table{}
	for table, err := range d.Tables(t.Context()) {
		check(t, err)
		if tables[table.Hash] != nil {
			t.Fatalf("%s came twice", table.Name)
		}
		tables[table.Hash] = table
	}
	return tables
}

func export(t testing.TB, d *Dataset, format Format, theta float64) string {
	t.Helper()
	var out strings.Builder
	check(t, d.Export(t.Context(), &out, format, theta))
	return out.String()
}

func partPaths(t testing.TB, dir string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(dir, "*.arrow"))
	check(t, err)
	return paths
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// wantRefusal wants an error that blames the input, and that has each of the phrases.
func wantRefusal(t testing.TB, err error, phrases ...string) {
	t.Helper()
	if !input.Is(err) {
		t.Fatalf("got %v, want an input error with %q", err, phrases)
	}
	for _, phrase := range phrases {
		if !strings.Contains(err.Error(), phrase) {
			t.Errorf("%q lacks %q", err, phrase)
		}
	}
}
