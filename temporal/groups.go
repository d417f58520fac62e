package temporal

import (
	"context"
	"slices"
)

// groups divides the intervals so that no constraint joins two groups. A scenario takes cubic
// time, so it pays to find one for each group apart. An empty network is one empty group.
func (net *Network) groups(universe Relation) [][]int {
	var groups [][]int
	placed := make([]bool, net.Len())
	for first := range placed {
		if placed[first] {
			continue
		}
		placed[first] = true
		group := []int{first}
		for k := 0; k < len(group); k++ {
			for j := range placed {
				if !placed[j] && !universe.within(net.Label(group[k], j)) {
					placed[j], group = true, append(group, j)
				}
			}
		}
		slices.Sort(group)
		groups = append(groups, group)
	}
	if groups == nil {
		return [][]int{nil}
	}
	return groups
}

// among returns the network of a group alone, whose intervals are in increasing order.
func (net *Network) among(group []int) *Network {
	if len(group) == net.Len() {
		return net
	}
	part := &Network{size: len(group)}
	for k, j := range group {
		for _, i := range group[:k+1] {
			part.labels = append(part.labels, net.Label(i, j))
		}
	}
	return part
}

// beginEach begins a search of each group, unless one fails or is stopped.
func beginEach(ctx context.Context, net *Network, groups [][]int, opts Options) ([]*search, outcome, error) {
	searches := make([]*search, len(groups))
	for g, group := range groups {
		s, result, err := begin(ctx, net.among(group), opts)
		if result != succeeded {
			return nil, result, err
		}
		searches[g] = s
	}
	return searches, succeeded, nil
}

// inSequence joins the forests that the searches of the groups have found. Each hangs from the last
// point of the one before, which changes no relation within a group and adds no fork to a line.
func inSequence(intervals int, groups [][]int, searches []*search) *Scenario {
	var parent []int
	pointOf := make([]int, 2*intervals)
	for g, s := range searches {
		forest, offset := newScenario(s.n, s.at), len(parent)
		for _, p := range forest.parent {
			parent = append(parent, offset+p) // a root's -1 becomes the last point so far
		}
		for k, i := range groups[g] {
			pointOf[2*i], pointOf[2*i+1] = offset+forest.spans[k][start], offset+forest.spans[k][end]
		}
	}
	return numberDepthFirst(parent, pointOf)
}
