// Package temporalcmd holds the commands that reason about intervals in branching time.
package temporalcmd

import (
	"cmp"
	"fmt"
	"io"
	"iter"
	"time"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/temporal"
)

// Commands returns the command temporal, with its subcommands.
func Commands() []*cobra.Command {
	cmd := &cobra.Command{
		Use:   "temporal",
		Short: "Reason about intervals in time that may fork",
		Long: `Decide whether constraints between intervals can hold when time may fork, as in a
plan with alternatives. A file lists them in GQR's .csp format, by number or name:

  test deploy ( m )
  test repair ( m )
  deploy repair ( ie )
  .

The relations are Allen's = < > m mi o oi s si d di f fi, and ib ibi im imi ie u
for intervals on different branches.`,
		Example: `  nocross temporal check plan.csp --plot plan.svg
  nocross temporal minimize plan.csp`,
	}
	cmd.AddCommand(newCheck(), newMinimize(), newFragments(), newGenerate(), newBench())
	return []*cobra.Command{cmd}
}

// reasonerFlags are the flags of the commands that search.
type reasonerFlags struct {
	temporal.Options
	json bool
}

// register adds all the flags but --split.
func (f *reasonerFlags) register(cmd *cobra.Command, timeLimit time.Duration) {
	cmd.Flags().BoolVar(&f.Linear, "linear", false, "forbid time to fork: Allen's Interval Algebra")
	cmd.Flags().DurationVar(&f.TimeLimit, "time-limit", timeLimit, "give up on a network after this long, such as 30s; 0 for no limit")
	cmd.Flags().BoolVar(&f.json, "json", false, "print one JSON object a line")
}

func (f *reasonerFlags) registerSplit(cmd *cobra.Command) {
	cmd.Flags().StringVar((*string)(&f.Split), "split", string(temporal.Horn), "the `fragment` that labels are cut into: basic, convex or horn")
	kit.Complete(cmd, "split", splitNames()...)
}

func splitNames() []string {
	return []string{string(temporal.Basic), string(temporal.Convex), string(temporal.Horn)}
}

// An entry is a network and where it came from.
type entry struct {
	*temporal.Network
	file     string
	position int // in the file, from 1
}

// title is the name of the network or, if it has none, its place.
func (e entry) title() string {
	return cmp.Or(e.Name, fmt.Sprintf("%s#%d", e.file, e.position))
}

// readEntries yields the networks in the files, up to the first error or an interrupt.
func readEntries(cmd *cobra.Command, paths []string) iter.Seq2[entry, error] {
	type networks = iter.Seq2[*temporal.Network, error]
	return func(yield func(entry, error) bool) {
		for _, path := range paths {
			var e entry
			nets, err := kit.ReadFile(cmd, path, func(r io.Reader, name string) (networks, error) {
				e.file = name
				return temporal.Read(r, name), nil
			})
			if err != nil {
				yield(entry{}, err)
				return
			}
			for e.Network, err = range nets {
				e.position++
				if err = cmp.Or(err, cmd.Context().Err()); !yield(e, err) || err != nil {
					return
				}
			}
		}
	}
}

// narrow constrains every pair of net.
func narrow(net *temporal.Network, label func(i, j int) temporal.Relation) {
	for j := range net.Len() {
		for i := range j {
			net.Constrain(i, j, label(i, j))
		}
	}
}

// statusUnfinished is the exit status when the time limit stopped the work on a network.
const statusUnfinished = 3

// conclude returns the error for a run in which the work on some networks was cut short.
func conclude(cmd *cobra.Command, unfinished int) error {
	if unfinished == 0 {
		return nil
	}
	return cmp.Or(cmd.Context().Err(),
		kit.Exit(statusUnfinished, fmt.Errorf("the time limit stopped the work on %d of the networks", unfinished)))
}
