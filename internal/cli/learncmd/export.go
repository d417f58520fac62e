package learncmd

import (
	"cmp"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/files/atomicfile"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/export"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

type exportFlags struct {
	solver      kit.SolverFlags
	input       kit.InputFlags
	format, out string
}

func newExport() *cobra.Command {
	var f exportFlags
	cmd := &cobra.Command{
		Use:   "export FILE --format minizinc|asp",
		Short: "Write an instance with the selected constraints for another solver",
		Long: `Write FILE as one MiniZinc model, whose objective is length, or as an answer set program
for clingo, with the pair constraints that --select picks. They lose no optimal tour.

The default preset here is paper, whose bound is as weak as those of such solvers. A strong
bound leaves few candidates to select from, or none.`,
		Example: `  nocross export small.tsp --format minizinc --select all > small.mzn
  nocross export small.tsp --model my.model --out small.lp`,
		Args: kit.Args("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.format, "format", "", "the `language`: minizinc or asp (default by --out: .mzn or .lp)")
	flags.StringVar(&f.out, "out", "", "write to this `file`, not standard output")
	kit.Complete(cmd, "format", string(export.MiniZinc), string(export.ASP))
	f.solver.Register(cmd, "select", "model", "cutoff", "preset", "rule", "bound", "hull", "search", "seed")
	f.input.Register(cmd)
	return cmd
}

func (f *exportFlags) run(cmd *cobra.Command, path string) error {
	byExtension := map[string]export.Format{".mzn": export.MiniZinc, ".lp": export.ASP, ".asp": export.ASP}
	format := cmp.Or(export.Format(strings.ToLower(f.format)), byExtension[strings.ToLower(filepath.Ext(f.out))])
	switch {
	case format != export.MiniZinc && format != export.ASP:
		return input.Errorf("--format must be minizinc or asp, not %q", f.format)
	case kit.SameFile(path, f.out):
		return input.At(f.out, 0, "the model would replace its instance: write elsewhere")
	}
	opts, err := f.options(cmd)
	if err = cmp.Or(err, kit.CheckOutput(f.out)); err != nil {
		return err
	}
	in, err := f.input.Read(cmd, path, export.MaxNodes)
	if err != nil {
		return err
	}
	if in.Sets() != nil || in.Order() != nil || in.Path() != nil {
		return input.At(kit.DisplayName(path), 0, "export writes plain tours, not those with sets (--set-column, GTSP) or an order (SOP)")
	}
	if in.Fleet() != nil {
		return input.At(kit.DisplayName(path), 0, "export writes one tour, not a plan for vehicles (--vehicles, --capacity, CVRP)")
	}
	model := export.Model{Instance: in, Crossing: opts.Rule == solve.RuleNoCrossing}
	if model.Pairs, err = selectedPairs(cmd, in, opts); err != nil {
		return err
	}
	if model.Longest, err = longest(cmd, in, format); err != nil {
		return err
	}
	write := func(w io.Writer) error { return model.Write(w, format) }
	if f.out == "" {
		return write(cmd.OutOrStdout())
	}
	return atomicfile.Write(f.out, write)
}

func (f *exportFlags) options(cmd *cobra.Command) (solve.Options, error) {
	if !cmd.Flags().Changed("preset") {
		if err := cmd.Flags().Set("preset", string(solve.PresetPaper)); err != nil {
			return solve.Options{}, err
		}
	}
	opts, _, err := f.solver.OneTask(cmd)
	if err == nil && opts.Task != models.Pairs {
		err = input.Errorf("only pair constraints can be exported, and the model scores %s", opts.Task)
	}
	if err != nil {
		return opts, err
	}
	if opts.Rule == solve.RuleLocal && opts.Select != solve.SelectNone {
		kit.Warnf(cmd, "of the moves of the rule local, only the reversals of twoopt are exported")
	}
	return opts, nil
}

// selectedPairs leaves the root node out of it under all, since the other solver has not had its benefit.
func selectedPairs(cmd *cobra.Command, in *tsp.Instance, opts solve.Options) (pairs []tsp.Edge, err error) {
	switch {
	case opts.Select == solve.SelectNone:
	case !in.Symmetric():
		kit.Warnf(cmd, "pair constraints need symmetric costs, so the model has none")
	case opts.Rule == solve.RuleNoCrossing && in.Points() == nil:
		kit.Warnf(cmd, "the nocrossing rule needs coordinates, so the model has no pair constraint; try --rule twoopt")
	case opts.Select == solve.SelectAll:
		for a := range in.Len() {
			for b := range a {
				pairs = append(pairs, tsp.Edge{A: a, B: b}, tsp.Edge{A: b, B: a})
			}
		}
	default:
		if pairs, err = solve.Selected(cmd.Context(), in, opts); err == nil && len(pairs) == 0 {
			kit.Warnf(cmd, "no pair was selected, or the root node left none to select")
		}
	}
	return pairs, err
}

// longest bounds the objective loosely, so as to give the optimum away to no solver. Where that
// bound is beyond 32 bits, a quick tour shows whether the optimum is too.
func longest(cmd *cobra.Command, in *tsp.Instance, format export.Format) (int64, error) {
	ceiling := export.Ceiling(in)
	if ceiling <= export.MaxInteger || format != export.MiniZinc {
		return ceiling, nil
	}
	if dearest := export.Dearest(in); dearest > export.MaxInteger {
		kit.Warnf(cmd, "the cost %d is too much for Gecode: use a solver with wider integers, or if it stands for no way through, write inf", dearest)
		return ceiling, nil
	}
	quick, err := solve.Solve(cmd.Context(), in, solve.Options{Bound: solve.BoundBasic, Select: solve.SelectNone, NodeLimit: 1})
	if err = cmp.Or(err, cmd.Context().Err()); err != nil || quick.Tour != nil && quick.Cost <= export.MaxInteger {
		return export.MaxInteger, err
	}
	kit.Warnf(cmd, "the length may pass %d, which is too much for Gecode: use a solver with wider integers", export.MaxInteger)
	return ceiling, nil
}
