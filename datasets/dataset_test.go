package datasets

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"sync"
	"testing"
)

func TestTablesReadBackExactly(t *testing.T) {
	written := randomTables(partTables + 10)
	dir := t.TempDir()
	store(t, dir, testSettings(), written...)
	if got := len(partPaths(t, dir)); got != 2 {
		t.Errorf("%d tables made %d parts, want 2", len(written), got)
	}
	d := open(t, dir)
	if d.Len() != len(written) || !reflect.DeepEqual(d.Settings(), testSettings()) {
		t.Errorf("got %d instances under %+v", d.Len(), d.Settings())
	}
	read := tablesByHash(t, d)
	for _, want := range written {
		if got := read[want.Hash]; !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v, want %+v", got, want)
		}
	}
}

func TestDivisionIntoPartsDoesNotShow(t *testing.T) {
	tables := randomTables(12)
	whole := datasetOf(t, tables...)

	// Three writers start at once, in an empty folder, and overlap in what they add.
	dir := t.TempDir()
	slices.Reverse(tables)
	writers := make([]*Writer, 3)
	failures := make([]error, len(writers))
	var started sync.WaitGroup
	for i := range writers {
		started.Go(func() { writers[i], failures[i] = Create(t.Context(), dir, testSettings()) })
	}
	started.Wait()
	check(t, errors.Join(failures...))
	for i, w := range writers {
		for _, table := range tables[3*i : 3*i+6] {
			check(t, w.Add(table))
		}
		check(t, w.Commit())
	}
	divided := open(t, dir)

	for _, format := range []Format{CSV, ARFF, Arrow} {
		if export(t, divided, format, 0.6) != export(t, whole, format, 0.6) {
			t.Errorf("the %s exports differ", format)
		}
	}
	want, err := whole.Summarize(t.Context(), 0.6)
	check(t, err)
	got, err := divided.Summarize(t.Context(), 0.6)
	check(t, err)
	if want.Parts, want.Repeated, want.Bytes = 3, 6, got.Bytes; got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestWriterGoesOnFromWhatWasCommitted(t *testing.T) {
	dir := t.TempDir()
	killed, err := Create(t.Context(), dir, testSettings())
	check(t, err)
	check(t, killed.Add(randomTable(1)))
	check(t, killed.Commit())
	check(t, killed.Add(randomTable(2)))
	check(t, os.WriteFile(filepath.Join(dir, ".unfinished.arrow"), []byte("ARROW1"), 0o666))

	w, err := Create(t.Context(), dir, testSettings())
	check(t, err)
	if !w.Has("hash-1") || w.Has("hash-2") {
		t.Errorf("has the committed table: %t; has the pending one: %t", w.Has("hash-1"), w.Has("hash-2"))
	}
	renamed := randomTable(1)
	renamed.Name = "another name"
	check(t, errors.Join(w.Add(renamed), w.Add(randomTable(2)), w.Add(randomTable(2)), w.Commit()))
	summary, err := open(t, dir).Summarize(t.Context(), 0.6)
	check(t, err)
	if summary.Instances != 2 || summary.Repeated != 0 {
		t.Errorf("got %+v, want 2 instances, once each", summary)
	}
}

func TestFailedCommitCanBeRepeated(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "dataset")
	w, err := Create(t.Context(), dir, testSettings())
	check(t, err)
	check(t, w.Add(randomTable(1)))
	check(t, os.Rename(dir, dir+"-away"))
	if w.Commit() == nil {
		t.Fatal("committed to a folder that is gone")
	}
	check(t, os.Rename(dir+"-away", dir))
	check(t, w.Commit())
	if got := open(t, dir).Len(); got != 1 {
		t.Errorf("got %d instances, want 1", got)
	}
}

func TestWriterRefusesOtherSettings(t *testing.T) {
	dir := t.TempDir()
	store(t, dir, testSettings())
	other := testSettings()
	other.Rule, other.NodeLimit = "twoopt", 5
	_, err := Create(t.Context(), dir, other)
	wantRefusal(t, err, dir, `rule "nocrossing", not "twoopt"`, "node_limit 1000, not 5")
}

func TestWriterRefusesMalformedTables(t *testing.T) {
	w, err := Create(t.Context(), t.TempDir(), testSettings())
	check(t, err)
	for name, spoil := range map[string]func(*Table){
		"no hash":          func(t *Table) { t.Hash = "" },
		"missing feature":  func(t *Table) { t.Features = t.Features[:1] },
		"short column":     func(t *Table) { t.Pruned = t.Pruned[1:] },
		"node too large":   func(t *Table) { t.B[0] = int32(t.Nodes) },
		"negative counter": func(t *Table) { t.Failures[0] = -1 },
		"not a number":     func(t *Table) { t.Features[1][0] = math.NaN() },
	} {
		table := randomTable(1)
		if spoil(table); w.Add(table) == nil {
			t.Errorf("%s: the table was taken", name)
		}
	}
}

func TestReadingStopsWithTheContext(t *testing.T) {
	d := datasetOf(t, randomTables(5)...)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var got []error
	for _, err := range d.Tables(ctx) {
		got = append(got, err)
		cancel()
	}
	if want := []error{nil, context.Canceled}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestUseful(t *testing.T) {
	// The RTIOs are 0 (never woken), 0, 0.1, 0.3 and 2.1, with a mean of 0.5.
	table := &Table{A: make([]int32, 5), Activations: []int64{0, 4, 10, 10, 10}, Pruned: []int64{0, 0, 1, 3, 21}}
	if got, want := table.RTIO(), []float64{0, 0, 0.1, 0.3, 2.1}; !slices.Equal(got, want) {
		t.Errorf("RTIO is %v, want %v", got, want)
	}
	for theta, want := range map[float64][]bool{
		0:    {false, false, true, true, true},
		0.6:  {false, false, false, true, true}, // one row is on the threshold
		0.61: {false, false, false, false, true},
		5:    {false, false, false, false, false},
	} {
		if got := table.Useful(theta); !slices.Equal(got, want) {
			t.Errorf("theta %g: got %v, want %v", theta, got, want)
		}
	}
}

func TestSplit(t *testing.T) {
	const count = 10_000
	heldOut, inBoth := 0, 0
	for i := range count {
		hash := randomTable(5 * i).Hash
		if !(Split{Share: 0.2, Seed: 1}).HeldOut(hash) {
			continue
		}
		heldOut++
		if !(Split{Share: 0.3, Seed: 1}).HeldOut(hash) {
			t.Fatalf("a larger share gave %s back to training", hash)
		}
		if (Split{Share: 0.2, Seed: 2}).HeldOut(hash) {
			inBoth++
		}
	}
	// Both ranges are three standard deviations either way.
	if heldOut < 1880 || heldOut > 2120 || inBoth < 340 || inBoth > 460 {
		t.Errorf("held out %d of %d, and %d under two seeds; want about 2000 and 400", heldOut, count, inBoth)
	}
}

func BenchmarkRead(b *testing.B) {
	d := datasetOf(b, randomTables(partTables)...)
	for b.Loop() {
		tablesByHash(b, d)
	}
}
