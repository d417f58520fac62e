package search

import (
	"cmp"
	"slices"
	"sync"

	"github.com/nocross-solver/nocross/internal/exact/engine"
)

// strong branches on the candidate that lifts the bound most on both sides. It ranks the edges
// among them by pseudo-costs, the gains seen for each edge so far, and probes the most promising.
type strong struct {
	*history
	candidates []engine.Candidate
	ranked     []option
}

// history is what the probes of all workers have shown.
type history struct {
	mu      sync.Mutex
	edges   []pseudoCost
	overall pseudoCost
}

const (
	maxTried  = 12 // edges that are considered at one node
	maxMisses = 4  // of which so many in a row may fail to beat the best
	reliable  = 4  // probes after which an edge's pseudo-costs are trusted
)

// pseudoCost sums the gains, per unit of change, of removing [0] and of taking [1] an edge.
type pseudoCost struct {
	sum   [2]float64
	count float64
}

type option struct {
	engine.Candidate
	gain    [2]float64
	score   float64
	trusted bool // the gains rest on enough probes
}

// Strong returns the strategy. The engine must have a bound.
func Strong(e *engine.Engine) Brancher {
	return &strong{history: &history{edges: make([]pseudoCost, len(e.Edges))}}
}

func (b *strong) Fork() Brancher { return &strong{history: b.history} }

func (b *strong) Choose(e *engine.Engine) (engine.Decision, bool) {
	bound := e.Relaxation()
	if b.candidates = bound.Candidates(e.Store, b.candidates[:0]); len(b.candidates) == 0 {
		arc := costliestOpen(e.Store, 0, int32(e.Words()))
		return engine.Decision{Arc: arc, Take: true}, arc >= 0
	}
	gap := max(float64(e.Cutoff()-1)-bound.Value(), 1e-6)
	best, edges := option{score: -1}, b.candidates[:0]
	for _, c := range b.candidates {
		if c.Subject == engine.OnEdge {
			edges = append(edges, c)
		} else if !best.decisive(gap) && !e.Stopped() {
			// Other candidates seldom come up twice, and so have no pseudo-costs.
			o := option{Candidate: c}
			o.probe(e, gap)
			if o.score > best.score {
				best = o
			}
		}
	}
	b.rank(e, edges, gap)
	misses := 0
	for i, o := range b.ranked {
		if i == maxTried || misses == maxMisses || best.decisive(gap) || e.Stopped() && i > 0 {
			break
		}
		if !o.trusted {
			o.probe(e, gap)
			b.mu.Lock()
			b.edges[o.Edge].record(o)
			b.overall.record(o)
			b.mu.Unlock()
		}
		misses++
		if o.score > best.score {
			best, misses = o, 0
		}
	}
	// The side with the lower bound is the likelier to hold a better tour.
	return best.Decision(e.Store, best.gain[1] <= best.gain[0]), true
}

func (o *option) probe(e *engine.Engine, gap float64) {
	bound := e.Relaxation()
	value := bound.Value()
	for side := range o.gain {
		o.gain[side] = min(max(bound.Probe(e.Store, o.Candidate, side == 1)-value, 0), gap)
	}
	o.rate(gap)
}

// decisive reports whether both sides seem to fail, so that nothing can do better.
func (o *option) decisive(gap float64) bool { return min(o.gain[0], o.gain[1]) >= gap }

// rank orders the edges by their expected gains. An edge never probed is expected to gain
// the mean, more if it is long.
func (b *strong) rank(e *engine.Engine, edges []engine.Candidate, gap float64) {
	e.Spend(100 * len(edges))
	mean := 1.0
	for _, d := range edges {
		mean += float64(e.Edges[d.Edge].Cost) / float64(len(edges))
	}
	b.mu.Lock()
	b.ranked = b.ranked[:0]
	for _, d := range edges {
		past, factor := b.edges[d.Edge], 1.0
		if past.count == 0 {
			past, factor = b.overall, (1+float64(e.Edges[d.Edge].Cost))/mean
		}
		if past.count == 0 {
			past = pseudoCost{sum: [2]float64{gap / 8, gap / 8}, count: 1}
		}
		o := option{Candidate: d, trusted: b.edges[d.Edge].count >= reliable}
		for side, change := range changes(d) {
			o.gain[side] = min(factor*change*past.sum[side]/past.count, gap)
		}
		o.rate(gap)
		b.ranked = append(b.ranked, o)
	}
	b.mu.Unlock()
	slices.SortFunc(b.ranked, func(o, p option) int { return cmp.Compare(p.score, o.score) })
}

func (*strong) Learn(*engine.Engine, engine.Decision, bool) {}

// changes returns how far each side moves the edge's LP value.
func changes(d engine.Candidate) [2]float64 { return [2]float64{d.Value, 1 - d.Value} }

func (p *pseudoCost) record(o option) {
	for side, change := range changes(o.Candidate) {
		p.sum[side] += o.gain[side] / max(change, 0.1)
	}
	p.count++
}

// rate scores by the product of the gains, which favours a balanced tree.
func (o *option) rate(gap float64) { o.score = (o.gain[0] + 1e-3*gap) * (o.gain[1] + 1e-3*gap) }
