package tsp

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// groupBy puts the stops of a table, just read, into sets by what they have in a column.
func (in *Instance) groupBy(column, file string) (*Instance, error) {
	at, err := in.findColumn(column)
	if err != nil {
		return nil, input.At(file, 0, "--set-column %s: %w", column, err)
	}
	const mostLookalikes = 3
	var sets [][]int
	warned := len(in.warnings)
	numbers, spellings := map[string]int{}, map[string]string{}
	for v := range in.n {
		cell := strings.TrimSpace(in.Cells(v)[at])
		if cell == "" {
			return nil, input.At(file, 0, "%s is in no set, as its cell in the column %s is blank: give a stop that must be visited a set of its own",
				in.mention(v), column)
		}
		if _, ok := numbers[cell]; !ok {
			numbers[cell], sets = len(sets), append(sets, nil)
			if other, alike := spellings[looks(cell)]; alike && len(in.warnings) < warned+mostLookalikes {
				in.warnings = append(in.warnings, fmt.Sprintf("%s and %s in the column %s are taken for two sets: spell them alike if they are one",
					text.Quote(other), text.Quote(cell), column))
			}
			spellings[looks(cell)] = cell
		}
		sets[numbers[cell]] = append(sets[numbers[cell]], v)
	}
	return in.WithSets(sets)
}

// looks is the same for labels that differ only in case, spacing, a closing mark or Unicode form.
func looks(label string) string {
	return strings.TrimRight(strings.ToLower(strings.Join(strings.Fields(norm.NFKC.String(label)), "")), ".,;:")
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
