package tourcmd

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// warmStart reads --initial-tour. A tour of the very same stops must meet the side constraints. One that has since lost or
// gained stops is mended, and so is any under times or prizes, which change from day to day. A plan is never mended.
func (p *problem) warmStart(cmd *cobra.Command, path string, opts *solve.Options) (err error) {
	if p.job.Fleet != nil {
		opts.InitialTour, err = p.readTour(cmd, path)
		return err
	}
	warning, err := kit.ReadFile(cmd, path, func(r io.Reader, name string) (string, error) {
		content, err := io.ReadAll(io.LimitReader(r, text.MaxSize+1))
		if err != nil {
			return "", text.Fault(name, err)
		}
		kept, lost, errOld := kit.ParseOldTour(p.in, bytes.NewReader(content), name)
		tour, err := kit.ParseTour(p.in, bytes.NewReader(content), name)
		if errOld != nil && err != nil {
			return "", err
		}
		if errOld == nil {
			tour = kept
		}
		opts.InitialTour, err = p.job.Admit(tour)
		switch {
		case lost > 0 || !p.hasAllStops(tour):
			opts.Draft = tour
			gained := slices.DeleteFunc(p.job.Complete(tour), func(v int) bool { return slices.Contains(tour, v) })
			return fmt.Sprintf("%s is a tour of other stops, and was mended: %d of its own are gone, and %d are new", name, lost, len(gained)), nil
		case err != nil && p.isDay():
			opts.Draft = tour
			return fmt.Sprintf("%s serves only as a draft: %v", name, err), nil
		case err != nil:
			return "", input.At(name, 0, "%w", err)
		}
		return "", nil
	})
	if warning != "" {
		kit.Warnf(cmd, "%s", warning)
		p.warnings = append(p.warnings, warning)
	}
	return err
}

func (p problem) hasAllStops(tour tsp.Tour) bool {
	_, err := p.in.TourCost(tour)
	return err == nil
}
