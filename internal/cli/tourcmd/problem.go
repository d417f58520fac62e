package tourcmd

import (
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

// problem is an instance with the side constraints of the command line.
type problem struct {
	in              *tsp.Instance
	path            *tsp.Edge
	require, forbid []tsp.Edge
	warnings        []string
}

func readProblem(cmd *cobra.Command, path string, maxNodes int, flags *kit.InputFlags, sides sideFlags) (problem, error) {
	in, err := flags.Read(cmd, path, maxNodes)
	if err != nil {
		return problem{}, err
	}
	p := problem{in: in}
	if err := sides.resolve(&p); err != nil {
		return problem{}, err
	}
	for _, warning := range p.warnings {
		kit.Warnf(cmd, "%s", warning)
	}
	p.warnings = slices.Concat(in.Warnings(), p.warnings)
	return p, nil
}

// readTour reads a tour that meets the side constraints. An open path comes back running from A to B.
func (p problem) readTour(cmd *cobra.Command, path string) (tsp.Tour, error) {
	return kit.ReadFile(cmd, path, func(r io.Reader, name string) (tsp.Tour, error) {
		tour, err := p.in.ReadTour(r, name)
		if err != nil {
			return nil, err
		}
		if p.path != nil && tour[0] == p.path.B {
			slices.Reverse(tour)
		}
		if err := p.check(tour); err != nil {
			return nil, input.At(name, 0, "%w", err)
		}
		return tour, nil
	})
}

func (p problem) check(tour tsp.Tour) error {
	if ends := (tsp.Edge{A: tour[0], B: tour[len(tour)-1]}); p.path != nil && ends != *p.path {
		return fmt.Errorf("the path must run between %s, but it runs between %s", p.describe(*p.path), p.describe(ends))
	}
	used := map[tsp.Edge]bool{}
	for _, leg := range p.legs(tour) {
		used[leg], used[tsp.Edge{A: leg.B, B: leg.A}] = true, true
	}
	for _, e := range slices.Concat(p.in.FixedEdges(), p.require) {
		if !used[e] {
			return fmt.Errorf("the %s lacks the required edge between %s", p.noun(), p.describe(e))
		}
	}
	for _, e := range p.forbid {
		if used[e] {
			return fmt.Errorf("the %s uses the forbidden edge between %s", p.noun(), p.describe(e))
		}
	}
	return nil
}

// legs returns the edges in the order travelled.
func (p problem) legs(tour tsp.Tour) []tsp.Edge {
	legs := make([]tsp.Edge, len(tour))
	for i, v := range tour {
		legs[i] = tsp.Edge{A: v, B: tour[(i+1)%len(tour)]}
	}
	if p.path != nil {
		return legs[:len(legs)-1]
	}
	return legs
}

// length is in the user's units. Under TSPLIB's metrics it is an exact integer, being at most 2^53.
func (p problem) length(tour tsp.Tour) float64 {
	var length float64
	for _, leg := range p.legs(tour) {
		length += p.in.Distance(leg.A, leg.B)
	}
	return length
}

func (p problem) noun() string {
	if p.path != nil {
		return "path"
	}
	return "tour"
}

// name is empty for a node that has none.
func (p problem) name(v int) string {
	if p.in.Names() == nil {
		return ""
	}
	return p.in.Names()[v]
}

func (p problem) describe(e tsp.Edge) string { return p.label(e.A) + " and " + p.label(e.B) }

func (p problem) label(v int) string {
	if p.name(v) == "" {
		return fmt.Sprintf("node %d", v+1)
	}
	return fmt.Sprintf("node %d (%s)", v+1, p.name(v))
}

func oneStdin(instance, tour string) error {
	if instance == "-" && tour == "-" {
		return input.Errorf("standard input can hold the instance or the tour, but not both")
	}
	return nil
}

func isGeographic(in *tsp.Instance) bool {
	return in.Metric() == tsp.GreatCircle || in.Metric() == tsp.Geo
}
