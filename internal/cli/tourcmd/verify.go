package tourcmd

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/tsp"
)

type verifyFlags struct {
	sides sideFlags
	input kit.InputFlags
	json  bool
}

func newVerify() *cobra.Command {
	var f verifyFlags
	cmd := &cobra.Command{
		Use:   "verify FILE TOUR",
		Short: "Check a tour and print its length",
		Long: `Check that TOUR visits every node of FILE once and meets the fixed edges and side
constraints, and print its length. The check shares no code with the solver.

TOUR is a TSPLIB .tour, Concorde's .sol, a list of node numbers, or any table, map or
JSON that solve writes. A faulty tour gives exit status 2.`,
		Example: `  nocross verify berlin52.tsp berlin52.opt.tour
  nocross solve stops.csv --path 1:9 --json | nocross verify stops.csv - --path 1:9`,
		Args: kit.Args("FILE", "TOUR"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0], args[1]) },
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().BoolVar(&f.json, "json", false, "print the result as JSON")
	f.sides.register(cmd)
	f.input.Register(cmd)
	return cmd
}

func (f *verifyFlags) run(cmd *cobra.Command, instancePath, tourPath string) error {
	if err := oneStdin(instancePath, tourPath); err != nil {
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
	tour, err := p.readTour(cmd, tourPath)
	if err != nil {
		return err
	}
	length := p.round.Length(tour)
	if f.json {
		return kit.PrintJSON(cmd.OutOrStdout(), struct {
			Name   string      `json:"name"`
			Nodes  int         `json:"nodes"`
			Length json.Number `json:"length"`
		}{p.in.Name(), p.in.Len(), exact(length)})
	}
	fmt.Fprintf(cmd.OutOrStdout(), "%s: valid %s of %s, length %s\n", p.in.Name(), p.round.Noun(), count(int64(p.in.Len()), "node"), p.withUnit(length))
	return nil
}
