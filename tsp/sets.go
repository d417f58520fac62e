package tsp

import (
	"fmt"
	"slices"

	"github.com/nocross-solver/nocross/internal/input"
)

// variant holds what makes an instance other than a tour of all nodes in any order.
type variant struct {
	sets  [][]int
	setOf []int // by node
	order []Edge
	path  bool // from the first node to the last, as in a SOP file

	schedule *Schedule
	prizes   *Prizes
	fleet    *Fleet
}

// Sets returns the sets of nodes, of each of which a tour visits exactly one, or nil if it visits all nodes.
func (in *Instance) Sets() [][]int { return in.variant.sets }

// WithSets returns the instance with these sets in place of any that it had. Each node must be in
// exactly one.
func (in *Instance) WithSets(sets [][]int) (*Instance, error) {
	with := *in
	with.variant.sets, with.variant.setOf = make([][]int, len(sets)), slices.Repeat([]int{-1}, in.n)
	setOf := with.variant.setOf
	for k, set := range sets {
		with.variant.sets[k] = slices.Clone(set)
		if len(set) == 0 {
			return nil, input.Errorf("set %d is empty", k+1)
		}
		for _, v := range set {
			switch {
			case v < 0 || v >= in.n:
				return nil, input.Errorf("set %d has node %d, but the nodes are 1 to %d", k+1, v+1, in.n)
			case setOf[v] == k:
				return nil, input.Errorf("%s is twice in set %d", in.mention(v), k+1)
			case setOf[v] >= 0:
				return nil, input.Errorf("%s is in two sets, %d and %d", in.mention(v), setOf[v]+1, k+1)
			}
			setOf[v] = k
		}
	}
	if v := slices.Index(setOf, -1); v >= 0 {
		return nil, input.Errorf("%s is in no set: give a stop that must be visited a set of its own", in.mention(v))
	}
	return &with, nil
}

// visits returns the number of nodes on a tour.
func (in *Instance) visits() int {
	if in.variant.sets != nil {
		return len(in.variant.sets)
	}
	return in.n
}

// checkSets takes a list of distinct nodes.
func (in *Instance) checkSets(t Tour) error {
	chosen := slices.Repeat([]int{-1}, in.visits())
	for _, v := range t {
		k := in.variant.setOf[v]
		if chosen[k] >= 0 {
			return input.Errorf("the tour visits both %s and %s, which are in one set", in.mention(chosen[k]), in.mention(v))
		}
		chosen[k] = v
	}
	for k, set := range in.variant.sets {
		if chosen[k] < 0 && (len(t) == 0 || slices.ContainsFunc(set, in.lacksPrize)) {
			return input.Errorf("the tour visits %d of the %d sets: that of %s is missing", len(t), len(chosen), in.mention(set[0]))
		}
	}
	return nil
}

// mention names a node in a message.
func (in *Instance) mention(v int) string {
	switch {
	case in.ids != nil:
		return fmt.Sprintf("node %d", in.id(v))
	case in.names != nil && in.names[v] != "":
		return fmt.Sprintf("node %d (%s)", v+1, in.names[v])
	}
	return fmt.Sprintf("node %d", v+1)
}
