package learncmd

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/features"
	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/draw/plots"
	"github.com/nocross-solver/nocross/internal/exact/solver"
	"github.com/nocross-solver/nocross/internal/files/csvfile"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/label"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

type predictFlags struct {
	solver                kit.SolverFlags
	input                 kit.InputFlags
	json, measure, posted bool
	plot, shade           string
	task                  models.Task
}

func newPredict() *cobra.Command {
	var f predictFlags
	cmd := &cobra.Command{
		Use:   "predict FILE",
		Short: "Print each candidate constraint's score and decision",
		Long: `Run the root node on FILE, and print CSV with the model's score and decision for each pair
that is still a candidate. Under a strong bound few pairs are, and perhaps none.

With --measure, FILE is also solved as label would, and each row gains what its constraint
really did. Shading by removals, failures or rtio implies --measure. A line of the drawing
stands for both orders of its pair, and shows the greater of their values.

With --task exchanges, or a model of that task, the rows are the root node's exchange tests,
one for each time that a test is offered. Under --measure they all run.`,
		Example: `  nocross predict berlin52.tsp --model my.model
  nocross predict large.tsp --task exchanges --plot tests.svg
  nocross predict small.tsp --preset paper --posted > pairs.csv
  nocross predict small.tsp --preset paper --plot score.svg
  nocross predict small.tsp --preset paper --plot rtio.svg --shade rtio`,
		Args: kit.Args("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.BoolVar(&f.json, "json", false, "print the result as JSON")
	flags.BoolVar(&f.posted, "posted", false, "print only the pairs that are posted, as a list for --select file:")
	flags.BoolVar(&f.measure, "measure", false, "add each constraint's counters, from a solve that posts all")
	flags.StringVar(&f.plot, "plot", "", "draw the pairs in this .svg, .png or .pdf `file`")
	flags.StringVar(&f.shade, "shade", "score", "shade the pairs by this `value`: score, removals, failures or rtio")
	kit.Complete(cmd, "shade", "score", "removals", "failures", "rtio")
	f.solver.Register(cmd, "task", "effort", "model", "cutoff", "preset", "rule", "bound", "hull", "search", "node-limit", "seed")
	cmd.Flags().Lookup("task").Usage = "`what` the rows are about: pairs or exchanges (default: the model's task, or pairs)"
	f.input.Register(cmd)
	return cmd
}

// prediction is one candidate's row, with its nodes numbered from 1.
type prediction struct {
	A      int     `json:"a"`
	B      int     `json:"b"`
	Score  float64 `json:"score"`
	Posted bool    `json:"posted"`
	*exchangeTest
	*counters
	*effects
}

type counters struct {
	Activations int64   `json:"activations"`
	Pruned      int64   `json:"pruned"`
	Failures    int64   `json:"failures"`
	RTIO        float64 `json:"rtio"`
}

func (f *predictFlags) run(cmd *cobra.Command, path string) error {
	opts, err := f.options(cmd)
	if err != nil {
		return err
	}
	limit, list := features.MaxNodes, f.listPairs
	if f.task == models.Exchanges {
		limit, list = solver.MaxProved, f.listTests
	}
	in, err := f.input.Read(cmd, path, limit)
	if err != nil {
		return err
	}
	if f.plot != "" && in.Coordinates() == nil {
		return input.Errorf("%s has no coordinates to draw", in.Name())
	}
	rows, err := list(cmd, in, opts)
	if err != nil {
		return err
	}
	if f.posted {
		rows = slices.DeleteFunc(rows, func(row prediction) bool { return !row.Posted })
	}
	if f.plot != "" {
		if err := f.draw(in, rows); err != nil {
			return err
		}
	}
	if f.json {
		return kit.PrintJSON(cmd.OutOrStdout(), struct {
			Name  string       `json:"name"`
			Nodes int          `json:"nodes"`
			Pairs []prediction `json:"pairs"`
		}{in.Name(), in.Len(), rows})
	}
	return f.writeCSV(cmd.OutOrStdout(), rows)
}

func (f *predictFlags) options(cmd *cobra.Command) (solve.Options, error) {
	if !slices.Contains([]string{"score", "removals", "failures", "rtio"}, f.shade) {
		return solve.Options{}, input.Errorf("--shade must be score, removals, failures or rtio, not %q", f.shade)
	}
	f.measure = f.measure || f.shade != "score"
	if f.plot == "" && cmd.Flags().Changed("shade") {
		return solve.Options{}, input.Errorf("--shade needs --plot")
	}
	if err := checkPlot(f.plot); err != nil {
		return solve.Options{}, err
	}
	opts, err := f.solver.OptionsFor(models.Pairs)
	if err != nil {
		return opts, err
	}
	if opts.Model != nil {
		opts.Task = cmp.Or(opts.Task, opts.Model.Task())
		if opts.Task != opts.Model.Task() && opts.ExchangeModel == nil {
			return opts, input.Errorf("the model scores %s, not %s", opts.Model.Task(), opts.Task)
		}
	}
	f.task = cmp.Or(opts.Task, models.Pairs)
	if opts, err = opts.Resolve(); err == nil && opts.Model != nil {
		model, _ := opts.ModelOf(f.task) // one of the user's, which is loaded
		warnOfOtherSettings(cmd, model, string(opts.Bound), string(opts.Rule), string(opts.Hull), string(opts.Search))
	}
	return opts, err
}

func (f *predictFlags) listPairs(cmd *cobra.Command, in *tsp.Instance, opts solve.Options) ([]prediction, error) {
	rows, err := predict(cmd.Context(), in, opts)
	if err == nil && len(rows) == 0 {
		kit.Warnf(cmd, "no constraint is a candidate after the root node; under --bound basic every pair is")
	}
	if err == nil && f.measure {
		err = measure(cmd.Context(), in, opts, rows)
	}
	return rows, err
}

func predict(ctx context.Context, in *tsp.Instance, opts solve.Options) ([]prediction, error) {
	pairs, err := solve.Predict(ctx, in, opts)
	rows := make([]prediction, len(pairs))
	for i, p := range pairs {
		rows[i] = prediction{A: p.A + 1, B: p.B + 1, Score: p.Score, Posted: p.Posted}
	}
	return rows, cmp.Or(err, ctx.Err())
}

// measure adds the counters to rows.
func measure(ctx context.Context, in *tsp.Instance, o solve.Options, rows []prediction) error {
	labeller, err := label.New(label.Options{
		Rule: o.Rule, Bound: o.Bound, Hull: o.Hull, Search: o.Search, Seed: o.Seed, NodeLimit: o.NodeLimit,
	})
	if err != nil {
		return err
	}
	t, err := labeller.Label(ctx, in)
	if err != nil {
		return err
	}
	measured := make(map[[2]int]counters, t.Len())
	for i, rtio := range t.RTIO() {
		measured[[2]int{int(t.A[i]) + 1, int(t.B[i]) + 1}] = counters{t.Activations[i], t.Pruned[i], t.Failures[i], rtio}
	}
	for i, row := range rows {
		rows[i].counters = new(measured[[2]int{row.A, row.B}])
	}
	return nil
}

func (f *predictFlags) draw(in *tsp.Instance, rows []prediction) error {
	drawing := plots.Pairs{Instance: in, Title: fmt.Sprintf("%s: %s by %s", in.Name(), f.task, f.shade)}
	for _, row := range rows {
		value := row.Score
		switch f.shade {
		case "removals":
			value = float64(row.Pruned)
		case "failures":
			value = float64(row.Failures)
		case "rtio":
			value = row.RTIO
		}
		drawing.Pairs = append(drawing.Pairs, plots.ShadedPair{Edge: tsp.Edge{A: row.A - 1, B: row.B - 1}, Value: value})
	}
	return drawing.Save(f.plot)
}

func (f *predictFlags) writeCSV(w io.Writer, rows []prediction) error {
	table := [][]string{{"a", "b", "score", "posted"}}
	if f.measure {
		table[0] = append(table[0], "activations", "pruned", "failures", "rtio")
	}
	if f.task == models.Exchanges {
		table[0] = append(table[0], testHeadings(f.measure)...)
	}
	for _, row := range rows {
		posted := "0"
		if row.Posted {
			posted = "1"
		}
		cells := []string{strconv.Itoa(row.A), strconv.Itoa(row.B), csvfile.Float(row.Score, 6), posted}
		if f.measure {
			cells = append(cells, fmt.Sprint(row.Activations), fmt.Sprint(row.Pruned), fmt.Sprint(row.Failures), csvfile.Float(row.RTIO, 6))
		}
		table = append(table, append(cells, row.testCells()...))
	}
	return csvfile.Write(w, table)
}
