// Package coords reads a grid as stops with coordinates.
//
// [Find] goes by the top of the grid to find the headings and the columns, and [Layout.Read] then
// reads every row strictly. Whatever has to be guessed comes back as a warning or an error.
package coords

import (
	"strconv"

	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/heading"
	"github.com/nocross-solver/nocross/internal/input"
)

// Options has fields of tsp.ReadOptions, which documents them.
type Options struct {
	MaxNodes             int
	X, Y, Lat, Lon, Name string
	AxisOrder            string
	Decimal              rune
	// MetricChosen says that the user has settled whether x and y are degrees.
	MetricChosen bool
	// Unplaced allows a table with headings to have no coordinates.
	Unplaced bool
}

// Table is the stops of a file, in its order.
type Table struct {
	Stops []Stop
	// Geographic says that X is a longitude and Y a latitude. Their ranges are not checked.
	Geographic bool
	// Unplaced says that the table has no coordinates.
	Unplaced bool
	// Named says that the stops have names other than their numbers from 1.
	Named bool
	// Other has a row for each stop, with the file's columns in their places. Those of the
	// coordinates are blank, heading and all. It is nil if the file has no others.
	Other    *grid.Store
	Warnings []string
}

// Stop is one row.
type Stop struct {
	Name string
	X, Y float64
	Line int
}

const (
	columnFlags        = "pass ReadOptions.X and ReadOptions.Y, or ReadOptions.Lat and ReadOptions.Lon"
	latFirst, lonFirst = "lat,lon", "lon,lat"
)

// Check refuses options that contradict each other.
func (o Options) Check() error {
	switch {
	case o.X+o.Y != "" && o.Lat+o.Lon != "", (o.X == "") != (o.Y == ""), (o.Lat == "") != (o.Lon == ""):
		return input.Errorf("the columns of the coordinates go in pairs: %s", columnFlags)
	case o.AxisOrder != "" && (o.X != "" || o.AxisOrder != latFirst && o.AxisOrder != lonFirst):
		return input.Errorf("ReadOptions.AxisOrder is %s or %s, and does not go with ReadOptions.X", latFirst, lonFirst)
	}
	return nil
}

// Chosen reports whether the user has named the columns of the coordinates.
func (o Options) Chosen() bool { return o.X+o.Lon != "" }

func (o Options) choices() [2]string { return [2]string{o.X + o.Lon, o.Y + o.Lat} }

func (o Options) byNumber() bool {
	return heading.Pick(o.choices()[0], nil) != nil && heading.Pick(o.choices()[1], nil) != nil
}

// axesIn returns the pairs of coordinates that a row of headings offers, or the one that the user chose.
func (o Options) axesIn(headings []string) []heading.Axes {
	if !o.Chosen() {
		return heading.FindAxes(headings)
	}
	x, y := heading.Pick(o.choices()[0], headings), heading.Pick(o.choices()[1], headings)
	if x == nil || y == nil || o.byNumber() || x[0] == y[0] {
		return nil
	}
	return []heading.Axes{{Globe: o.Lat != "", Columns: [2][]int{x, y}}}
}

func isWhole(cell string) bool {
	_, err := strconv.Atoi(cell)
	return err == nil
}

func most[T any](items []T, test func(T) bool) bool { return 2*len(filter(items, test)) > len(items) }

func filter[T any](items []T, keep func(T) bool) (kept []T) {
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}
