package labelling

import (
	"cmp"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
)

// dues says which groups a tour can no longer reach once it is at a stop at some time.
type dues struct {
	leaveBy []int64      // rising: the last time here from which one more group can be reached
	missed  []graph.Bits // missed[k] holds the groups of the first k of those times
}

// newDues needs a tightened network.
func newDues(n *Network, v int32) dues {
	last := slices.Repeat([]int64{-1}, len(n.Group))
	for w, g := range n.Group {
		if !n.Before[v].Has(int32(w)) && n.least[v][w] < Never {
			last[g] = max(last[g], n.Close[w]-n.least[v][w])
		}
	}
	groups := slices.Compact(slices.Sorted(slices.Values(n.Group)))
	groups = slices.DeleteFunc(groups, func(g int32) bool { return g == n.Group[v] || g == n.Group[n.Start] })
	slices.SortStableFunc(groups, func(g, h int32) int { return cmp.Compare(last[g], last[h]) })
	d := dues{missed: graph.NewBits(len(groups)+1, len(n.Group))}
	for k, g := range groups {
		d.leaveBy = append(d.leaveBy, last[g])
		copy(d.missed[k+1], d.missed[k])
		d.missed[k+1].Add(g)
	}
	return d
}

// count returns how many groups are missed at a time, given how many are at an earlier one.
func (d *dues) count(time int64, earlier int32) int32 {
	for int(earlier) < len(d.leaveBy) && d.leaveBy[earlier] < time {
		earlier++
	}
	return earlier
}

// lacks reports whether some group is both missed and mandatory, and not among the visited.
func lacks(visited, missed, mandatory graph.Bits) bool {
	for w, set := range missed {
		if set&mandatory[w]&^visited[w] != 0 {
			return true
		}
	}
	return false
}
