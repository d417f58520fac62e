package selection_test

import (
	"slices"
	"sync"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/work"
)

// offer has candidates (0, i), whose one feature is i modulo 7.
func offer(n int) selection.Offer {
	o := selection.Offer{Features: func([]string) (selection.Describer, error) {
		return func(i int, row []float64) { row[0] = float64(i % 7) }, nil
	}}
	for i := range int32(n) {
		o.Candidates = append(o.Candidates, selection.Candidate{B: i})
	}
	return o
}

// identity scores a row by its one feature.
type identity struct{}

func (identity) Features() []string           { return []string{"x"} }
func (identity) Score(rows, scores []float64) { copy(scores, rows) }
func (identity) Cutoff() float64              { return 6 }
func (identity) Work() int                    { return 3 }

func TestAModelLoadsOnceAndServesSeveralThreads(t *testing.T) {
	const n, threads = 2500, 4
	loads, ledger := 0, work.NewLedger(0, false)
	model := &selection.Model{Load: func(*work.Meter) (selection.Scorer, error) { loads++; return identity{}, nil }}
	var want []int
	for i := 6; i < n; i += 7 {
		want = append(want, i)
	}
	var group sync.WaitGroup
	for range threads {
		group.Go(func() {
			if got, err := model.Select(offer(n), ledger.Meter("search")); err != nil || !slices.Equal(got, want) {
				t.Errorf("got %v and %v", got, err)
			}
		})
	}
	group.Wait()
	if part := ledger.Parts()[1]; loads != 1 || part != (work.Part{Name: "model", Calls: threads, Work: 3 * n * threads}) {
		t.Errorf("%d loads, and the part %+v", loads, part)
	}
}

func TestTheControlsKeepTheirShareInOrder(t *testing.T) {
	nearest := selection.Nearest{Share: 0.3, Cost: func(_, b int32) int64 { return int64(-b) }}
	if got, _ := nearest.Select(offer(10), work.Free()); !slices.Equal(got, []int{7, 8, 9}) {
		t.Errorf("the nearest are %v", got)
	}
	got, _ := selection.Random{Share: 0.25}.Select(offer(100), work.Free())
	if len(slices.Compact(got)) != 25 || !slices.IsSorted(got) || got[24] == 24 {
		t.Errorf("a random quarter is %v", got)
	}
}
