package costs

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// way is one row of a list.
type way struct {
	from, to int32
	line     int32
	cost     float64
}

// network gathers the stops and the ways between them.
type network struct {
	*parser
	limit  int
	names  []string
	index  map[string]int32
	ways   []way
	blanks bool // an empty cost has been warned of
}

func (n *network) add(from, to, cost string, line int) (err error) {
	var ends [2]int32
	for i, name := range [2]string{from, to} {
		v, known := n.index[name]
		if !known {
			name = spelling(name)
			v, known = n.index[name]
		}
		switch {
		case name == "":
			return input.At(n.file, line, "the row needs two stops and a cost, but a stop is missing")
		case !known && len(n.names) == n.limit:
			return tooMany(n.file, line, n.limit)
		case !known:
			v = int32(len(n.names))
			n.index[name], n.names = v, append(n.names, name)
		}
		ends[i] = v
	}
	if w := (way{from: ends[0], to: ends[1], line: int32(line)}); from != to {
		w.cost, err = n.cost(cost, line)
		if cost == "" && !n.blanks {
			n.blanks = true
			n.warnOfBlank(line)
		}
		n.ways = append(n.ways, w)
	}
	return err
}

// sortNumbers puts stops that are known by numbers in their order. Others stay as they came.
func (n *network) sortNumbers() {
	if slices.ContainsFunc(n.names, func(name string) bool { _, ok := digits(name); return !ok }) {
		return
	}
	slices.SortStableFunc(n.names, func(a, b string) int {
		x, _ := digits(a)
		y, _ := digits(b)
		return cmp.Compare(x, y)
	})
	place := make([]int32, len(n.names))
	for v, name := range n.names {
		place[n.index[name]] = int32(v)
	}
	for i, w := range n.ways {
		n.ways[i].from, n.ways[i].to = place[w.from], place[w.to]
	}
}

func (n *network) table(form Form) (Table, error) {
	n.sortNumbers()
	costs := make([][]float64, len(n.names))
	for a := range costs {
		costs[a] = slices.Repeat([]float64{math.NaN()}, len(costs))
	}
	for _, w := range n.ways {
		if old := costs[w.from][w.to]; !math.IsNaN(old) && old != w.cost {
			return Table{}, input.At(n.file, int(w.line), "the way from %s was already given another cost, %v", n.describe(w), old)
		}
		costs[w.from][w.to] = w.cost
	}
	form = n.direction(costs, form)
	for a := range costs {
		for b := range a {
			fill(&costs[a][b], &costs[b][a], form == TwoWay)
		}
	}
	n.warnOfSlips()
	return Table{Costs: costs, Names: stopNames(n.names), Warnings: n.warnings}, nil
}

func (n *network) describe(w way) string {
	return text.Quote(n.names[w.from]) + " to " + text.Quote(n.names[w.to])
}

// direction settles what a pair means whose way back is not listed. A list that never gives a way
// back is two-way. It leaves no doubt if it also gives every pair.
func (n *network) direction(costs [][]float64, chosen Form) Form {
	lone := func(w way) bool { return math.IsNaN(costs[w.to][w.from]) }
	first := slices.IndexFunc(n.ways, lone)
	switch {
	case chosen != "" || first < 0:
		return chosen
	case slices.ContainsFunc(n.ways, func(w way) bool { return !lone(w) }):
		n.warnf("line %d: the way from %s has no way back, as other pairs have, so it was read as one-way; to be sure, pass --costs %s or --costs %s",
			n.ways[first].line, n.describe(n.ways[first]), OneWay, TwoWay)
		return OneWay
	case len(n.ways) < len(costs)*(len(costs)-1)/2:
		n.warnf("no pair is listed in both directions, so each was read as two-way; to be sure, pass --costs %s or --costs %s", TwoWay, OneWay)
	}
	return TwoWay
}

// warnOfSlips catches the slips of the pen that would add a stop.
func (n *network) warnOfSlips() {
	uses := make([]int, len(n.names))
	for _, w := range n.ways {
		uses[w.from]++
		uses[w.to]++
	}
	lone := slices.IndexFunc(n.ways, func(w way) bool { return uses[w.from] == 1 || uses[w.to] == 1 })
	if lone >= 0 && len(n.ways) > len(n.names) {
		n.warnf("line %d: the way from %s names a stop that no other row does: is it misspelt?", n.ways[lone].line, n.describe(n.ways[lone]))
	}
	seen := map[string]string{}
	for _, name := range n.names {
		folded := strings.ToLower(name)
		if other, ok := seen[folded]; ok {
			n.warnf("%s and %s were read as two stops", text.Quote(other), text.Quote(name))
			return
		}
		seen[folded] = name
	}
}
