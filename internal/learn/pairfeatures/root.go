package pairfeatures

import (
	"math/bits"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/internal/graph"
)

// The features of a pair at the root node, from the cheapest to compute to the costliest.
const (
	degreeA   = iota // the successors left to a
	degreeB          // and to b
	rankA            // a's successors that are cheaper than b
	rankB            // b's successors that are cheaper than a
	conflicts        // the share of the combinations of a likely arc of a and one of b that conflict
	likely           // the same, with an arc's weight halved for each cheaper arc at its node
	reach            // the share of b's arcs in conflict, weighting only a's arcs so

	diveActivations // the constraint's counters over all the dives
	divePruned
	diveRTIO // over the mean of the candidates
	openA    // the share of the dives' choices at which a's successor was undecided
	openB
	openGap // openB - openA

	rootCount = iota
)

func rootNames() []string {
	return []string{
		degreeA: "root_degree_a", degreeB: "root_degree_b", rankA: "root_rank_a", rankB: "root_rank_b",
		conflicts: "root_conflicts", likely: "root_likely", reach: "root_reach",
		diveActivations: "dive_activations", divePruned: "dive_pruned", diveRTIO: "dive_rtio",
		openA: "dive_open_a", openB: "dive_open_b", openGap: "dive_open_gap",
	}
}

// likelyArcs is how many of a node's cheapest arcs the conflict features look at. Costlier ones
// are seldom chosen, and tabulating them would cost as much as posting every candidate.
const likelyArcs = 5

// root computes the features that depend on the domains after the root node.
type root struct {
	finder     *pairs.Finder
	candidates []pairs.Pair
	ranks      bool
	// These are nil unless needed.
	cheapest *pairs.Finder // sees the likelyArcs of each node
	dives    *dives
}

// newRoot prepares those of the features that are among the names.
func newRoot(finder *pairs.Finder, candidates []pairs.Pair, names []string) *root {
	named := func(name string) bool { return slices.Contains(names, name) }
	all := rootNames()
	r := &root{finder: finder, candidates: candidates, ranks: slices.ContainsFunc(all[rankA:conflicts], named)}
	if slices.ContainsFunc(all[conflicts:diveActivations], named) {
		r.cheapest = finder.Cheapest(likelyArcs)
	}
	if slices.ContainsFunc(all[diveActivations:], named) {
		r.dives = dive(finder, candidates)
	}
	return r
}

// describe writes the prepared features of candidate i to their places in dst.
func (r *root) describe(i int, dst []float64) {
	p := r.candidates[i]
	atA, atB := r.finder.Arcs(p.A), r.finder.Arcs(p.B)
	dst[degreeA], dst[degreeB] = float64(len(atA)), float64(len(atB))
	if r.ranks {
		cost := r.finder.Store().Cost(p.A, p.B)
		dst[rankA], dst[rankB] = cheaper(atA, cost), cheaper(atB, cost)
	}
	if r.cheapest != nil {
		dst[conflicts], dst[likely], dst[reach] = profile(r.cheapest, p)
	}
	if r.dives != nil {
		r.dives.describe(i, p, dst)
	}
}

func cheaper(arcs []pairs.Arc, cost int64) float64 {
	for i, x := range arcs {
		if x.Cost < cost {
			return float64(len(arcs) - i)
		}
	}
	return 0
}

// profile converts each product to float64, which keeps it from being fused with the sum on
// some processors and so rounded otherwise.
func profile(f *pairs.Finder, p pairs.Pair) (all, likely, reach float64) {
	f.Store().Spend(100)
	var row [graph.WordSize]uint64
	f.Fill(p, row[:])
	word, _ := f.Store().Span(p.B)
	xs, ys := f.Arcs(p.A), f.Store().Next(word)
	for i, x := range xs {
		set, weight := row[x.Slot], halved(len(xs)-1-i)
		count := float64(bits.OnesCount64(set))
		all += count
		reach += float64(weight * count)
		for ; set != 0; set &= set - 1 {
			likely += float64(weight * halved(bits.OnesCount64(ys&(set&-set-1))))
		}
	}
	size := float64(len(f.Arcs(p.B)))
	return all / size / float64(len(xs)), likely, reach / size
}

// halved returns the weight of the arc that has k cheaper ones: 1/2, 1/4, and so on.
func halved(k int) float64 { return 0.5 / float64(uint64(1)<<k) }
