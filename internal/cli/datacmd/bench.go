package datacmd

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"gonum.org/v1/plot/vg"

	"github.com/nocross-solver/nocross/internal/batch/bench"
	"github.com/nocross-solver/nocross/internal/batch/jobs"
	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/draw/plots"
	"github.com/nocross-solver/nocross/internal/files/atomicfile"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/solve"
)

const benchKind = "bench"

type benchOptions struct {
	runFlags
	solver               kit.SolverFlags
	selections, variants []string
	baseline, plotFormat string
	repeats              int
}

func benchCommand() *cobra.Command {
	var o benchOptions
	cmd := &cobra.Command{
		Use:   "bench PATH...",
		Short: "Compare selections or option sets on the same instances",
		Long: `Solve each instance under every variant, back to back in a shuffled order, and compare
the numbers solved, the times and the search nodes. Times include loading the model,
features and prediction. Variants that contradict each other are an error.

The variants are the selections of --select, or the option sets of --variant, or with both
flags every pair of the two. With --out, the runs are kept and the same command resumes.`,
		Example: `  nocross bench instances --preset paper --select none,all,predicted --out results
  nocross bench large --variant 'hk=--bound held-karp' --variant 'cuts=--bound cuts'
  nocross bench instances --variant 'low=--model my.model --cutoff 0.3' --variant 'mine=--select file:pairs.csv'
  nocross bench instances --time-limit 10s --shard 2/8 --out results`,
		Args: kit.Args("PATH..."),
		RunE: o.run,
	}
	flags := cmd.Flags()
	flags.StringSliceVar(&o.selections, "select", nil, "`selections` to compare (default none,all,predicted, unless --variant is given)")
	flags.StringArrayVar(&o.variants, "variant", nil, "an option set to compare, as `NAME=FLAGS`; may be repeated")
	flags.StringVar(&o.baseline, "baseline", "", "`name` of the variant that ratios are against (default the first)")
	flags.IntVar(&o.repeats, "repeats", 1, "solve each instance `N` times, and take the median")
	flags.StringVar(&o.out, "out", "", "write the runs, a table, a CSV file and plots to this `folder`")
	flags.StringVar(&o.plotFormat, "plot-format", "svg", "`format` of the plots: svg, png or pdf")
	o.solver.Register(cmd, "task", "effort", "model", "cutoff", "preset", "rule", "bound", "hull", "search", "time-limit", "node-limit", "work-limit", "gap", "threads", "seed")
	o.register(cmd, "1, which times best")
	kit.Complete(cmd, "plot-format", plots.Formats()...)
	return cmd
}

func (o *benchOptions) run(cmd *cobra.Command, args []string) error {
	suite, baseline, err := o.suite()
	if err != nil {
		return err
	}
	plan, err := o.plan(cmd, args, solve.MaxNodes)
	if err != nil {
		return err
	}
	if err := suite.CheckListsNameInstances(); err != nil && plan.Several() {
		return err
	}
	scored := func(v bench.Variant) bool { return v.Options.EdgeScores != nil }
	if o.out != "" && slices.ContainsFunc(suite.Variants, scored) {
		return input.Errorf("stored runs do not record --edge-scores, so --out cannot be used with it")
	}
	spec, err := suite.Spec()
	if err != nil {
		return err
	}
	store, err := o.openStore(spec)
	if err != nil {
		return err
	}
	o.workers = cmp.Or(o.workers, 1)
	tally, err := runTask(cmd, &o.runFlags, plan, job[bench.Trial, bench.Spec]{benchKind, spec, suite.Measure}, store)
	if !worthReporting(tally, err) {
		return err
	}
	return errors.Join(err, o.report(cmd, store, tally, baseline))
}

// suite returns the variants that the flags describe, and the index of the baseline.
func (o *benchOptions) suite() (suite bench.Suite, baseline int, err error) {
	if o.repeats < 1 {
		return suite, 0, input.Errorf("--repeats must be at least 1, not %d", o.repeats)
	}
	if err := plots.CheckFormat(o.plotFormat); err != nil {
		return suite, 0, err
	}
	sets, err := o.optionSets()
	if err != nil {
		return suite, 0, err
	}
	suite = bench.Suite{Variants: o.withSelections(sets), Repeats: o.repeats}
	if o.baseline != "" {
		if baseline = slices.IndexFunc(suite.Variants, func(v bench.Variant) bool { return v.Name == o.baseline }); baseline < 0 {
			return suite, 0, input.Errorf("--baseline %q is not among the variants", o.baseline)
		}
	}
	if err := suite.ReadLists(); err != nil {
		return suite, 0, err
	}
	return suite, baseline, suite.Check()
}

// optionSets returns each --variant on top of the command's own flags, or else those flags alone.
func (o *benchOptions) optionSets() ([]bench.Variant, error) {
	if len(o.variants) == 0 {
		options, err := o.solver.Options()
		return []bench.Variant{{Options: options}}, err
	}
	sets := make([]bench.Variant, len(o.variants))
	for i, text := range o.variants {
		name, args, named := strings.Cut(text, "=")
		if strings.HasPrefix(text, "-") {
			name, args = text, text
		} else if !named || name == "" {
			return nil, input.Errorf("--variant must be like 'no-hull=--hull off', not %q", text)
		}
		flags, err := o.solver.Parse(strings.Fields(args))
		if err == nil {
			sets[i].Options, err = flags.Options()
		}
		if err != nil {
			return nil, fmt.Errorf("--variant %s: %w", name, err)
		}
		sets[i].Name = name
		if sets[i].Options.Select != "" && len(o.selections) > 0 {
			return nil, input.Errorf("--variant %s has its own --select, so bench can take none", name)
		}
	}
	return sets, nil
}

func (o *benchOptions) withSelections(sets []bench.Variant) []bench.Variant {
	selections := o.selections
	if len(selections) == 0 {
		if len(o.variants) > 0 {
			return sets
		}
		selections = []string{"none", "all", "predicted"}
	}
	var variants []bench.Variant
	for _, set := range sets {
		for _, selection := range selections {
			v, selection := set, strings.TrimSpace(selection)
			v.Name, v.Options.Select = strings.TrimPrefix(set.Name+"/"+selection, "/"), solve.Selection(selection)
			variants = append(variants, v)
		}
	}
	return variants
}

func (o *benchOptions) openStore(spec bench.Spec) (*bench.Store, error) {
	if o.out == "" {
		return bench.OpenStore("", spec, "")
	}
	build, err := executableID()
	if err != nil {
		return nil, err
	}
	return bench.OpenStore(o.out, spec, build)
}

type benchReport struct {
	bench.Summary
	Files jobs.Tally `json:"files"`
}

func (o *benchOptions) report(cmd *cobra.Command, store *bench.Store, tally jobs.Tally, baseline int) error {
	results, err := store.Results()
	if err != nil {
		return err
	}
	for _, warning := range results.Warnings() {
		kit.Warnf(cmd, "%s", warning)
	}
	summary := results.Summarize(baseline)
	if o.out != "" {
		if err := o.writeFiles(results, summary, baseline); err != nil {
			return err
		}
	}
	if o.asJSON {
		return kit.PrintJSON(cmd.OutOrStdout(), benchReport{summary, tally})
	}
	fmt.Fprintf(cmd.OutOrStdout(), "%s\n\n", describe(tally, "ran"))
	return summary.WriteTable(cmd.OutOrStdout())
}

func (o *benchOptions) writeFiles(results bench.Results, summary bench.Summary, baseline int) error {
	const width, height = 16 * vg.Centimeter, 11 * vg.Centimeter
	for name, write := range map[string]func(io.Writer) error{"results.csv": results.WriteCSV, "summary.txt": summary.WriteTable} {
		if err := atomicfile.Write(filepath.Join(o.out, name), write); err != nil {
			return err
		}
	}
	figures, err := results.Figures(baseline)
	for i := 0; err == nil && i < len(figures); i++ {
		err = plots.Save(figures[i].Plot, width, height, filepath.Join(o.out, figures[i].Name+"."+o.plotFormat))
	}
	return err
}
