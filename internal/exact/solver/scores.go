package solver

import (
	"cmp"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/primal"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/heuristic"
	"github.com/nocross-solver/nocross/internal/work"
)

// Scores is a heat-map: the higher an edge's score, the likelier it is thought to be in an optimal
// tour. NaN says nothing. It only suggests tours and the first columns of the LP, so no proof rests on it.
type Scores func(a, b int32) float64

const (
	// plausible is how many partners of a node are asked about. A high score on any other is nearly always wrong.
	plausible = 8
	// credible is the share of a good tour's edges that scores must favour to be trusted. Distance alone gets to 0.82.
	credible = 0.87

	scoresPart = "edge-scores"
)

// favoured lists, best first, the two partners of each node that score highest, unless they score no more than its last.
func (score Scores) favoured(near graph.Neighbours, m *work.Meter) []graph.Ends {
	type scored struct {
		graph.Ends
		score float64
	}
	higher := func(e, f scored) int { return cmp.Compare(f.score, e.score) }
	var best, own []scored
	for a, list := range near {
		own = own[:0]
		for _, b := range list {
			if x := score(int32(a), b); !math.IsNaN(x) {
				own = append(own, scored{graph.Ends{A: int32(a), B: b}, x})
			}
		}
		slices.SortStableFunc(own, higher)
		for _, e := range own[:min(2, len(own))] {
			if e.score > own[len(own)-1].score {
				best = append(best, e)
			}
		}
		m.Spend(60 * len(list))
	}
	slices.SortStableFunc(best, higher)
	m.Spend(100 * len(best))
	edges := make([]graph.Ends, len(best))
	for i, e := range best {
		edges[i] = e.Ends
	}
	return edges
}

// choosePartners sets o.near by the Held-Karp bound, adds the partners that the scores favour, and returns those.
func (o *opening) choosePartners() (favoured []graph.Ends) {
	if o.config.Scores == nil {
		o.near = o.root.Neighbours(partners)
		return nil
	}
	o.near = o.root.Neighbours(plausible)
	favoured = o.config.Scores.favoured(o.near, o.MainMeter)
	for a, list := range o.near {
		o.near[a] = slices.Clone(list[:min(len(list), partners)])
	}
	for _, e := range favoured {
		if !slices.Contains(o.near[e.A], e.B) {
			o.near[e.A] = append(o.near[e.A], e.B)
		}
	}
	return favoured
}

// follow builds a second tour of the favoured edges, and keeps the better parts of both. Those that the
// 1-trees use too go first, and so crowd out most of the wrong ones.
func (o *opening) follow(favoured []graph.Ends) {
	if len(favoured) == 0 || o.over() {
		return
	}
	m := o.MainMeter
	defer m.Leave(m.Enter(m.Part(scoresPart)))
	isFavoured := map[graph.Ends]bool{}
	for _, e := range favoured {
		isFavoured[e], isFavoured[graph.Ends{A: e.B, B: e.A}] = true, true
	}
	inTrees, own := o.root.Favourites(), slices.Clone(o.improver.Tour())
	agreed := slices.DeleteFunc(slices.Clone(inTrees), func(e graph.Ends) bool { return !isFavoured[e] })
	m.Spend(50 * (len(favoured) + len(inTrees)))
	o.improver.Round(slices.Concat(agreed, favoured, inTrees))
	o.improver.Polish()
	o.improver.Kick(o.problem.N / 2)
	o.improver.Start(heuristic.Merge(o.penalised, o.improver.Tour(), own, m))

	tour, confirmed := o.improver.Tour(), 0
	for i, a := range tour {
		if isFavoured[graph.Ends{A: a, B: tour[(i+1)%len(tour)]}] {
			confirmed++
		}
	}
	if float64(confirmed) >= credible*float64(len(tour)) {
		o.search = impatient{o.search}
	}
}

// impatient is the search for tours after credible scores. The optimum is then likely to be known
// already, so rounds that fail soon lose their share of the work.
type impatient struct{ primal.Search }

func (impatient) Patience() int { return 1 }

func (i impatient) Fork() primal.Search { return impatient{i.Search.Fork()} }

// leanOnScores is follow for a search under constraints, which takes the favoured edges as it would an LP's.
func (o *opening) leanOnScores() {
	if o.config.Scores == nil {
		return
	}
	m := o.MainMeter
	defer m.Leave(m.Enter(m.Part(scoresPart)))
	var hints []primal.Hint
	for _, e := range o.config.Scores.favoured(o.near, m) {
		hints = append(hints, primal.Hint{Ends: e, Value: 0.5}) // each end has its say
	}
	o.search.Round(hints, m)
}
