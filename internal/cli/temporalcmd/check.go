package temporalcmd

import (
	"bufio"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/draw/plots"
	"github.com/nocross-solver/nocross/internal/draw/timetree"
	"github.com/nocross-solver/nocross/internal/files/atomicfile"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/temporal"
)

type checkOptions struct {
	reasonerFlags
	plot, scenario string
	quiet          bool
}

func newCheck() *cobra.Command {
	var o checkOptions
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Decide whether networks are consistent",
		Long: `Decide each network in the files, where "-" is standard input. A consistent one
comes with a scenario: a tree of time that was checked against every constraint.

The exit status is 0 if every network was decided, either way, and 3 if not.`,
		Example: `  nocross temporal check plan.csp --plot plan.svg
  nocross temporal check plan.csp --linear
  nocross temporal check suite.csp --json --quiet --time-limit 10s`,
		Args: kit.Args("FILE..."),
		RunE: o.run,
	}
	o.register(cmd, 0)
	o.registerSplit(cmd)
	cmd.Flags().StringVar(&o.plot, "plot", "", "draw the scenario of a single network to this .svg, .png or .pdf `file`")
	cmd.Flags().StringVar(&o.scenario, "scenario", "", "write the scenario of a single network to this .csp `file`")
	cmd.Flags().BoolVarP(&o.quiet, "quiet", "q", false, "print the verdicts without the scenarios")
	return cmd
}

func (o *checkOptions) run(cmd *cobra.Command, paths []string) error {
	if o.plot != "" || o.scenario != "" {
		return o.checkAndSave(cmd, paths)
	}
	unfinished := 0
	for e, err := range readEntries(cmd, paths) {
		if err != nil {
			return err
		}
		result, err := o.check(cmd, e)
		if err != nil {
			return err
		}
		if result.Verdict == temporal.Unknown {
			unfinished++
		}
	}
	return conclude(cmd, unfinished)
}

// check decides one network and prints the answer.
func (o *checkOptions) check(cmd *cobra.Command, e entry) (temporal.Result, error) {
	began := time.Now()
	result, err := temporal.Check(cmd.Context(), e.Network, o.Options)
	if err != nil {
		return result, err
	}
	shown := result.Scenario
	if o.quiet {
		shown = nil
	}
	if o.json {
		r := checkReport{newReport(e, result.Verdict, began), result.Nodes, newScenarioReport(e.Network, shown)}
		return result, kit.PrintJSON(cmd.OutOrStdout(), r)
	}
	out := bufio.NewWriter(cmd.OutOrStdout())
	fmt.Fprintf(out, "%s: %s\n", e.title(), result.Verdict)
	if shown != nil {
		timetree.WriteText(out, e.Network, shown)
	}
	return result, out.Flush()
}

// checkOutputs refuses, before the search, whatever could not be written after it.
func (o *checkOptions) checkOutputs(inputs []string) error {
	if o.plot != "" {
		if err := plots.CheckPath(o.plot); err != nil {
			return err
		}
	}
	if o.scenario == "-" {
		return input.Errorf("--scenario needs the name of a file; for standard output, use --json")
	}
	for _, path := range inputs {
		if kit.SameFile(o.scenario, path) {
			return input.At(path, 0, "this is the file being checked: choose another name for the scenario")
		}
	}
	return kit.CheckOutput(o.plot, o.scenario)
}

func (o *checkOptions) checkAndSave(cmd *cobra.Command, paths []string) error {
	if err := o.checkOutputs(paths); err != nil {
		return err
	}
	e, err := readSingle(cmd, paths)
	if err != nil {
		return err
	}
	result, err := o.check(cmd, e)
	switch {
	case err != nil:
		return err
	case result.Verdict == temporal.Unknown:
		return conclude(cmd, 1)
	case result.Verdict == temporal.Inconsistent:
		kit.Warnf(cmd, "an inconsistent network has no scenario, so no file was written")
		return nil
	}
	return o.save(e, result.Scenario)
}

func (o *checkOptions) save(e entry, s *temporal.Scenario) error {
	if o.plot != "" {
		if err := timetree.Save(o.plot, e.title(), e.Network, s); err != nil {
			return err
		}
	}
	if o.scenario == "" {
		return nil
	}
	narrow(e.Network, s.Relation)
	return atomicfile.Write(o.scenario, e.Write)
}

func readSingle(cmd *cobra.Command, paths []string) (entry, error) {
	var single entry
	for e, err := range readEntries(cmd, paths) {
		if err != nil {
			return e, err
		}
		if single.Network != nil {
			return e, input.At(e.file, 0, "--plot and --scenario take a single network, and %s is a second", e.title())
		}
		single = e
	}
	return single, nil
}
