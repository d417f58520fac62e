package coords

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/heading"
)

// findNames prefers the user's choice, then a heading such as "name", then one such as
// "customer", then one such as "city", then any text, then an id.
func (l *Layout) findNames() error {
	headings := l.header.Cells
	if choice := l.opts.Name; choice != "" {
		columns := heading.Pick(choice, headings)
		if columns == nil || columns[0] >= l.width {
			return l.grid.Errorf(l.header.Line, "ReadOptions.Name %q is none of the %d columns; the headings are %s", choice, l.width, heading.List(headings))
		}
		l.name = columns[0]
		return nil
	}
	exactly := func(words ...string) (columns []int) {
		for _, word := range words {
			columns = append(columns, heading.Pick(word, headings)...)
		}
		return columns
	}
	var named, visited, words, counters []int
	for column := range l.width {
		switch h := l.header.Cell(column); {
		case len(l.data) == 0 || l.indexed && l.mostlyNumeric(column):
		case len(headings) == 0 && l.countsRows(column) && l.mostly(column, isWhole):
			counters = append(counters, column)
		case !l.mostlyText(column) || len(l.data) > 1 && l.distinct(column) == 1:
		case heading.Area.In(h) || 4*l.distinct(column) < 3*len(l.data): // a customer may be visited in two places
			words = append(words, column)
		case heading.Mentions(h, "name"):
			named = append(named, column)
		case heading.Visited.In(h) && !heading.Mentions(h, "address"):
			visited = append(visited, column)
		default:
			words = append(words, column)
		}
	}
	hinted := filter(slices.Concat(heading.Name, heading.Words{"place", "city", "town", "location", "address"}).Find(headings), l.mostlyText)
	ranked := slices.Concat(
		filter(exactly(heading.Name...), func(c int) bool { return l.mostlyText(c) || heading.Key(headings[c]) == "name" }),
		filter(named, func(c int) bool { return heading.Visited.In(headings[c]) }),
		filter(visited, func(c int) bool { return slices.Contains(heading.Visited, heading.Key(headings[c])) }),
		named, exactly("place"), visited, exactly(heading.Name...), exactly("city", "town", "location", "address"),
		filter(hinted, func(c int) bool { return heading.Mentions(headings[c], "name") }), hinted, words, heading.ID.Find(headings), counters)
	l.name = -1
	if ranked = slices.DeleteFunc(ranked, l.locates); len(ranked) > 0 {
		l.name = l.finerThan(ranked[0])
	}
	return nil
}

// finerThan replaces a column of towns that several stops share with one that tells them apart.
func (l *Layout) finerThan(column int) int {
	if !heading.Area.In(l.header.Cell(column)) || l.distinct(column) == len(l.data) {
		return column
	}
	for other := range l.width {
		h := l.header.Cell(other)
		fit := other < column && !l.mostlyNumeric(other) || heading.Visited.In(h) || heading.Mentions(h, "address street")
		if fit && !l.locates(other) && l.distinct(other) == len(l.data) {
			return other
		}
	}
	return column
}

// mostlyText includes names such as 12M, which only as coordinates are numbers with a unit.
func (l *Layout) mostlyText(column int) bool {
	return !l.mostlyNumeric(column) || l.mostly(column, cell.HasUnit)
}

func (l *Layout) distinct(column int) int {
	seen := map[string]bool{}
	for _, r := range l.data {
		seen[r.Cell(column)] = true
	}
	return len(seen)
}
