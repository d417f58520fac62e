package temporalcmd

import (
	"cmp"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/files/atomicfile"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/temporalbench"
	"github.com/nocross-solver/nocross/temporal"
)

type benchOptions struct {
	reasoner  reasonerFlags
	suite     suiteFlags
	suiteOnly []string // the flags that make no sense with files
	splits    []string
	out       string
	quiet     bool
}

func newBench() *cobra.Command {
	var o benchOptions
	cmd := &cobra.Command{
		Use:   "bench [FILE...]",
		Short: "Compare the split sets",
		Long: `Time each split set on the networks in the files, one network at a time on one
core. Without files, the networks are those that generate writes with the same
flags, so with no flags at all this repeats the published experiment.`,
		Example: `  nocross temporal bench --out results
  nocross temporal bench --intervals 40 --degree 12 --count 20 --split horn
  nocross temporal bench suite.csp --json`,
		RunE: o.run,
	}
	o.reasoner.register(cmd, 10*time.Minute)
	o.suiteOnly = o.suite.register(cmd)
	cmd.Flags().StringSliceVar(&o.splits, "split", splitNames(), "the `fragments` to compare")
	cmd.Flags().StringVar(&o.out, "out", "", "write runs.csv and three plots to this `folder`")
	cmd.Flags().BoolVarP(&o.quiet, "quiet", "q", false, "show no progress")
	kit.Complete(cmd, "split", splitNames()...)
	return cmd
}

func (o *benchOptions) run(cmd *cobra.Command, paths []string) error {
	c, err := o.comparison(cmd)
	if err != nil {
		return err
	}
	entries, total, err := o.entries(cmd, paths)
	if err != nil {
		return err
	}
	if err := o.prepareFolder(); err != nil {
		return err
	}
	bar := kit.NewBar(cmd.ErrOrStderr(), "networks", total, o.quiet)
	defer bar.Close()
	for e, err := range entries {
		if err != nil {
			return err
		}
		if err := c.Add(cmd.Context(), e.title(), e.Network); err != nil {
			return err
		}
		bar.Add(1)
	}
	bar.Clear()
	if err := o.print(cmd.OutOrStdout(), c.Summaries()); err != nil || o.out == "" {
		return err
	}
	return cmp.Or(atomicfile.Write(o.runsPath(), c.WriteCSV), c.SavePlots(o.out))
}

func (o *benchOptions) comparison(cmd *cobra.Command) (*temporalbench.Comparison, error) {
	if len(o.splits) == 0 || slices.Contains(o.splits, "") {
		return nil, input.Errorf("--split takes a list of basic, convex and horn")
	}
	c := &temporalbench.Comparison{Options: o.reasoner.Options}
	for _, name := range o.splits {
		c.Splits = append(c.Splits, temporal.Fragment(name))
	}
	return c, c.Warm(cmd.Context())
}

// entries returns the networks to compare on, and their number or 0 if it is not known yet.
func (o *benchOptions) entries(cmd *cobra.Command, paths []string) (iter.Seq2[entry, error], int, error) {
	if len(paths) > 0 {
		if k := slices.IndexFunc(o.suiteOnly, cmd.Flags().Changed); k >= 0 {
			return nil, 0, input.Errorf("--%s describes random networks, and cannot go with files", o.suiteOnly[k])
		}
		return readEntries(cmd, paths), 0, nil
	}
	suite, err := o.suite.parse(cmd, o.reasoner.Linear)
	return func(yield func(entry, error) bool) {
		for net, err := range suite.Networks() {
			if !yield(entry{Network: net}, err) {
				return
			}
		}
	}, suite.Count, err
}

func (o *benchOptions) runsPath() string { return filepath.Join(o.out, "runs.csv") }

func (o *benchOptions) prepareFolder() error {
	if o.out == "" {
		return nil
	}
	if err := os.MkdirAll(o.out, 0o777); err != nil {
		return input.Errorf("--out: %w", err)
	}
	return kit.CheckOutput(o.runsPath())
}

func (o *benchOptions) print(w io.Writer, summaries []temporalbench.Summary) error {
	if o.reasoner.json {
		for _, s := range summaries {
			if err := kit.PrintJSON(w, s); err != nil {
				return err
			}
		}
		return nil
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "split\tconsistent\tinconsistent\ttime-outs\tnodes\ttotal\tgeometric mean\tslowest")
	for _, s := range summaries {
		fmt.Fprintf(table, "%s\t%d\t%d\t%d\t%d\t%.2f s\t%.3f ms\t%.1f ms\n", s.Split, s.Consistent, s.Inconsistent, s.Timeouts,
			s.Nodes, s.Seconds.Total, 1000*s.Seconds.GeometricMean, 1000*s.Seconds.Max)
	}
	return table.Flush()
}
