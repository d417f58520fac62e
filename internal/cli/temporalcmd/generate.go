package temporalcmd

import (
	"cmp"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/files/atomicfile"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/temporalbench"
	"github.com/nocross-solver/nocross/temporal"
)

// suiteFlags describe random networks. Their defaults are the published experiment.
type suiteFlags struct {
	suite              temporalbench.Suite
	intervals, density string
}

// register adds the flags and returns their names.
func (f *suiteFlags) register(cmd *cobra.Command) []string {
	flags := cmd.Flags()
	flags.StringVar(&f.intervals, "intervals", "15-20", "the `sizes` of the networks: numbers and ranges, such as 15-20,30")
	flags.StringVar(&f.density, "density", "55-100", "the `percentages` of pairs to constrain; a range goes in steps of 5")
	flags.Float64Var(&f.suite.Degree, "degree", 0, "the mean constraints per interval, in place of --density; 10.5 to 12 is hardest")
	flags.IntVar(&f.suite.Count, "count", 2700, "the number of networks in all")
	flags.Uint64Var(&f.suite.Seed, "seed", 1, "the random seed")
	cmd.MarkFlagsMutuallyExclusive("density", "degree")
	return []string{"intervals", "density", "degree", "count", "seed"}
}

func (f *suiteFlags) parse(cmd *cobra.Command, linear bool) (temporalbench.Suite, error) {
	s := f.suite
	s.Linear = linear
	if cmd.Flags().Changed("degree") && s.Degree == 0 {
		return s, input.Errorf("--degree must be above 0; for no constraints, use --density 0")
	}
	var sizeErr, densityErr error
	s.Sizes, sizeErr = kit.ParseRanges("intervals", f.intervals, 1, temporal.MaxIntervals, 1)
	s.Densities, densityErr = kit.ParseRanges("density", strings.ReplaceAll(f.density, "%", ""), 0, 100, 5)
	return s, cmp.Or(sizeErr, densityErr, s.Validate())
}

type generateOptions struct {
	suiteFlags
	linear bool
	out    string
}

func newGenerate() *cobra.Command {
	var o generateOptions
	cmd := &cobra.Command{
		Use:   "generate",
		Short: "Write random networks",
		Long: `Write random networks as one .csp file. A share of the pairs is constrained, and
each label holds each basic relation with probability 1/2. With no flags, these
are 2,700 networks of the kind in the published experiment.`,
		Example: `  nocross temporal generate --out suite.csp
  nocross temporal generate --intervals 40 --degree 12 --count 20 --seed 7`,
		Args: kit.Args(),
		RunE: o.run,
	}
	o.register(cmd)
	cmd.Flags().BoolVar(&o.linear, "linear", false, "draw labels from Allen's 13 relations alone")
	cmd.Flags().StringVar(&o.out, "out", "", "write to this `file` in place of standard output")
	return cmd
}

func (o *generateOptions) run(cmd *cobra.Command, _ []string) error {
	if o.out == "-" {
		o.out = ""
	}
	suite, err := o.parse(cmd, o.linear)
	if err := cmp.Or(err, kit.CheckOutput(o.out)); err != nil {
		return err
	}
	write := func(w io.Writer) error {
		for net, err := range suite.Networks() {
			if err := cmp.Or(err, cmd.Context().Err()); err != nil {
				return err
			}
			if err := net.Write(w); err != nil {
				return err
			}
		}
		return nil
	}
	if o.out == "" {
		return write(cmd.OutOrStdout())
	}
	return atomicfile.Write(o.out, write)
}
