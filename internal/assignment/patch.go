package assignment

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/work"
)

// Patch joins the cycles of an assignment, which it uses up, and returns the tour from node 0. Two
// cycles join when a node of each takes the other's successor. The smallest goes first, wherever
// that costs least. Patch returns nil if barred arcs stand in the way, or if the meter stops it.
func Patch(costs [][]int64, next []int32, meter *work.Meter) []int32 {
	owner, cycles := make([]int, len(next)), [][]int32{nil} // cycle 0 stands for none
	for a := range int32(len(next)) {
		if owner[a] == 0 {
			cycles = append(cycles, cycleOf(a, next))
			relabel(owner, cycles[len(cycles)-1], len(cycles)-1)
		}
	}
	for left := len(cycles) - 1; left > 1; left-- {
		small := owner[0]
		for i, cycle := range cycles {
			if cycle != nil && len(cycle) < len(cycles[small]) {
				small = i
			}
		}
		a, b := cheapestPatch(costs, next, cycles[small], owner)
		meter.Spend(4 * len(next) * len(cycles[small]))
		if a < 0 || meter.Stopped() {
			return nil
		}
		next[a], next[b] = next[b], next[a]
		relabel(owner, cycles[small], owner[b])
		cycles[owner[b]], cycles[small] = slices.Concat(cycles[owner[b]], cycles[small]), nil
	}
	return cycleOf(0, next)
}

func cycleOf(start int32, next []int32) []int32 {
	cycle := []int32{start}
	for a := next[start]; a != start; a = next[a] {
		cycle = append(cycle, a)
	}
	return cycle
}

func relabel(owner []int, nodes []int32, cycle int) {
	for _, a := range nodes {
		owner[a] = cycle
	}
}

// cheapestPatch returns a node of the cycle and one outside it, or -1 twice.
func cheapestPatch(costs [][]int64, next, cycle []int32, owner []int) (inside, outside int32) {
	inside, outside = -1, -1
	least := int64(Barred / 2)
	for _, a := range cycle {
		for b, after := range next {
			if owner[b] == owner[a] {
				continue
			}
			if extra := costs[a][after] + costs[b][next[a]] - costs[a][next[a]] - costs[b][after]; extra < least {
				least, inside, outside = extra, a, int32(b)
			}
		}
	}
	return inside, outside
}
