package pairfeatures

import (
	"math"
	"math/rand/v2"

	"github.com/nocross-solver/nocross/internal/exact/bound/basic"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/rule/circuit"
	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/internal/exact/search"
	"github.com/nocross-solver/nocross/internal/work"
)

// Diving ends after so many dives or, on a large instance, so many choices.
const maxDives, maxChoices = 64, 1500

// dives samples the search tree from the root, with every candidate posted.
//
// Whether a constraint prunes depends on which of its two nodes is decided first, and geometry
// cannot tell that. A dive is one path down the tree of the basic bound and max-regret search,
// whatever the solve itself will use: they cost microseconds a node.
type dives struct {
	*engine.Engine
	brancher search.Brancher
	rng      *rand.Rand

	counters []pairs.Counters // by candidate
	meanRTIO float64
	open     []float64 // by node: the share of the choices at which its successor was undecided
	choices  float64
}

// dive works on a copy of the store, and leaves the search to come as it is.
func dive(finder *pairs.Finder, candidates []pairs.Pair) *dives {
	s := finder.Store().Copy(work.Free()) // the dives' propagators are no parts of the solve
	defer func() { finder.Store().Spend(int(s.Meter.Spent())) }()
	rule := finder.Rule()
	if rule == pairs.Local {
		rule = pairs.TwoOpt // its reversals alone, which are tabulated and so far cheaper
	}
	posted := candidates
	if !finder.Fits(posted) {
		posted = nil
	}
	constraints := pairs.Post(pairs.NewFinder(s, rule), posted)
	counters := constraints.Count()
	s.Spend(3 * len(s.Arcs))
	rules := []engine.Propagator{circuit.New(s)}
	if s.Properties().Grants(basic.Needs) {
		rules = append(rules, basic.New(s))
	} else {
		rules = append(rules, finder.Constraints(s)...)
	}
	e := engine.New(s, append(rules, constraints)...)
	d := &dives{Engine: e, brancher: search.MaxRegret(e), rng: rand.New(rand.NewPCG(1, 2)), open: make([]float64, s.N)}
	d.Push()
	if d.Propagate() {
		greedy := d.descend(math.Inf(1))
		for i := 1; i < maxDives && d.choices < maxChoices && !s.Stopped(); i++ {
			d.descend(float64(greedy + 1))
		}
	}

	d.counters = make([]pairs.Counters, len(candidates))
	copy(d.counters, counters)
	for _, c := range counters {
		d.meanRTIO += rtio(c) / float64(len(candidates))
	}
	for a := range d.open {
		d.open[a] /= max(d.choices, 1)
	}
	return d
}

// descend goes down until both sides of a choice fail, comes back, and returns how deep it got.
// Most of a search is spent under the first side of its early choices, so the chance of trying
// the second side first grows with the depth, up to the horizon.
func (d *dives) descend(horizon float64) (depth int) {
	const mostContrary = 0.6
	for ; ; depth++ {
		choice, ok := d.brancher.Choose(d.Engine)
		if !ok {
			break
		}
		d.choices++
		d.Spend(4 * d.N)
		for a := range d.open {
			if d.Successor(int32(a)) < 0 {
				d.open[a]++
			}
		}
		take := d.rng.Float64() >= mostContrary*math.Sqrt(min(1, float64(depth)/horizon))
		if !d.step(choice.Arc, take) && !d.step(choice.Arc, !take) {
			break
		}
	}
	for range depth {
		d.Pop()
	}
	return depth
}

// step takes or removes an arc one level down, and stays there unless that fails.
func (d *dives) step(arc int32, take bool) bool {
	d.Push()
	engine.Decision{Arc: arc, Directed: true, Take: take}.Apply(d.Store)
	if d.Propagate() {
		return true
	}
	d.Pop()
	return false
}

func (d *dives) describe(i int, p pairs.Pair, dst []float64) {
	c := d.counters[i]
	dst[diveActivations], dst[divePruned], dst[diveRTIO] = float64(c.Activations), float64(c.Pruned), 0
	if c.Pruned > 0 {
		dst[diveRTIO] = rtio(c) / d.meanRTIO
	}
	dst[openA], dst[openB], dst[openGap] = d.open[p.A], d.open[p.B], d.open[p.B]-d.open[p.A]
}

func rtio(c pairs.Counters) float64 { return float64(c.Pruned) / float64(max(c.Activations, 1)) }
