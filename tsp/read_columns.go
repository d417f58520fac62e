package tsp

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// Cell is what a stop has in one column of its table. Its field Text is trimmed, and Line is where
// the stop's row or record starts in the file, from 1.
type Cell = text.Cell

// Columns returns the headings of the table that the instance was read from, or the names of
// the fields of its points. It is nil if there is nothing but coordinates. The columns keep their
// places, so those of the coordinates are there, but blank.
func (in *Instance) Columns() []string {
	if in.other == nil {
		return nil
	}
	return in.other.Headings
}

// Cells returns the text that node v has in each of [Instance.Columns].
func (in *Instance) Cells(v int) []string {
	if in.other == nil {
		return nil
	}
	return in.other.Row(v)
}

// Column returns each node's cell in one of [Instance.Columns], chosen by its heading or by its
// number from 1. A workbook's times come as 08:30:00, and its dates as 2026-03-01 or 2026-03-01 08:30:00.
func (in *Instance) Column(choice string) ([]Cell, error) {
	at, err := in.findColumn(choice)
	if err != nil {
		return nil, err
	}
	cells := make([]Cell, in.n)
	for v := range cells {
		cells[v] = Cell{Text: strings.TrimSpace(in.other.Row(v)[at]), Line: in.other.Line(v)}
	}
	return cells, nil
}

// columnsOf returns a reader of the numbers in an instance's columns.
func (s source) columnsOf(in *Instance) cell.Columns {
	return cell.Columns{File: s.file, Decimal: s.opts.Decimal, Separator: cmp.Or(in.other, &grid.Store{}).Separator}
}

// findColumn goes by heading, in its own letter case or failing that in any, or else by number from 1.
func (in *Instance) findColumn(column string) (int, error) {
	headings := in.Columns()
	at := slices.Index(headings, column)
	if at < 0 {
		at = slices.IndexFunc(headings, func(h string) bool { return strings.EqualFold(h, strings.TrimSpace(column)) })
	}
	if number, err := strconv.Atoi(column); at < 0 && err == nil && number <= len(headings) {
		at = number - 1
	}
	known := slices.DeleteFunc(slices.Clone(headings), func(h string) bool { return h == "" })
	switch {
	case at >= 0:
		return at, nil
	case headings == nil:
		return 0, input.Errorf("the file is no table of stops with a column besides their coordinates")
	case len(known) == 0:
		return 0, input.Errorf("the columns have no headings, so give a number from 1 to %d", len(headings))
	}
	return 0, input.Errorf("there is no such column; besides the coordinates there are %s", strings.Join(known, ", "))
}
