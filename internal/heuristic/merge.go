package heuristic

import (
	"cmp"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// Merge returns a new tour that is no longer than either of two, and often shorter than both.
//
// It is Whitley, Hains and Howe's partition crossover. The edges in which the tours differ fall
// into separate patches, and each patch can be taken from the tour that does better there, as
// long as the result is one cycle.
func Merge(p *graph.Problem, a, b []int32, m *work.Meter) []int32 {
	var first, second cycle
	first.load(a)
	second.load(b)
	return merge(&first, &second, p.Cost, m).order
}

// merge changes both cycles, and returns the better.
func merge(a, b *cycle, cost func(a, b int32) int64, m *work.Meter) *cycle {
	forth := differences(a, b, cost, m)
	back := make([]patch, len(forth))
	var lead int64 // by how much b is the shorter
	for i, p := range forth {
		back[i] = patch{out: p.in, in: p.out, gain: -p.gain}
		lead += p.gain
	}
	if lead+b.mend(back, m) > a.mend(forth, m) {
		return b
	}
	return a
}

// patch is a connected change to a tour, which leaves every node with two edges.
type patch struct {
	out, in []graph.Ends
	gain    int64
}

func (c *cycle) has(a, b int32) bool { return c.step(a, 1) == b || c.step(a, -1) == b }

// differences returns the patches that turn one cycle into another.
func differences(from, to *cycle, cost func(a, b int32) int64, m *work.Meter) (patches []patch) {
	m.Spend(15 * len(from.order))
	seen := make([]bool, len(from.order))
	var stack []int32
	// gather lists the edges at a that only the first cycle has, and returns their cost.
	gather := func(edges *[]graph.Ends, a int32, one, other *cycle) (total int64) {
		for _, b := range [2]int32{one.step(a, -1), one.step(a, 1)} {
			if other.has(a, b) {
				continue
			}
			if a < b {
				*edges, total = append(*edges, graph.Ends{A: a, B: b}), total+cost(a, b)
			}
			if !seen[b] {
				seen[b], stack = true, append(stack, b)
			}
		}
		return total
	}
	for _, start := range from.order {
		if seen[start] || to.has(start, from.step(start, 1)) {
			continue
		}
		var p patch
		for seen[start], stack = true, append(stack, start); len(stack) > 0; {
			a := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			p.gain += gather(&p.out, a, from, to) - gather(&p.in, a, to, from)
		}
		patches = append(patches, p)
		m.Spend(100 * len(p.out))
	}
	return patches
}

// maxPartners is how many others a gaining patch is tried with, if it splits the tour on its own.
const maxPartners = 30

// mend applies as many of the gaining patches as leave a tour, and returns their gain.
func (c *cycle) mend(patches []patch, m *work.Meter) (gain int64) {
	slices.SortStableFunc(patches, func(p, q patch) int { return cmp.Compare(q.gain, p.gain) })
	var misfits []patch
	for _, p := range patches {
		if !c.fits(m, p) {
			misfits = append(misfits, p)
		} else if p.gain > 0 {
			c.rewire(m, p)
			gain += p.gain
		}
	}
	// Two patches that each split the tour may mend each other, as in a double bridge.
	for len(misfits) > 0 && misfits[0].gain > 0 && !m.Stopped() {
		p, rest := misfits[0], misfits[1:]
		misfits = rest
		if c.rewire(m, p) {
			gain += p.gain
			continue
		}
		for i, q := range rest[:min(len(rest), maxPartners)] {
			if p.gain+q.gain > 0 && c.rewire(m, p, q) {
				gain, misfits = gain+p.gain+q.gain, slices.Delete(rest, i, i+1)
				break
			}
		}
	}
	return gain
}
