package temporalcmd

import (
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/temporal"
)

type minimizeOptions struct {
	reasonerFlags
	pathOnly bool
}

func newMinimize() *cobra.Command {
	var o minimizeOptions
	cmd := &cobra.Command{
		Use:   "minimize FILE...",
		Short: "Find the relations that remain possible for each pair",
		Long: `Print each network with its minimal labels: the basic relations that hold in at
least one scenario. The output is a .csp file, without the pairs that can be in
any relation. In an inconsistent network every label is empty.

At the time limit the labels are true but may be too wide, and the exit status is 3.`,
		Example: `  nocross temporal minimize plan.csp
  nocross temporal minimize large.csp --path-only`,
		Args: kit.Args("FILE..."),
		RunE: o.run,
	}
	o.register(cmd, 0)
	o.registerSplit(cmd)
	cmd.Flags().BoolVar(&o.pathOnly, "path-only", false, "enforce path consistency and do not search: fast, but labels may stay too wide")
	return cmd
}

func (o *minimizeOptions) run(cmd *cobra.Command, paths []string) error {
	reduce := temporal.Minimize
	if o.pathOnly {
		reduce = temporal.Propagate
	}
	unfinished := 0
	for e, err := range readEntries(cmd, paths) {
		if err != nil {
			return err
		}
		began := time.Now()
		r, err := reduce(cmd.Context(), e.Network, o.Options)
		if err != nil {
			return err
		}
		if !r.Complete {
			unfinished++
		}
		if o.json {
			err = kit.PrintJSON(cmd.OutOrStdout(), minimizeReport{newReport(e, r.Verdict, began), r.Complete, labelsOf(r.Network)})
		} else {
			err = o.print(cmd.OutOrStdout(), e.Network, r)
		}
		if err != nil {
			return err
		}
	}
	return conclude(cmd, unfinished)
}

func (o *minimizeOptions) print(out io.Writer, given *temporal.Network, r temporal.Reduction) error {
	note := "minimal labels"
	switch {
	case r.Verdict == temporal.Inconsistent:
		narrow(given, func(_, _ int) temporal.Relation { return 0 })
		r.Network, note = given, "no relation is possible"
	case !r.Complete:
		note = "stopped early, so the labels may be too wide"
	case o.pathOnly:
		note = "path consistent labels"
	}
	// The note shares the line of the final dot, since GQR allows no comment between networks.
	var text strings.Builder
	if err := r.Network.Write(&text); err != nil {
		return err
	}
	_, err := fmt.Fprintf(out, "%s # %s: %s\n", strings.TrimSuffix(text.String(), "\n"), r.Verdict, note)
	return err
}
