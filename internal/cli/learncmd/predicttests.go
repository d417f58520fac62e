package learncmd

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/files/csvfile"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// exchangeTest tells apart the tests of one edge.
type exchangeTest struct {
	Action string `json:"action"`
	Effort int    `json:"effort"`
}

type effects struct {
	Work    int64   `json:"work"`
	Shift   float64 `json:"shift"`
	Gain    float64 `json:"gain"`
	Benefit float64 `json:"benefit"`
}

// listTests returns the exchange tests of the root node. Which are offered depends on which ran
// before, so under --measure the verdicts and the counters come from one solve that runs them all.
func (f *predictFlags) listTests(cmd *cobra.Command, in *tsp.Instance, opts solve.Options) ([]prediction, error) {
	model, err := opts.ModelOf(models.Exchanges)
	if err != nil {
		return nil, err
	}
	opts.Model, opts.ExchangeModel = model, nil
	if f.measure {
		opts.Model = model.WithCutoff(0)
	}
	tests, err := solve.Predict(cmd.Context(), in, opts)
	if err == nil && len(tests) == 0 {
		kit.Warnf(cmd, "the root node was settled before any exchange test was offered")
	}
	names := solve.FeatureNamesOf(models.Exchanges)
	require, effort := slices.Index(names, "test_require"), slices.Index(names, "test_effort")
	rows := make([]prediction, len(tests))
	for i, t := range tests {
		test := &exchangeTest{[]string{"remove", "require"}[int(t.Features[require])], int(t.Features[effort])}
		rows[i] = prediction{A: t.A + 1, B: t.B + 1, Score: t.Score, Posted: t.Score >= model.Cutoff(), exchangeTest: test}
		if f.measure {
			rows[i].counters = &counters{t.Activations, t.Pruned, t.Failures, t.Benefit / float64(max(t.Work, 1))}
			rows[i].effects = &effects{t.Work, t.Shift, t.Gain, t.Benefit}
		}
	}
	return rows, err
}

// testHeadings names the cells of testCells.
func testHeadings(measured bool) []string {
	if measured {
		return []string{"action", "effort", "work", "shift", "gain", "benefit"}
	}
	return []string{"action", "effort"}
}

// testCells returns what a row has beyond that of a pair constraint.
func (p prediction) testCells() (cells []string) {
	if p.exchangeTest != nil {
		cells = append(cells, p.Action, fmt.Sprint(p.Effort))
	}
	if p.effects != nil {
		cells = append(cells, fmt.Sprint(p.Work), csvfile.Float(p.Shift, 6), csvfile.Float(p.Gain, 6), csvfile.Float(p.Benefit, 6))
	}
	return cells
}
