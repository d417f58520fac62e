package learncmd

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/draw/plots"
	"github.com/nocross-solver/nocross/internal/files/csvfile"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/task"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

type predictFlags struct {
	solver                kit.SolverFlags
	input                 kit.InputFlags
	json, measure, posted bool
	plot, shade           string
	task                  task.Task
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

Under another --task, or with a model of one, the rows are the root node's steps, such as
exchange tests, one for each time that it is offered. Under --measure they all run.`,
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
	f.solver.Register(cmd, "task", "effort", "model", "cutoff", "edge-scores", "preset", "rule", "bound", "hull", "search", "node-limit", "seed")
	cmd.Flags().Lookup("task").Usage = "`what` the rows are about: " + task.Listed() + " (default: the model's task, or pairs)"
	f.input.Register(cmd)
	return cmd
}

// prediction is one candidate's row, with its nodes numbered from 1.
type prediction struct {
	A      int     `json:"a"`
	B      int     `json:"b"`
	Score  float64 `json:"score"`
	Posted bool    `json:"posted"`
	*step
	*counters
	*effects
}

type counters struct {
	Activations int64   `json:"activations"`
	Pruned      int64   `json:"pruned"`
	Failures    int64   `json:"failures"`
	RTIO        float64 `json:"rtio"`
}

// step tells apart the steps about one edge.
type step struct {
	Action string `json:"action"`
	Effort int    `json:"effort"`
}

type effects struct {
	Work    int64   `json:"work"`
	Shift   float64 `json:"shift"`
	Gain    float64 `json:"gain"`
	Benefit float64 `json:"benefit"`
}

func (f *predictFlags) run(cmd *cobra.Command, path string) error {
	if err := f.check(cmd); err != nil {
		return err
	}
	opts, _, err := f.solver.OneTask(cmd)
	if err != nil {
		return err
	}
	f.task = task.Named(opts.Task)
	in, err := f.input.Read(cmd, path, f.task.MaxNodes)
	if err != nil {
		return err
	}
	if f.plot != "" && in.Coordinates() == nil {
		return input.Errorf("%s has no coordinates to draw", in.Name())
	}
	rows, err := f.list(cmd.Context(), in, opts)
	if err != nil {
		return err
	}
	if len(rows) == 0 {
		kit.Warnf(cmd, "the root node offers no %s; a larger instance or a weaker --bound may", f.task.Noun)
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

func (f *predictFlags) check(cmd *cobra.Command) error {
	f.measure = f.measure || f.shade != "score"
	switch {
	case !slices.Contains([]string{"score", "removals", "failures", "rtio"}, f.shade):
		return input.Errorf("--shade must be score, removals, failures or rtio, not %q", f.shade)
	case f.plot == "" && cmd.Flags().Changed("shade"):
		return input.Errorf("--shade needs --plot")
	}
	return checkPlot(f.plot)
}

// list returns the rows. Which steps are offered depends on which ran before, so under --measure
// the verdicts and the counters come from one solve that acts on every candidate.
func (f *predictFlags) list(ctx context.Context, in *tsp.Instance, opts solve.Options) (_ []prediction, err error) {
	opts.NodeLimit = cmp.Or(opts.NodeLimit, f.task.Sample(string(opts.Bound)).SearchNodes)
	if f.task.Steps {
		opts.NodeLimit = 1
	}
	var candidates []solve.Pair
	if f.measure {
		_, candidates, err = solve.Explore(ctx, in, opts, 1)
	} else {
		candidates, err = solve.Predict(ctx, in, opts)
	}
	names := f.task.Features()
	action, effort := slices.Index(names, f.task.Action), slices.Index(names, f.task.Effort)
	rows := make([]prediction, len(candidates))
	for i, c := range candidates {
		row := prediction{A: c.A + 1, B: c.B + 1, Score: c.Score, Posted: c.Posted}
		if f.task.Steps {
			row.step = &step{f.task.Actions[int(c.Features[action])], 1}
		}
		if effort >= 0 {
			row.Effort = int(c.Features[effort])
		}
		if f.measure {
			row.counters = &counters{c.Activations, c.Pruned, c.Failures, float64(c.Pruned) / float64(max(c.Activations, 1))}
		}
		if f.measure && f.task.Steps {
			row.effects, row.RTIO = &effects{c.Work, c.Shift, c.Gain, c.Benefit}, c.Benefit/float64(max(c.Work, 1))
		}
		rows[i] = row
	}
	return rows, cmp.Or(err, ctx.Err())
}

func (f *predictFlags) draw(in *tsp.Instance, rows []prediction) error {
	drawing := plots.Pairs{Instance: in, Title: fmt.Sprintf("%s: %s by %s", in.Name(), f.task.Name, f.shade)}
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
	if f.task.Steps {
		table[0] = append(table[0], "action", "effort")
	}
	if f.task.Steps && f.measure {
		table[0] = append(table[0], "work", "shift", "gain", "benefit")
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
		if row.step != nil {
			cells = append(cells, row.Action, fmt.Sprint(row.Effort))
		}
		if row.effects != nil {
			cells = append(cells, fmt.Sprint(row.Work), csvfile.Float(row.Shift, 6), csvfile.Float(row.Gain, 6), csvfile.Float(row.Benefit, 6))
		}
		table = append(table, cells)
	}
	return csvfile.Write(w, table)
}
