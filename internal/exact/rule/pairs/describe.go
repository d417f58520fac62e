package pairs

import (
	"math/bits"
	"slices"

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

	// FeatureCount is the number of features.
	FeatureCount = iota
)

// FeatureNames returns the names of the features, in the order of [Describer.Describe].
func FeatureNames() []string {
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

// Describer computes the features of candidates.
type Describer struct {
	*Finder
	ranks bool
	// These are nil unless needed.
	cheapest *Finder // sees the likelyArcs of each node
	dives    *dives
}

// Describer prepares those of the features that are among the names.
func (f *Finder) Describer(names []string) *Describer {
	named := func(name string) bool { return slices.Contains(names, name) }
	all := FeatureNames()
	d := &Describer{Finder: f, ranks: slices.ContainsFunc(all[rankA:conflicts], named)}
	if slices.ContainsFunc(all[conflicts:diveActivations], named) {
		d.cheapest = new(*f)
		d.cheapest.live = make([][]liveArc, len(f.live))
		for a, arcs := range f.live {
			d.cheapest.live[a] = arcs[max(0, len(arcs)-likelyArcs):]
		}
	}
	if slices.ContainsFunc(all[diveActivations:], named) {
		d.dives = f.dive()
	}
	return d
}

// Describe writes the prepared features of a candidate to their places in dst.
func (d *Describer) Describe(p Pair, dst []float64) {
	dst[degreeA], dst[degreeB] = float64(len(d.live[p.A])), float64(len(d.live[p.B]))
	if d.ranks {
		cost := d.store.Cost(p.A, p.B)
		dst[rankA], dst[rankB] = cheaper(d.live[p.A], cost), cheaper(d.live[p.B], cost)
	}
	if d.cheapest != nil {
		dst[conflicts], dst[likely], dst[reach] = d.cheapest.profile(p)
	}
	if d.dives != nil {
		d.dives.describe(p, dst)
	}
}

func cheaper(arcs []liveArc, cost int64) float64 {
	for i, x := range arcs {
		if x.cost < cost {
			return float64(len(arcs) - i)
		}
	}
	return 0
}

// profile converts each product to float64, which keeps it from being fused with the sum on
// some processors and so rounded otherwise.
func (f *Finder) profile(p Pair) (all, likely, reach float64) {
	var row [graph.WordSize]uint64
	f.fill(p, row[:])
	word, _ := f.store.Span(p.B)
	xs, ys := f.live[p.A], f.store.Next(word)
	for i, x := range xs {
		set, weight := row[x.slot], halved(len(xs)-1-i)
		count := float64(bits.OnesCount64(set))
		all += count
		reach += float64(weight * count)
		for ; set != 0; set &= set - 1 {
			likely += float64(weight * halved(bits.OnesCount64(ys&(set&-set-1))))
		}
	}
	size := float64(len(f.live[p.B]))
	return all / size / float64(len(xs)), likely, reach / size
}

// halved returns the weight of the arc that has k cheaper ones: 1/2, 1/4, and so on.
func halved(k int) float64 { return 0.5 / float64(uint64(1)<<k) }
