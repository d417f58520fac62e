// Package selection is the seam between the solver and whatever decides where its effort goes.
//
// The solver makes an [Offer]: candidates that it could act on, with features that are computed on
// demand. A [Selector] answers with those that are worth it. Every candidate is redundant, so the
// answer can change the time that a solve takes, but never its optimum.
package selection

import (
	"cmp"
	"slices"

	"github.com/nocross-solver/nocross/internal/work"
)

// A Selector chooses among candidates. It may be asked many times, and by several threads at once.
type Selector interface {
	// Select returns the positions of the chosen candidates, in rising order unless the offer is ranked. It
	// charges its work to the meter, which is the calling thread's, and may choose none once that has stopped.
	Select(offer Offer, meter *work.Meter) (chosen []int, err error)
}

// Offer is what there is to choose from. It is valid until Select returns.
type Offer struct {
	Candidates []Candidate
	Features   Features
	// Ranked asks for the most promising first, as the solver may not get to the others.
	Ranked bool
	// Earlier counts the candidates of the task that were offered before.
	Earlier int64
}

// arrange puts chosen positions in the order that the offer asks for, given a score for each candidate.
func (o Offer) arrange(chosen []int, scores []float64) []int {
	if o.Ranked {
		slices.SortStableFunc(chosen, func(i, j int) int { return cmp.Compare(scores[j], scores[i]) })
	}
	return chosen
}

// Candidate names a constraint or a test by the two nodes that it is about.
type Candidate struct{ A, B int32 }

// Features prepares the named features, and pays for no others.
type Features func(names []string) (Describer, error)

// Describer writes the features of candidate i to a row, in the order in which they were named.
type Describer func(i int, row []float64)

// Unavailable is the error of features that the instance lacks. The solve goes on with nothing
// chosen, and gives the text as the reason.
type Unavailable string //nolint:errname // It ends up as a note, and never as the error of a solve.

func (u Unavailable) Error() string { return string(u) }

// Func makes a selector of a function.
type Func func(Offer, *work.Meter) ([]int, error)

// Select implements [Selector].
func (f Func) Select(offer Offer, meter *work.Meter) ([]int, error) { return f(offer, meter) }

// Rows returns the named features of every candidate, and charges them to the part "features".
func (o Offer) Rows(names []string, meter *work.Meter) ([][]float64, error) {
	defer meter.Leave(meter.Enter(meter.Part("features")))
	describe, err := o.Features(names)
	if err != nil {
		return nil, err
	}
	rows, values := make([][]float64, len(o.Candidates)), make([]float64, len(o.Candidates)*len(names))
	for i := range rows {
		rows[i] = slices.Clip(values[i*len(names):][:len(names)])
		describe(i, rows[i])
	}
	return rows, nil
}
