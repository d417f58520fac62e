package tourcmd

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

type verifyFlags struct {
	sides sideFlags
	input kit.InputFlags
	json  bool

	certificate string
}

func newVerify() *cobra.Command {
	var f verifyFlags
	cmd := &cobra.Command{
		Use:   "verify FILE [TOUR]",
		Short: "Check a tour, or a proof that it is optimal",
		Long: `Check that TOUR visits every node or set of FILE once and meets the fixed edges, side
constraints, times, budget and capacity, and print its length. The check shares no code with the solver.

TOUR is a TSPLIB .tour, Concorde's .sol, a list of node numbers, or any table, map or
JSON that solve writes. A faulty tour gives exit status 2.

With --certificate, check the proof that solve wrote, under the side constraints given
here. TOUR may then be left out. A proof that does not hold gives exit status 2.`,
		Example: `  nocross verify berlin52.tsp berlin52.opt.tour
  nocross solve stops.csv --path 1:9 --json | nocross verify stops.csv - --path 1:9
  nocross verify berlin52.tsp --certificate berlin52.cert`,
		Args: func(cmd *cobra.Command, args []string) error {
			switch {
			case f.certificate == "" && cmd.Flags().Changed("certificate"):
				return input.Errorf("--certificate needs the name of a file")
			case f.certificate != "" && len(args) < 2:
				return kit.Args("FILE")(cmd, args)
			}
			return kit.Args("FILE", "TOUR")(cmd, args)
		},
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0], args[1:]) },
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().BoolVar(&f.json, "json", false, "print the result as JSON")
	cmd.Flags().StringVar(&f.certificate, "certificate", "", "check the proof in this `file`")
	f.sides.register(cmd)
	f.input.Register(cmd)
	return cmd
}

func (f *verifyFlags) run(cmd *cobra.Command, instancePath string, tourPaths []string) error {
	if f.certificate == "-" && (instancePath == "-" || slices.Contains(tourPaths, "-")) {
		return input.Errorf("standard input can hold the certificate or another file, but not both")
	}
	if err := oneStdin(instancePath, cmp.Or(tourPaths...)); err != nil {
		return err
	}
	opts, err := f.input.Options(0)
	if err != nil {
		return err
	}
	in, err := kit.ReadFile(cmd, instancePath, func(r io.Reader, name string) (*tsp.Instance, error) { return f.input.Parse(r, name, opts) })
	if err != nil {
		return err
	}
	p, err := newProblem(in, f.sides)
	if err != nil {
		return err
	}
	p.warn(cmd, kit.DisplayName(instancePath))
	var tour tsp.Tour
	if len(tourPaths) > 0 {
		if tour, err = p.readTour(cmd, tourPaths[0]); err != nil {
			return err
		}
	}
	if f.certificate != "" {
		return f.checkCertificate(cmd, p, tour)
	}
	length := p.job.Length(tour)
	if f.json {
		day := p.dayJSON(tour)
		return kit.PrintJSON(cmd.OutOrStdout(), struct {
			Name   string      `json:"name"`
			Nodes  int         `json:"nodes"`
			Length json.Number `json:"length"`
			*jsonTimes
			*jsonPrizes
			*jsonFleet
		}{p.in.Name(), p.in.Len(), exact(length), day.jsonTimes, day.jsonPrizes, day.jsonFleet})
	}
	fmt.Fprintf(cmd.OutOrStdout(), "%s: %s\n", p.in.Name(), p.describeValid(length))
	for _, fact := range p.facts(tour)[1:] {
		fmt.Fprintf(cmd.OutOrStdout(), "%-13s%s\n", fact.Heading, fact.Text)
	}
	return nil
}

func (p problem) describeValid(length float64) string {
	return fmt.Sprintf("valid %s of %s, length %s", p.job.Noun(), p.size(), p.withUnit(length))
}
