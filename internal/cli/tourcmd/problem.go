package tourcmd

import (
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/job"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// problem is an instance with the side constraints of the command line.
type problem struct {
	in       *tsp.Instance
	sides    job.Sides
	job      *job.Job
	warnings []string // those of the instance, then those of the flags
}

func newProblem(in *tsp.Instance, flags sideFlags) (problem, error) {
	in, namesakes, err := flags.order(in)
	if err != nil {
		return problem{}, err
	}
	sides, warnings, err := flags.resolve(in)
	if err != nil {
		return problem{}, err
	}
	r, err := job.New(in, sides)
	if err != nil {
		return problem{}, err
	}
	p := problem{in: in, sides: sides, job: r}
	p.warnings = slices.Concat(in.Warnings(), warnings, namesakes, p.fleetWarnings())
	return p, nil
}

// warn prints the warnings. Those of the instance name its file.
func (p problem) warn(cmd *cobra.Command, file string) {
	for i, warning := range p.warnings {
		if i < len(p.in.Warnings()) {
			warning = file + ": " + warning
		}
		kit.Warnf(cmd, "%s", warning)
	}
}

// constrain adds the side constraints to the options of a solve.
func (p problem) constrain(opts solve.Options) solve.Options {
	opts.Start, opts.Path, opts.Require, opts.Forbid = p.sides.Start, p.sides.Path, p.sides.Require, p.sides.Forbid
	opts.Visit, opts.NoCrossing = p.sides.Visit, p.sides.NoCrossing
	return opts
}

// readTour reads a tour that meets the side constraints, and returns it in standard form.
func (p problem) readTour(cmd *cobra.Command, path string) (tsp.Tour, error) {
	return kit.ReadFile(cmd, path, func(r io.Reader, name string) (tsp.Tour, error) {
		tour, err := kit.ParseTour(p.in, r, name)
		if err != nil {
			return nil, err
		}
		if tour, err = p.job.Admit(tour); err != nil {
			return nil, input.At(name, 0, "%w", err)
		}
		return tour, nil
	})
}

// size says how many nodes there are, and how many sets or orders.
func (p problem) size() string {
	nodes := count(int64(p.in.Len()), "node")
	if p.isDay() {
		nodes = count(int64(p.in.Len()), "stop")
	}
	switch {
	case p.in.Sets() != nil:
		return nodes + " in " + count(int64(len(p.in.Sets())), "set")
	case p.in.Order() != nil:
		return nodes + " with " + count(int64(len(p.in.Order())), "order")
	}
	return nodes
}

// name is empty for a node that has none.
func (p problem) name(v int) string {
	if p.in.Names() == nil {
		return ""
	}
	return p.in.Names()[v]
}

func oneStdin(instance, tour string) error {
	if instance == "-" && tour == "-" {
		return input.Errorf("standard input can hold the instance or the tour, but not both")
	}
	return nil
}
