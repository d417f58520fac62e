package labelling

import (
	"cmp"
	"iter"
	"slices"

	"github.com/nocross-solver/nocross/internal/work"
)

// The work that may go into a whole explanation, and into one guess.
const mostEffort, patience = 2_000_000_000, 30_000_000

type explainer struct {
	*Network
	meter  *work.Meter
	enough int64
}

// Conflict returns the stops of a few mandatory groups that no tour can visit in time, whatever else it visits
// or skips, or nil if it finds none.
func (n *Network) Conflict(meter *work.Meter) []int32 {
	n.findLeast(meter)
	e := explainer{n, meter, meter.Spent() + mostEffort}
	var groups []int32
	for g := range n.mandatory().All {
		if g != n.Group[n.Start] {
			groups = append(groups, g)
		}
	}
	slices.SortStableFunc(groups, func(g, h int32) int { return cmp.Compare(n.Close[g], n.Close[h]) })
	for guess := range guesses(groups) {
		if e.excludes(guess) {
			return n.stopsOf(e.shrink(guess))
		}
	}
	return nil
}

// guesses yields the plainest reasons first: one group, two, and then ever more that close at about one time.
func guesses(groups []int32) iter.Seq[[]int32] {
	const reach = 100 // of the second of two, in the list
	return func(yield func([]int32) bool) {
		for apart := range min(len(groups), reach) {
			for i, g := range groups[apart:] {
				if !yield(slices.Compact([]int32{groups[i], g})) {
					return
				}
			}
		}
		for size := 4; size < 2*len(groups); size *= 2 {
			for at := 0; at == 0 || at+size/2 < len(groups); at += size / 2 {
				if !yield(groups[at:min(at+size, len(groups))]) {
					return
				}
			}
		}
	}
}

// shrink drops ever smaller runs of groups, for as long as the rest provably has no tour.
func (n explainer) shrink(groups []int32) []int32 {
	for size := len(groups) / 2; size > 0; size /= 2 {
		for at := 0; at < len(groups); at += size {
			if rest := slices.Concat(groups[:at], groups[min(at+size, len(groups)):]); n.excludes(rest) {
				groups, at = rest, at-size
			}
		}
	}
	return groups
}

func (n *Network) stopsOf(groups []int32) (stops []int32) {
	for v, g := range n.Group {
		if slices.Contains(groups, g) {
			stops = append(stops, int32(v))
		}
	}
	return stops
}

// excludes reports whether it can soon prove that no tour has all these groups. It takes the quickest ways between their stops.
func (n explainer) excludes(groups []int32) bool {
	if len(groups) == 0 || n.meter.Stopped() || n.meter.Spent() > n.enough {
		return false
	}
	stops := append([]int32{n.Start}, n.stopsOf(groups)...)
	part := NewNetwork(len(stops), 0)
	part.Return, part.MaxDuration = n.Return, n.MaxDuration
	for i, a := range stops {
		part.Open[i], part.Close[i], part.Group[i] = n.Open[a], n.Close[a], int32(1+slices.Index(groups, n.Group[a]))
		for j, b := range stops {
			if n.Before[a].Has(b) {
				part.Before[i].Add(int32(j))
			}
			if time := n.least[a][b]; i != j && time < Never {
				part.Legs = append(part.Legs, Leg{From: int32(i), To: int32(j), Cost: time, Time: time})
			}
		}
	}
	// With the times for costs, the bound speaks of the duration.
	cutoff := 1 + min(part.MaxDuration, part.Return-part.Open[0])
	brief := work.NewLedger(patience, false).Meter("conflict")
	defer func() { n.meter.Spend(5000 + int(brief.Spent())) }()
	p := New(part, cutoff, brief)
	for !p.Done() && !brief.Stopped() {
		if p.Step(cutoff, brief) != nil {
			return false
		}
	}
	return p.Bound() == cutoff
}
