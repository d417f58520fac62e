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
	margins := make([]float64, len(offer.Candidates))
	for i := 0; i < len(margins) && !meter.Stopped(); i++ {
		describe(i, margins[i:i+1])
		margins[i] -= t.Value
		if !t.Above {
			margins[i] = -margins[i]
		}
		if margins[i] > 0 {
			chosen = append(chosen, i)
		}
	}
	return offer.arrange(chosen, margins), nil
}
