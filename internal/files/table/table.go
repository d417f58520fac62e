// Package table is the one step that decides what a grid holds: points, or the costs between stops.
//
// Each reading says what speaks for it. What a file states, by its format or its headings, beats
// what its numbers merely look like. Where two readings fit equally, the file is refused with the
// flag for each.
package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/coords"
	"github.com/nocross-solver/nocross/internal/files/costs"
	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/input"
)

// Options are those of both readings.
type Options struct {
	Points coords.Options
	Costs  costs.Options
}

// Table has the one reading that was taken.
type Table struct {
	Points *coords.Table
	Costs  *costs.Table
	// Warnings are those of the source and of the reading.
	Warnings []string
}

// Read decides what a grid holds, and reads it.
func Read(g *grid.Grid, opts Options) (Table, error) {
	points, ways, err := decide(g, opts)
	switch {
	case err != nil:
		return Table{}, cmp.Or(g.Err, err) // no reading can be judged on rows that were cut short
	case points != nil:
		t, err := points.Read()
		return Table{Points: &t, Warnings: slices.Concat(g.Warnings, t.Warnings)}, err
	}
	t, err := ways.Read()
	return Table{Costs: &t, Warnings: slices.Concat(g.Warnings, t.Warnings)}, err
}

// HoldsCosts reports whether a grid can be read as costs.
func HoldsCosts(g *grid.Grid) bool { return costs.Find(g, costs.Options{}).Evidence != costs.None }

// decide returns the layout of the points, or if that is nil the reading of the costs.
func decide(g *grid.Grid, opts Options) (*coords.Layout, costs.Reading, error) {
	var ways costs.Reading
	if err := opts.check(); err != nil {
		return nil, ways, err
	}
	if form := opts.Costs.Form; form != "" || !opts.Points.Chosen() && !opts.Points.Unplaced || g.Content == grid.Matrix {
		ways = costs.Find(g, opts.Costs)
	}
	switch {
	case ways.Evidence == costs.Sure, ways.Evidence != costs.None && opts.Costs.Form != "":
		return nil, ways, nil
	case opts.Costs.Form == costs.Matrix || g.Content == grid.Matrix:
		return nil, ways, g.Errorf(0, "no rows hold a square of costs, as those of a matrix would")
	case opts.Costs.Form != "":
		return nil, ways, g.Errorf(0, "no row holds two stops and a cost, as the rows of a list of costs would")
	}
	points, err := coords.Find(g, opts.Points)
	switch {
	case ways.Evidence == costs.Ends && (err == nil && points.Repeats() || err != nil && !points.Stated):
		return nil, ways, nil
	case ways.Evidence == costs.None || ways.Evidence == costs.Ends || points.Stated:
		return points, ways, orCosts(err, g, opts)
	case !reads(points, err):
		return nil, ways, nil
	}
	return nil, ways, g.Errorf(g.Top[0].Line, "this reads both as points and as costs: for points, pass %s; for costs, pass ReadOptions.Costs %s", points.Flags(), ways.Form)
}

func reads(points *coords.Layout, err error) bool {
	if err == nil {
		_, err = points.Read()
	}
	return err == nil
}

// orCosts adds to the reason why a grid is not read as points the flag under which it would be read as costs.
func orCosts(err error, g *grid.Grid, opts Options) error {
	fault, ok := errors.AsType[*input.Error](err)
	if !ok || opts.Points.Chosen() || g.Err != nil || len(g.Top) == 0 {
		return err
	}
	last := g.Top[len(g.Top)-1]
	_, fromWhole := cell.Count(last.Cell(0))
	_, toWhole := cell.Count(last.Cell(1))
	opts.Costs.Form = costs.Matrix
	if len(last.Cells) > max(2, min(len(g.Top), 20)-3) && costs.Find(g, opts.Costs).Evidence != costs.None {
		fault.Err = fmt.Errorf("%w; if it is a matrix of costs, pass ReadOptions.Costs %s", fault.Err, costs.Matrix)
	}
	if len(last.Cells) == 3 && fromWhole && toWhole && cell.IsNumber(last.Cells[2]) {
		fault.Err = fmt.Errorf("%w; if the columns are from, to and cost, pass ReadOptions.Costs %s or ReadOptions.Costs %s", fault.Err, costs.TwoWay, costs.OneWay)
	}
	return err
}

func (o Options) check() error {
	if form := o.Costs.Form; !slices.Contains([]costs.Form{"", costs.Matrix, costs.TwoWay, costs.OneWay}, form) {
		return input.Errorf("ReadOptions.Costs must be %s, %s or %s, not %q", costs.Matrix, costs.TwoWay, costs.OneWay, form)
	}
	if mark := o.Points.Decimal; mark != 0 && mark != '.' && mark != ',' {
		return input.Errorf("the decimal mark must be a point or a comma, not %q", mark)
	}
	return o.Points.Check()
}
