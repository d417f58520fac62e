package datasets

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Settings says how a dataset's rows were made. One folder holds rows of one Settings only.
type Settings struct {
	// Task names what the rows are, as models.Task does. It is empty for pair constraints.
	Task string `json:"task,omitempty"`

	// The solver's options, by the names that its flags take.
	Rule      string `json:"rule"`
	Bound     string `json:"bound"`
	Hull      string `json:"hull"`
	Search    string `json:"search"`
	NodeLimit int64  `json:"node_limit"`
	WorkLimit int64  `json:"work_limit,omitempty"`
	Seed      uint64 `json:"seed"`

	// Theta is the threshold behind the stored column "useful".
	Theta float64 `json:"theta"`
	// Solver is a fingerprint of how the build that made the rows behaves under these options.
	Solver string `json:"solver"`
	// Features names the feature columns, in order.
	Features []string `json:"features"`

	// Only an imported dataset has the rest. Its solver's options may be unknown, and are then empty.

	// Labels names those of Features that are targets to learn, and so no model's inputs.
	Labels []string `json:"labels,omitempty"`
	// Uncounted is set where rows came with a label and no counters. Each then has one activation,
	// and one removal if it is useful.
	Uncounted bool `json:"uncounted,omitempty"`
}

// Instance describes the instance that a table was measured on.
type Instance struct {
	Name string `json:"name"`
	// Hash identifies the instance by content: see tsp.Instance.Hash.
	Hash  string `json:"hash"`
	Nodes int    `json:"nodes"`
	// Finished is false if a limit ended the search before it proved the optimum.
	Finished    bool  `json:"finished"`
	SearchNodes int64 `json:"search_nodes"`
	// GivenClass is the class that an imported table gave, where the name tells another: see [Instance.Class].
	GivenClass Class `json:"class,omitempty"`
}

// Table holds one instance's rows, by column. It has none if the root node settled the instance.
type Table struct {
	Instance

	// A and B are the nodes of each candidate constraint. They count from 0 here, and from 1 in files.
	A, B []int32
	// Features[f][row] is the value of the feature that Settings.Features[f] names.
	Features [][]float64
	// The times each constraint was woken, the values it removed and the domains it emptied.
	// A step, such as an exchange test, runs once, and counts 1 in Pruned if it succeeds.
	Activations, Pruned, Failures []int64
	// Effects has further counters of steps. It is nil for pair constraints.
	Effects *Effects
}

// Len returns the number of rows.
func (t *Table) Len() int { return len(t.A) }

// Yield returns what a row gave and what it cost: a pair constraint's removals and activations,
// or a step's benefit and work.
func (t *Table) Yield(row int) (benefit, cost float64) {
	if t.Effects != nil {
		return t.Effects.Benefit[row], t.Effects.Work[row]
	}
	return float64(t.Pruned[row]), float64(t.Activations[row])
}

// RTIO returns each row's benefit for its cost, or 0 where it cost nothing. See [Table.Yield].
func (t *Table) RTIO() []float64 {
	rtio := make([]float64, t.Len())
	for i := range rtio {
		if benefit, cost := t.Yield(i); cost > 0 {
			rtio[i] = benefit / cost
		}
	}
	return rtio
}

// Useful returns each row's label: whether its RTIO is above 0, and at least theta times the
// mean RTIO of the table.
func (t *Table) Useful(theta float64) []bool {
	rtio := t.RTIO()
	sum := 0.0
	for _, r := range rtio {
		sum += r
	}
	// The margin keeps a row that lies on the threshold from falling to rounding in the sum.
	threshold := theta * sum / float64(len(rtio)) * (1 - 1e-12)
	useful := make([]bool, len(rtio))
	for i, r := range rtio {
		useful[i] = r > 0 && r >= threshold
	}
	return useful
}

// check guards both ends: no writer stores a table that a reader would refuse.
func (t *Table) check(settings Settings) error {
	if t.Hash == "" {
		return errors.New("it has no hash")
	}
	if features := len(settings.Features); len(t.Features) != features {
		return fmt.Errorf("it has %d features in place of %d", len(t.Features), features)
	}
	rows := t.Len()
	for _, nodes := range [][]int32{t.A, t.B} {
		if len(nodes) != rows || slices.ContainsFunc(nodes, func(v int32) bool { return v < 0 || int(v) >= t.Nodes }) {
			return errors.New("a row's node is missing or out of range")
		}
	}
	for _, counts := range [][]int64{t.Activations, t.Pruned, t.Failures} {
		if len(counts) != rows || slices.ContainsFunc(counts, func(v int64) bool { return v < 0 }) {
			return errors.New("a row's counter is missing or negative")
		}
	}
	for _, values := range t.Features {
		if len(values) != rows || slices.ContainsFunc(values, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }) {
			return errors.New("a row's feature is missing or not finite")
		}
	}
	return t.Effects.check(settings.Task, rows)
}
