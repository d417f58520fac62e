package tsp

import (
	"cmp"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/input"
)

// Order returns the pairs of nodes of which a tour must visit A before B, counted from its start.
func (in *Instance) Order() []Edge { return in.variant.order }

// WithOrder returns the instance with these pairs in place of any that it had. They must form no
// cycle. With sets, each node that it names is the one of its set.
func (in *Instance) WithOrder(pairs []Edge) (*Instance, error) {
	for _, e := range pairs {
		if min(e.A, e.B) < 0 || max(e.A, e.B) >= in.n {
			return nil, input.Errorf("the order %d:%d names a node outside 1 to %d", e.A+1, e.B+1, in.n)
		}
	}
	with := *in
	with.variant.order = slices.Compact(slices.SortedFunc(slices.Values(pairs), func(e, f Edge) int { return cmp.Or(e.A-f.A, e.B-f.B) }))
	if cycle := findCycle(in.n, with.variant.order); cycle != nil {
		var stops []string
		for _, v := range append(cycle, cycle[0]) {
			stops = append(stops, in.mention(v))
		}
		return nil, input.Errorf("the orders form a cycle: %s", strings.Join(stops, " before "))
	}
	return &with, nil
}

// Path returns the ends of the open path that the file asks for, as a SOP file does, or nil.
func (in *Instance) Path() *Edge {
	if !in.variant.path || in.n == 1 {
		return nil
	}
	return &Edge{0, in.n - 1}
}

// findCycle returns the nodes of some cycle of pairs, or nil.
func findCycle(n int, pairs []Edge) []int {
	after := make([][]int, n)
	for _, e := range pairs {
		after[e.A] = append(after[e.A], e.B)
	}
	// Each pair is followed once. A node is open while it is on the path of the search.
	open := make([]bool, n)
	for start := range n {
		for path := []int{start}; len(path) > 0; {
			a := path[len(path)-1]
			if open[a] = len(after[a]) > 0; !open[a] {
				path = path[:len(path)-1]
				continue
			}
			b := after[a][0]
			if open[b] {
				return path[slices.Index(path, b):]
			}
			after[a], path = after[a][1:], append(path, b)
		}
	}
	return nil
}
