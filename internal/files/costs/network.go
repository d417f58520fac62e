package costs

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/text"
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
	names []string
	index map[string]int32
	ways  []way
}

func (n *network) add(from, to string, cost text.Cell) error {
	var ends [2]int32
	for i, name := range [2]string{from, to} {
		v, known := n.index[name]
		if !known {
			name = spelling(name)
			v, known = n.index[identity(name)]
		}
		switch limit := min(n.opts.MaxNodes, maxListNodes); {
		case name == "":
			return n.Errorf(cost.Line, "the row needs two stops and a cost, but a stop is missing")
		case !known && len(n.names) == limit:
			return n.tooMany(cost.Line, limit)
		case !known:
			v = int32(len(n.names))
			n.index[identity(name)], n.names = v, append(n.names, name)
		}
		ends[i] = v
	}
	if ends[0] == ends[1] {
		return nil
	}
	x, err := n.cost(cost)
	if math.IsNaN(x) {
		x, n.blank = math.Inf(1), cmp.Or(n.blank, cost.Line)
	}
	n.ways = append(n.ways, way{ends[0], ends[1], int32(cost.Line), x})
	return err
}

// identity makes one stop of 12 and 1.2e+01, as NumPy writes it, but not of 007 and 7.
func identity(name string) string {
	if x, ok := cell.Count(name); ok && strings.Contains(name, ".") {
		return strconv.Itoa(x)
	}
	return name
}

// sortNumbers puts stops that are known by numbers in their order. Others stay as they came.
func (n *network) sortNumbers() {
	if slices.ContainsFunc(n.names, func(name string) bool { _, ok := cell.Count(name); return !ok }) {
		return
	}
	slices.SortStableFunc(n.names, func(a, b string) int {
		x, _ := cell.Count(a)
		y, _ := cell.Count(b)
		return cmp.Compare(x, y)
	})
	place := make([]int32, len(n.names))
	for v, name := range n.names {
		n.names[v] = identity(name)
		place[n.index[n.names[v]]] = int32(v)
	}
	for i, w := range n.ways {
		n.ways[i].from, n.ways[i].to = place[w.from], place[w.to]
	}
}

func (n *network) finish() (Table, error) {
	n.sortNumbers()
	costs := make([][]float64, len(n.names))
	for a := range costs {
		costs[a] = slices.Repeat([]float64{math.NaN()}, len(costs))
	}
	for _, w := range n.ways {
		if old := costs[w.from][w.to]; !math.IsNaN(old) && old != w.cost {
			return Table{}, n.Errorf(int(w.line), "the way from %s was already given another cost, %v", n.describe(w), old)
		}
		costs[w.from][w.to] = w.cost
	}
	form := n.direction(costs)
	n.warnOfSlips()
	return n.table(costs, n.names, nil, form == TwoWay), nil
}

func (n *network) describe(w way) string {
	return text.Quote(n.names[w.from]) + " to " + text.Quote(n.names[w.to])
}

// direction settles what a pair means whose way back is not listed. A list that never gives a way
// back is two-way. It leaves no doubt if it also gives every pair.
func (n *network) direction(costs [][]float64) Form {
	lone := func(w way) bool { return math.IsNaN(costs[w.to][w.from]) }
	first := slices.IndexFunc(n.ways, lone)
	switch {
	case n.opts.Form != "" || first < 0:
		return n.opts.Form
	case slices.ContainsFunc(n.ways, func(w way) bool { return !lone(w) }):
		n.Warnf(int(n.ways[first].line), "the way from %s has no way back, as other pairs have, so it was read as one-way; to be sure, pass ReadOptions.Costs %s or ReadOptions.Costs %s",
			n.describe(n.ways[first]), OneWay, TwoWay)
		return OneWay
	case len(n.ways) < len(costs)*(len(costs)-1)/2:
		n.Warnf(0, "no pair is listed in both directions, so each was read as two-way; to be sure, pass ReadOptions.Costs %s or ReadOptions.Costs %s", TwoWay, OneWay)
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
		n.Warnf(int(n.ways[lone].line), "the way from %s names a stop that no other row does: is it misspelt?", n.describe(n.ways[lone]))
	}
	seen := map[string]string{}
	for _, name := range n.names {
		folded := strings.ToLower(name)
		if other, ok := seen[folded]; ok {
			n.Warnf(0, "%s and %s were read as two stops", text.Quote(other), text.Quote(name))
			return
		}
		seen[folded] = name
	}
}
