package tsp

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// groupBy puts the stops of a table, just read, into sets by what they have in a column.
func (in *Instance) groupBy(column, file string) (*Instance, error) {
	cells, err := in.Column(column)
	if err != nil {
		return nil, input.At(file, 0, "ReadOptions.SetColumn %s: %w", column, err)
	}
	const mostLookalikes = 3
	var sets [][]int
	warned := len(in.warnings)
	numbers, spellings := map[string]int{}, map[string]string{}
	for v, c := range cells {
		cell := c.Text
		if cell == "" {
			return nil, input.At(file, c.Line, "%s is in no set, as its cell in the column %s is blank: give a stop that must be visited a set of its own",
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
