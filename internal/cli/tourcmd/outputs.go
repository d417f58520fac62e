package tourcmd

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/cli/tourfile"
	"github.com/nocross-solver/nocross/internal/draw/plots"
	"github.com/nocross-solver/nocross/internal/files/atomicfile"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// outputFlags name the files that a solve writes.
type outputFlags struct{ tours, plots []string }

func (f *outputFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.tours, "tour", nil, "write the tour to a "+tourfile.Extensions+" `file`; may be repeated")
	cmd.Flags().StringArrayVar(&f.plots, "plot", nil, "draw the tour in an .svg, .png or .pdf `file`; may be repeated")
}

// check refuses, before the search, whatever could not be written after it.
func (f *outputFlags) check(in *tsp.Instance, source string) error {
	for _, path := range f.tours {
		if path == "-" || path == "" {
			return input.Errorf("--tour needs the name of a file; for standard output, use --json")
		}
		if err := tourfile.Check(path, in); err != nil {
			return input.Errorf("--tour %s: %w", path, err)
		}
	}
	for _, path := range f.plots {
		if err := plots.CheckPath(path); err != nil {
			return err
		}
		if in.Coordinates() == nil {
			return input.Errorf("--plot %s: a plot needs coordinates, which %s does not have", path, in.Name())
		}
	}
	paths := slices.Concat(f.tours, f.plots)
	for i, path := range paths {
		switch {
		case kit.SameFile(path, source):
			return input.At(path, 0, "this is the file being solved: choose another name for the output")
		case slices.Contains(paths[:i], path):
			return input.At(path, 0, "two outputs have this name")
		}
	}
	return kit.CheckOutput(paths...)
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// write tries every file, whichever fail. With no tour it leaves them all as they were.
func (f *outputFlags) write(r report) error {
	if r.Tour == nil {
		return nil
	}
	var errs []error
	for _, path := range f.tours {
		errs = append(errs, atomicfile.Write(path, func(w io.Writer) error { return r.writeTour(w, path) }))
	}
	for _, path := range f.plots {
		drawing := plots.Route{Instance: r.in, Tour: r.Tour, Open: r.job.Open, Required: r.sides.Require, Title: r.title(), Numbered: r.isDay() && r.Routes == nil}
		errs = append(errs, drawing.Save(path))
	}
	return errors.Join(errs...)
}

func (r report) writeTour(w io.Writer, path string) error {
	route := r.forFile(r.Tour)
	route.Facts = r.facts(r.Tour)
	if r.in.Prizes() != nil {
		route.Skipped = r.job.Skipped(r.Tour)
	}
	if r.in.Schedule() != nil && r.Routes == nil {
		route.Times = r.job.Timetable(r.Tour)
	}
	for _, stops := range r.Routes {
		part := r.forFile(stops)
		part.Facts = r.routeFacts(stops)
		if r.in.Schedule() != nil {
			part.Times = r.job.Timetable(stops)
		}
		route.Add(part)
	}
	return route.Write(w, path)
}

func (r report) forFile(tour tsp.Tour) tourfile.Route {
	route := tourfile.Route{Instance: r.in, Tour: tour, Legs: r.job.Legs(tour), Status: string(r.Status), Length: r.job.Length(tour), Show: r.withUnit}
	if r.in.Schedule() != nil {
		route.Face = r.job.Face()
	}
	return route
}

func (r report) title() string {
	size := "length " + r.withUnit(r.job.Length(r.Tour))
	if r.in.Prizes() != nil {
		size = "prize " + exact(r.Prize).String() + ", " + size
	}
	if r.Status == solve.Optimal {
		return fmt.Sprintf("%s: optimal %s, %s", r.in.Name(), r.job.Noun(), size)
	}
	return fmt.Sprintf("%s: best %s found, %s (gap %s)", r.in.Name(), r.job.Noun(), size, percent(r.gap()))
}
