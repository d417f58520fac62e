package tourcmd

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/certificate"
	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/tsp"
)

// checkCertificate reports what a certificate proves of the given tour, or else of its own.
func (f *verifyFlags) checkCertificate(cmd *cobra.Command, p problem, tour tsp.Tour) error {
	sides := certificate.Sides{Path: p.sides.Path, Require: p.sides.Require, Forbid: p.sides.Forbid}
	verdict, err := kit.ReadFile(cmd, f.certificate, func(r io.Reader, name string) (certificate.Verdict, error) {
		return certificate.Check(r, name, p.in, sides)
	})
	if err != nil {
		return err
	}
	if tour != nil {
		verdict.Tour, verdict.Optimal = tour, p.job.Cost(tour) == verdict.LowerBound
	}
	out := jsonVerdict{Name: p.in.Name(), Nodes: p.in.Len(), Optimal: verdict.Optimal, Infeasible: verdict.Infeasible}
	length, bound, noun := 0.0, p.trueBound(verdict.LowerBound), p.job.Noun()
	said := fmt.Sprintf("the certificate holds no %s, and proves that none is shorter than %s", noun, p.withUnit(bound))
	if verdict.Tour != nil {
		length = p.job.Length(verdict.Tour)
		out.Length, said = new(exact(length)), p.describeValid(length)
	}
	switch {
	case verdict.Infeasible:
		said = "the certificate proves that there is no " + noun
	case verdict.Optimal:
		bound, said = p.provedBound(verdict.Tour), said+"; the certificate proves it optimal"
	case verdict.Tour != nil:
		said += fmt.Sprintf("; the certificate proves only that none is shorter than %s (gap %s)", p.withUnit(bound), percent(gap(length, bound)))
	}
	if !verdict.Infeasible {
		out.LowerBound = new(exact(bound))
	}
	if f.json {
		return kit.PrintJSON(cmd.OutOrStdout(), out)
	}
	fmt.Fprintf(cmd.OutOrStdout(), "%s: %s\n", p.in.Name(), said)
	return nil
}

// jsonVerdict is the output of verify --certificate --json.
type jsonVerdict struct {
	Name       string       `json:"name"`
	Nodes      int          `json:"nodes"`
	Length     *json.Number `json:"length"`
	LowerBound *json.Number `json:"lower_bound"`
	Optimal    bool         `json:"optimal"`
	Infeasible bool         `json:"infeasible"`
}
