package tsp

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/input"
)

// groupBy puts the stops of a table, just read, into sets by what they have in a column.
func (in *Instance) groupBy(column, file string) (*Instance, error) {
	at, err := in.findColumn(column)
	if err != nil {
		return nil, input.At(file, 0, "--set-column %s: %w", column, err)
	}
	var sets [][]int
	numbers := map[string]int{}
	for v := range in.n {
		cell := strings.TrimSpace(in.Cells(v)[at])
		if cell == "" {
			return nil, input.At(file, 0, "%s is in no set, as its cell in the column %s is blank: give a stop that must be visited a set of its own",
				in.mention(v), column)
		}
		if _, ok := numbers[cell]; !ok {
			numbers[cell], sets = len(sets), append(sets, nil)
		}
		sets[numbers[cell]] = append(sets[numbers[cell]], v)
	}
	return in.WithSets(sets)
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
