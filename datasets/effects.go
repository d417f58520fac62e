package datasets

import (
	"errors"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/learn/task"
)

// Effects holds what each step, such as an exchange test, cost and achieved, by column.
type Effects struct {
	// Work is what the step cost, in the solver's units.
	Work []float64
	// Shift is how far the step's result lies from the linear program's solution, from 0 to 1.
	// It is above 0 if the step succeeded and so cut that solution off.
	Shift []float64
	// Gain is the share of the gap that the result closed.
	Gain []float64
	// Benefit weighs success, Shift and Gain in one number, which labels rest on.
	Benefit []float64
}

// effectNames returns the names in files of the columns that a task has beyond the three counters.
func effectNames(name string) []string {
	if !task.Named(name).Steps {
		return nil
	}
	return []string{"work", "shift", "gain", "benefit"}
}

// columns returns the columns in the order of effectNames. Nil effects have none.
func (e *Effects) columns() [][]float64 {
	if e == nil {
		return nil
	}
	return [][]float64{e.Work, e.Shift, e.Gain, e.Benefit}
}

// effectsOf is the inverse of columns.
func effectsOf(columns [][]float64) *Effects {
	if len(columns) == 0 {
		return nil
	}
	return &Effects{Work: columns[0], Shift: columns[1], Gain: columns[2], Benefit: columns[3]}
}

func (e *Effects) check(name string, rows int) error {
	if len(e.columns()) != len(effectNames(name)) {
		return errors.New("its counters are those of another task")
	}
	for _, values := range e.columns() {
		if len(values) != rows || slices.ContainsFunc(values, func(v float64) bool { return !(v >= 0) || math.IsInf(v, 0) }) {
			return errors.New("a row's effect is missing, negative or not finite")
		}
	}
	return nil
}
