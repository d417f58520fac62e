package selection

import "github.com/nocross-solver/nocross/internal/work"

// Threshold chooses by one feature: the candidates that have it above a value, or else below it.
// It is the control that a model of many features has to beat.
type Threshold struct {
	Feature string
	Value   float64
	Above   bool
}

// Select implements [Selector].
func (t Threshold) Select(offer Offer, meter *work.Meter) (chosen []int, err error) {
	defer meter.Leave(meter.Enter(meter.Part("features")))
	describe, err := offer.Features([]string{t.Feature})
	if err != nil {
		return nil, err
	}
	row := make([]float64, 1)
	for i := 0; i < len(offer.Candidates) && !meter.Stopped(); i++ {
		describe(i, row)
		if t.Above && row[0] > t.Value || !t.Above && row[0] < t.Value {
			chosen = append(chosen, i)
		}
	}
	return chosen, nil
}
