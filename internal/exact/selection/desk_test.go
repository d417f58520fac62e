package selection_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/work"
)

// byValue scores a row by its only feature.
type byValue struct{}

func (byValue) Features() []string           { return []string{"value"} }
func (byValue) Score(rows, scores []float64) { copy(scores, rows) }
func (byValue) Cutoff() float64              { return 0.25 }
func (byValue) Work() int                    { return 1 }

func offerOf(values ...float32) selection.Offer {
	catalogue := selection.Catalogue[float32]{{Name: "value", Value: func(x *float32) float32 { return *x }}}
	return selection.Offer{
		Candidates: make([]selection.Candidate, len(values)),
		Features:   catalogue.Features(func(i int, x *float32) { *x = values[i] }, func(*float32, int) {}),
	}
}

func TestARankedOfferGetsTheBestFirst(t *testing.T) {
	model := &selection.Model{Load: func(*work.Meter) (selection.Scorer, error) { return byValue{}, nil }}
	for _, selector := range []selection.Selector{model, selection.Threshold{Feature: "value", Value: 0.25, Above: true}} {
		desk, offer := &selection.Desk{Selector: selector}, offerOf(0.5, 0.1, 0.9, 0.3)
		rising := desk.Choose(offer, work.Free())
		offer.Ranked = true
		if ranked := desk.Choose(offer, work.Free()); !slices.Equal(rising, []int{0, 2, 3}) || !slices.Equal(ranked, []int{2, 0, 3}) {
			t.Errorf("%T chose %v and ranked %v", selector, rising, ranked)
		}
		if desk.Candidates.Load() != 8 || desk.Chosen.Load() != 6 {
			t.Errorf("%T: %d of %d are counted", selector, desk.Chosen.Load(), desk.Candidates.Load())
		}
	}
}

func TestRandomDrawsAnewForEachOffer(t *testing.T) {
	desk, offer := &selection.Desk{Selector: selection.Random{Share: 0.5}}, offerOf(make([]float32, 20)...)
	if first := desk.Choose(offer, work.Free()); slices.Equal(first, desk.Choose(offer, work.Free())) {
		t.Errorf("both offers gave %v", first)
	}
}

func TestAnErrorClosesTheDesk(t *testing.T) {
	for err, stops := range map[error]bool{errors.New("no"): true, selection.Unavailable("no"): false} {
		desk := &selection.Desk{Selector: selection.Func(func(selection.Offer, *work.Meter) ([]int, error) { return []int{0}, err })}
		meter := work.NewLedger(0, false).Meter("test")
		if chosen := desk.Choose(offerOf(1), meter); chosen != nil || desk.Open() || !errors.Is(desk.Err(), err) || meter.Stopped() != stops {
			t.Errorf("%T: chose %v, with %v, and stopped is %t", err, chosen, desk.Err(), meter.Stopped())
		}
	}
}
