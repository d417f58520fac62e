package coords

import (
	"slices"
	"strings"
)

// nameColumn prefers the user's choice, then a heading such as "name", then one such as
// "customer", then one such as "city", then any text, then an id.
func (s *sample) nameColumn(l layout, choice string) (int, error) {
	headings := l.header.cells
	if choice != "" {
		columns := pick(choice, headings)
		if columns == nil || columns[0] >= l.width {
			return 0, s.errorf(l.header.line, "--name-column %q is none of the %d columns; the headings are %s", choice, l.width, list(headings))
		}
		return columns[0], nil
	}
	exactly := func(words string) (columns []int) {
		for word := range strings.FieldsSeq(words) {
			columns = append(columns, pick(word, headings)...)
		}
		return columns
	}
	var named, visited, words, counters []int
	for column := range l.width {
		switch heading := l.header.cell(column); {
		case len(s.data) == 0 || s.indexed && s.mostlyNumeric(column):
		case l.header.line == 0 && s.countsRows(column):
			counters = append(counters, column)
		case !s.mostlyText(column) || !s.varies(column):
		case mentions(heading, "name") && !mentions(heading, areaWords) && s.tellsApart(column):
			named = append(named, column)
		case mentions(heading, visitedWords) && !mentions(heading, areaWords+" address") && s.tellsApart(column):
			visited = append(visited, column)
		default:
			words = append(words, column)
		}
	}
	whole := func(column int) bool {
		return slices.Contains(strings.Fields(visitedWords), strings.Join(tokenize(headings[column]), ""))
	}
	hinted := filter(find(roleName.words(), headings), s.mostlyText)
	ranked := slices.Concat(exactly(nameWords), filter(named, func(c int) bool { return mentions(headings[c], visitedWords) }), filter(visited, whole),
		named, exactly("place"), visited, exactly("city town location address"),
		filter(hinted, func(c int) bool { return mentions(headings[c], "name") }), hinted, words, find(roleID.words(), headings), counters)
	if ranked = slices.DeleteFunc(ranked, l.locates); len(ranked) == 0 {
		return -1, nil
	}
	return s.finerThan(ranked[0], l), nil
}

// finerThan replaces a column of towns that several stops share with one that tells them apart.
func (s *sample) finerThan(column int, l layout) int {
	if !mentions(l.header.cell(column), areaWords) || s.distinct(column) == len(s.data) {
		return column
	}
	for other := range l.width {
		heading := l.header.cell(other)
		fit := other < column && !s.mostlyNumeric(other) || mentions(heading, visitedWords+" address street")
		if fit && !l.locates(other) && s.distinct(other) == len(s.data) {
			return other
		}
	}
	return column
}

// mostlyText includes names such as 12M, which only as coordinates are numbers with a unit.
func (s *sample) mostlyText(column int) bool {
	return !s.mostlyNumeric(column) || s.mostly(column, hasUnit)
}

func (s *sample) varies(column int) bool { return len(s.data) == 1 || s.distinct(column) > 1 }

// tellsApart allows for a customer who is visited in two places.
func (s *sample) tellsApart(column int) bool { return 4*s.distinct(column) >= 3*len(s.data) }

func (s *sample) distinct(column int) int {
	seen := map[string]bool{}
	for _, r := range s.data {
		seen[r.cell(column)] = true
	}
	return len(seen)
}

func filter[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}
