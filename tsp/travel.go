package tsp

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/clock"
	"github.com/nocross-solver/nocross/internal/files/heading"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// WithTravel returns the instance with the costs of another, such as road times. It keeps its own names, columns
// and places. Stops are joined by name or by a column of ids or addresses, and by position where either instance
// has no names of the user's.
func (in *Instance) WithTravel(costs *Instance) (*Instance, error) { return in.travel(costs, "") }

// travel blames the lines of a file, if the instance has just been read from one.
func (in *Instance) travel(costs *Instance, file string) (*Instance, error) {
	if in.n > maxMatrixNodes {
		return nil, input.At(file, 0, "at most %d stops can take their costs from another file, not %d", maxMatrixNodes, in.n)
	}
	rows, err := in.rowsIn(costs, file)
	if err != nil {
		return nil, err
	}
	m := newMatrix(in.n)
	for a, from := range rows {
		for b, to := range rows {
			put := m.put
			if b < a {
				put = m.reverse
			}
			if err := put(a, b, costs.Distance(from, to)); err != nil {
				return nil, input.At(file, 0, "%w", err)
			}
		}
	}
	with := m.instance(in.name)
	with.given, with.mapped, with.costUnit, with.costIsDistance = in.Coordinates(), in.Geographic(), costs.costUnit, costs.costIsDistance || costs.globe != nil
	with.names, with.ids, with.fixed, with.other, with.variant = in.names, in.ids, in.fixed, in.other, in.variant
	with.warnings = slices.Concat(in.warnings, with.warnings)
	for _, warning := range costs.warnings {
		with.warnings = append(with.warnings, "in the travel costs, "+warning)
	}
	return with, nil
}

// rowsIn finds each stop among those of the costs, which may have more.
func (in *Instance) rowsIn(costs *Instance, file string) ([]int, error) {
	index := newNameIndex(costs.names)
	for _, keys := range in.keys() {
		if rows := index.findAll(keys); len(rows) == in.n && (!costs.namesAreRoads || !hasRepeats(rows)) {
			return rows, nil
		}
	}
	if in.names == nil || costs.names == nil || costs.namesAreRoads || countsFromZero(costs.names) {
		return in.rowsByPosition(costs, file)
	}
	v := len(index.findAll(in.names))
	name := in.names[v]
	if found := index.find(name); len(found) > 1 {
		return nil, input.At(file, in.lineOf(v), "the travel costs (%s) have %d stops named %s", costs.name, len(found), text.Quote(name))
	}
	return nil, input.At(file, in.lineOf(v), "the travel costs (%s) have no stop named %s%s", costs.name, text.Quote(name), index.hint(name))
}

// keys returns the lists by which another file may know the stops: their names, and each column of names, ids or addresses.
func (in *Instance) keys() [][]string {
	keys, headings := [][]string{in.names}, in.Columns()
	for at, h := range headings {
		if heading.Name.In(h) || heading.ID.In(h) || heading.Visited.In(h) || heading.Mentions(h, "address code") {
			column := make([]string, in.n)
			for v := range column {
				column[v] = in.Cells(v)[at]
			}
			keys = append(keys, column)
		}
	}
	return keys
}

func hasRepeats(rows []int) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(rows)))) < len(rows)
}

// countsFromZero finds the labels that pandas gives a matrix that has none.
func countsFromZero(names []string) bool {
	for v, name := range names {
		if name != strconv.Itoa(v) {
			return false
		}
	}
	return true
}

// rowsByPosition refuses costs whose own places show that they are in another order.
func (in *Instance) rowsByPosition(costs *Instance, file string) ([]int, error) {
	if costs.n != in.n {
		return nil, input.At(file, 0, "there are %d stops, but the travel costs are between %d, and without names in both they are joined by position",
			in.n, costs.n)
	}
	rows, own, theirs := make([]int, in.n), in.Coordinates(), costs.Coordinates()
	for v := range rows {
		rows[v] = v
		if !in.Geographic() || !costs.Geographic() {
			continue
		}
		// A service moves a place onto a road, but rarely by more than this many degrees, some 300 m.
		const snap = 0.003
		off := squared(own[v], theirs[v])
		if off <= snap*snap {
			continue
		}
		if w := slices.IndexFunc(theirs, func(p Point) bool { return 100*squared(own[v], p) < off }); w >= 0 {
			return nil, input.At(file, in.lineOf(v), "the travel costs (%s) are joined by position, but %s is at their place %d, not %d: put the stops in the order of the request",
				costs.name, in.mention(v), w+1, v+1)
		}
	}
	return rows, nil
}

// lineOf returns where a node stands in its table, or 0.
func (in *Instance) lineOf(v int) int {
	if in.other == nil {
		return 0
	}
	return in.other.Line(v)
}

// nameIndex finds stops by their names as they are, or failing that by their looks.
type nameIndex struct {
	names        []string
	exact, alike map[string][]int
}

func newNameIndex(names []string) nameIndex {
	x := nameIndex{names, map[string][]int{}, map[string][]int{}}
	for v, name := range names {
		if name != "" {
			x.exact[name], x.alike[looks(name)] = append(x.exact[name], v), append(x.alike[looks(name)], v)
		}
	}
	return x
}

func (x nameIndex) find(name string) []int {
	if found := x.exact[name]; found != nil {
		return found
	}
	return x.alike[looks(name)]
}

// findAll stops at the first name that is not that of just one stop.
func (x nameIndex) findAll(names []string) (stops []int) {
	for _, name := range names {
		found := x.find(name)
		if len(found) != 1 {
			break
		}
		stops = append(stops, found[0])
	}
	return stops
}

func (x nameIndex) hint(name string) string {
	like := slices.IndexFunc(x.names, func(other string) bool {
		a, b := looks(name), looks(other)
		return min(len(a), len(b)) > 2 && (strings.Contains(a, b) || strings.Contains(b, a))
	})
	if like < 0 {
		return "; their first is " + text.Quote(x.names[0])
	}
	return "; did you mean " + text.Quote(x.names[like]) + "?"
}

// LengthUnit returns the unit of [Instance.Distance] if it is known: "km", "s", "min" or "h". Otherwise it is empty.
func (in *Instance) LengthUnit() string {
	if in.metric == GreatCircle {
		return "km"
	}
	return clock.UnitName(in.costUnit)
}

// orElse replaces the NaN of a blank cell.
func orElse(x, blank float64) float64 {
	if math.IsNaN(x) {
		return blank
	}
	return x
}
