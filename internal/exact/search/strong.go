package search

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/selection"
)

// strong branches on the candidate that lifts the bound most on both sides. It probes the most promising:
// those that a selector ranks first or, without one, a few of the bound's nodes and regions, and the edges
// with the best pseudo-costs, which are the gains seen for each so far.
type strong struct {
	*history
	desk       *selection.Desk
	candidates []engine.Candidate
	options    []option
}

// history is what the probes of all workers have shown.
type history struct {
	mu      sync.Mutex
	edges   []pseudoCost
	others  []pseudoCost  // by their keys, which may collide
	overall [3]pseudoCost // by subject
}

const (
	pivots    = 20 // of a probe
	maxMisses = 4  // so many edges, or chosen options, in a row may fail to beat the best
	reliable  = 4  // probes after which the routine trusts an edge's pseudo-costs
)

// routine returns how many edges, nodes and regions are considered at one search node without a selector.
func (b *strong) routine(e *engine.Engine) [3]int {
	switch {
	case e.Ordered():
		// Where the way round matters, a tour easily does without one leg, so regions come first.
		return [3]int{max(2, 8-slices.IndexFunc(b.options, func(o option) bool { return o.Subject == engine.OnEdge })), 6, 6}
	case e.Grain > 1:
		// Under a budget the bound is close, and the tree mostly looks for a tour that meets it.
		return [3]int{1, 3, 1}
	}
	return [3]int{12, 6, 8}
}

// pseudoCost sums the gains, per unit of change, of leaving [0] and of taking [1] a candidate.
type pseudoCost struct {
	sum   [2]float64
	count float64
	last  float64 // the share of the gap that the last probe gained, as a mean of both sides
}

type option struct {
	engine.Candidate
	past  pseudoCost
	rank  int // among those of its subject
	gain  [2]float64
	score float64
	work  int64
}

// Strong returns the strategy. The engine must have a bound.
func Strong(e *engine.Engine) Brancher {
	return &strong{history: &history{edges: make([]pseudoCost, len(e.Edges))}, desk: e.Desks[Task]}
}

func (b *strong) Fork() Brancher { return &strong{history: b.history, desk: b.desk} }

func (b *strong) Choose(e *engine.Engine) (engine.Decision, bool) {
	bound := e.Relaxation()
	b.candidates = bound.Candidates(e.Store, b.candidates[:0])
	if len(b.candidates) == 0 {
		arc := costliestOpen(e.Store, 0, int32(e.Words()))
		return engine.Decision{Arc: arc, Take: true}, arc >= 0
	}
	b.expect(e, gapOf(e))
	var best option
	if b.desk.Open() {
		best = b.probeChosen(e)
	} else {
		best = b.probeRoutinely(e)
	}
	// The side with the lower bound is the likelier to hold a better tour.
	return best.Decision(e.Store, best.gain[1] <= best.gain[0]), true
}

func gapOf(e *engine.Engine) float64 { return max(float64(e.Cutoff()-1)-e.Relaxation().Value(), 1e-6) }

func (b *strong) probeRoutinely(e *engine.Engine) option {
	most := b.routine(e)
	list := slices.DeleteFunc(b.options, func(o option) bool { return o.rank >= most[o.Subject] })
	best, misses, gap := option{score: -1}, 0, b.prepare(e, list)
	for _, o := range list {
		if misses == maxMisses || best.decisive(gap) || e.Stopped() && best.score >= 0 {
			break
		}
		if o.Subject != engine.OnEdge || o.past.count < reliable {
			b.probe(e, &o, gap)
		}
		if o.Subject == engine.OnEdge {
			misses++
		}
		if o.score > best.score {
			best, misses = o, 0
		}
	}
	return best
}

func (b *strong) probeChosen(e *engine.Engine) option {
	list := b.selected(e, gapOf(e))
	if len(list) == 0 {
		return slices.MaxFunc(b.options, func(o, p option) int { return cmp.Compare(o.score, p.score) })
	}
	best, misses, gap := option{score: -1}, 0, b.prepare(e, list)
	for i := range list {
		if !b.desk.Counts() && (misses == maxMisses || best.decisive(gap) || e.Stopped() && i > 0) {
			break
		}
		b.probe(e, &list[i], gap)
		misses++
		if list[i].score > best.score {
			best, misses = list[i], 0
		}
	}
	if b.desk.Counts() {
		b.count(list, best, gap)
	}
	return best
}

// prepare readies the bound for probes of some options, and returns the gap.
func (b *strong) prepare(e *engine.Engine, list []option) float64 {
	if bound, ok := e.Relaxation().(engine.Expecter); ok {
		b.candidates = b.candidates[:0]
		for _, o := range list {
			b.candidates = append(b.candidates, o.Candidate)
		}
		bound.Expect(b.candidates)
	}
	return gapOf(e)
}

func (b *strong) probe(e *engine.Engine, o *option, gap float64) {
	bound, before := e.Relaxation(), e.Meter.Spent()
	value := bound.Value()
	o.Pivots = pivots
	for side := range o.gain {
		o.gain[side] = min(max(bound.Probe(e.Store, o.Candidate, side == 1)-value, 0), gap)
	}
	o.rate(gap)
	o.work = e.Meter.Spent() - before
	b.mu.Lock()
	defer b.mu.Unlock()
	b.pastOf(o.Candidate).record(o, gap)
	b.overall[o.Subject].record(o, gap)
}

func (h *history) pastOf(c engine.Candidate) *pseudoCost {
	if c.Subject == engine.OnEdge {
		return &h.edges[c.Edge]
	}
	if h.others == nil {
		h.others = make([]pseudoCost, 1<<12)
	}
	return &h.others[c.Key%uint64(len(h.others))]
}

// decisive reports whether both sides seem to fail, so that nothing can do better.
func (o *option) decisive(gap float64) bool { return min(o.gain[0], o.gain[1]) >= gap }

// expect makes options of the candidates, with the gains that their pseudo-costs promise. One never probed is expected
// to gain the mean, an edge more if it is long. Nodes and regions come first, in the bound's order, and then the best edges.
func (b *strong) expect(e *engine.Engine, gap float64) {
	edges := slices.IndexFunc(b.candidates, func(c engine.Candidate) bool { return c.Subject != engine.OnEdge })
	if edges < 0 {
		edges = len(b.candidates)
	}
	e.Spend(100 * edges)
	mean := 1.0
	for _, c := range b.candidates[:edges] {
		mean += float64(e.Edges[c.Edge].Cost) / float64(edges)
	}
	b.mu.Lock()
	b.options = b.options[:0]
	for _, c := range slices.Concat(b.candidates[edges:], b.candidates[:edges]) {
		o := option{Candidate: c, past: *b.pastOf(c)}
		past, factor := o.past, 1.0
		if past.count == 0 {
			past = b.overall[c.Subject]
			if c.Subject == engine.OnEdge {
				factor = (1 + float64(e.Edges[c.Edge].Cost)) / mean
			}
		}
		if past.count == 0 {
			past = pseudoCost{sum: [2]float64{gap / 8, gap / 8}, count: 1}
		}
		for side, change := range changes(c) {
			o.gain[side] = min(factor*change*past.sum[side]/past.count, gap)
		}
		o.rate(gap)
		b.options = append(b.options, o)
	}
	b.mu.Unlock()
	others := len(b.options) - edges
	slices.SortFunc(b.options[others:], func(o, p option) int { return cmp.Compare(p.score, o.score) })
	for _, part := range [][]option{b.options[:others], b.options[others:]} {
		for i := range part {
			part[i].rank = i
		}
	}
}

func (*strong) Learn(*engine.Engine, engine.Decision, bool) {}

// changes returns how far each side moves the candidate's LP value.
func changes(c engine.Candidate) [2]float64 { return [2]float64{c.Value, 1 - c.Value} }

func (p *pseudoCost) record(o *option, gap float64) {
	for side, change := range changes(o.Candidate) {
		p.sum[side] += o.gain[side] / max(change, 0.1)
	}
	p.count, p.last = p.count+1, math.Sqrt(o.score)/gap
}

// rate scores by the product of the gains, which favours a balanced tree.
func (o *option) rate(gap float64) { o.score = (o.gain[0] + 1e-3*gap) * (o.gain[1] + 1e-3*gap) }
