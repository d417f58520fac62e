package search

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/selection"
)

// Task names the choice among probes.
const Task = "probes"

// subject is the probe that is being described.
type subject struct {
	*option
	*survey
}

// survey is what the probes of one search node have in common.
type survey struct {
	store *engine.Store
	gap   float64
	// By subject: the number of candidates, and the greatest expected score and dual among them.
	count, score, dual [3]float64
}

func (x *subject) cost() float32 {
	if x.Subject != engine.OnEdge {
		return 0
	}
	return float32(float64(x.store.Edges[x.Edge].Cost) / x.gap)
}

func (x *subject) size() float32 {
	if x.Subject != engine.OnBoundary {
		return 0
	}
	return float32(len(x.Region.Nodes)) / float32(x.store.N)
}

// catalogue lists the features. None depends on the scale of the costs, or needs coordinates.
var catalogue = selection.Catalogue[subject]{
	{"probe_subject", func(x *subject) float32 { return float32(x.Subject) }},
	{"probe_value", func(x *subject) float32 { return float32(x.Value) }},
	{"probe_balance", func(x *subject) float32 { return float32(min(x.Value, 1-x.Value)) }},
	{"probe_cost", (*subject).cost},
	{"probe_size", (*subject).size},
	{"probe_dual", func(x *subject) float32 { return float32(x.Dual / x.gap) }},
	{"probe_dual_share", func(x *subject) float32 { return float32(x.Dual / max(x.dual[x.Subject], 1e-9)) }},
	{"probe_rank", func(x *subject) float32 { return float32(x.rank) }},
	{"pseudo_count", func(x *subject) float32 { return float32(x.past.count) }},
	{"pseudo_low", func(x *subject) float32 { return float32(min(x.gain[0], x.gain[1]) / x.gap) }},
	{"pseudo_high", func(x *subject) float32 { return float32(max(x.gain[0], x.gain[1]) / x.gap) }},
	{"pseudo_share", func(x *subject) float32 { return float32(math.Sqrt(x.option.score / x.survey.score[x.Subject])) }},
	{"pseudo_overall", func(x *subject) float32 {
		return float32(math.Sqrt(x.option.score / max(x.survey.score[0], x.survey.score[1], x.survey.score[2])))
	}},
	{"pseudo_last", func(x *subject) float32 { return float32(x.past.last) }},
	{"branch_depth", func(x *subject) float32 { return float32(x.store.Depth()) }},
	{"branch_edges", func(x *subject) float32 { return float32(x.count[engine.OnEdge]) }},
	{"branch_others", func(x *subject) float32 { return float32(x.count[engine.OnNode] + x.count[engine.OnBoundary]) }},
}

// FeatureNames lists the features of a probe. A later release may append more.
func FeatureNames() []string { return catalogue.Names() }

// mostOffered is the number of each subject that a selector sees. The best of a node is hardly ever further down.
const mostOffered = 24

// selected offers the options at the desk, and returns those chosen, the most promising first.
func (b *strong) selected(e *engine.Engine, gap float64) (chosen []option) {
	b.options = slices.DeleteFunc(b.options, func(o option) bool { return o.rank >= mostOffered })
	at := survey{store: e.Store, gap: gap}
	offer := selection.Offer{Ranked: true}
	for _, o := range b.options {
		at.count[o.Subject]++
		at.score[o.Subject], at.dual[o.Subject] = max(at.score[o.Subject], o.score), max(at.dual[o.Subject], o.Dual)
		offer.Candidates = append(offer.Candidates, named(e.Store, o.Candidate))
	}
	offer.Features = catalogue.Features(
		func(i int, x *subject) { *x = subject{&b.options[i], &at} },
		func(_ *subject, read int) { e.Spend(20 + 8*read) })
	e.Spend(1000 + 30*len(b.options))
	for _, i := range b.desk.Choose(offer, e.Meter) {
		chosen = append(chosen, b.options[i])
	}
	return chosen
}

// named returns the stops of an edge, the first and last of a region, or that of a node twice.
func named(s *engine.Store, c engine.Candidate) selection.Candidate {
	a, b := c.Node, c.Node
	switch c.Subject {
	case engine.OnEdge:
		a, b = s.Edges[c.Edge].A, s.Edges[c.Edge].B
	case engine.OnBoundary:
		a, b = c.Region.Nodes[0], c.Region.Nodes[len(c.Region.Nodes)-1]
	case engine.OnNode:
	}
	return selection.Candidate{A: s.StopOf(a), B: s.StopOf(b)}
}

// count reports the probes of a node. A benefit is how near one's score comes to the best.
func (b *strong) count(probed []option, best option, gap float64) {
	for _, o := range probed {
		near := o.score / best.score
		c := selection.Counters{Activations: 1, Work: o.work, Shift: min(o.Value, 1-o.Value), Gain: min(o.gain[0], o.gain[1]) / gap, Benefit: near}
		if near == 1 {
			c.Pruned = 1
		}
		b.desk.Counters = append(b.desk.Counters, c)
	}
}
