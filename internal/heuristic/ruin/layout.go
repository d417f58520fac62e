package ruin

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/kdtree"
	"github.com/nocross-solver/nocross/internal/work"
)

// layout is the problem in terms of stops. Forks share it.
type layout struct {
	problem    *graph.Problem
	evaluators []Evaluator
	n          int     // stops, without the copies of the start
	start      int32   // -1 if a route may begin anywhere
	starts     []int32 // by route
	bars       []func(from, to int32) bool

	// A forbidden leg costs a penalty more than it would, and a required one a penalty less.
	matrix   []int64 // nil for many stops
	penalty  int64
	required int64     // how many legs are
	forfeits []int64   // by stop
	base     int64     // what makes a tour's cost of its legs, less the forfeits of its stops
	near     [][]int32 // by stop: some that may follow it, the cheapest first

	// A visit goes into a route, and out of it, as a whole. It is made in one of its ways: by a stop of
	// its choice, or by its chain of required legs in either direction.
	ways     [][][]int32 // by visit
	optional []bool      // likewise
	sizes    []int64     // by stop
	visit    []int32     // by stop; -1 if no route has it
	choices  [][]int32   // by stop: those that can take its place, and itself; nil without Terms.Choices
}

const (
	nearest      = 128 // the length of the lists in near
	maxTabulated = 2500
)

func newLayout(p *graph.Problem, evaluators []Evaluator, meter *work.Meter) *layout {
	l := &layout{problem: p, evaluators: evaluators, n: p.Stops(), start: -1}
	var choosing Terms
	for _, e := range evaluators {
		terms := e.Terms()
		if terms.Choices != nil {
			choosing = terms
		}
		if len(terms.Starts) > len(l.starts) {
			l.start, l.starts, l.n = terms.Starts[0], terms.Starts, p.Stops()+1-len(terms.Starts)
		}
		if terms.Bars != nil {
			l.bars = append(l.bars, terms.Bars)
		}
		if terms.Sizes != nil {
			l.sizes = terms.Sizes
		}
	}
	for a := range int32(l.n) {
		arrival, _ := p.NodesOf(a)
		l.forfeits, l.base = append(l.forfeits, p.Forfeit(arrival)), l.base+p.Forfeit(arrival)
	}
	if l.sizes == nil {
		l.sizes = l.forfeits
	}
	l.penalty = 4*p.MaxCost + slices.Max(l.forfeits) + 1
	l.tabulate(meter)
	l.group(choosing)
	return l
}

// compute returns the cost of a leg that is not required, and whether it is allowed.
func (l *layout) compute(from, to int32) (cost int64, allowed bool) {
	_, departure := l.problem.NodesOf(from)
	arrival, _ := l.problem.NodesOf(to)
	cost, allowed = l.problem.Cost(departure, arrival), l.problem.Mark(departure, arrival) != graph.Forbidden
	if !allowed && from != to && !slices.ContainsFunc(l.bars, func(bars func(a, b int32) bool) bool { return bars(from, to) }) {
		cost += l.penalty
	}
	return cost, allowed
}

func (l *layout) tabulate(meter *work.Meter) {
	p, required := l.problem, requiredLegs(l.problem)
	l.near = make([][]int32, l.n)
	list := graph.NewShortlist(nearest)
	if l.n > maxTabulated && !p.Directed && len(required) == 0 {
		scanner := graph.NewScanner(p, kdtree.Weights{}, meter)
		for a := int32(0); int(a) < l.n && !meter.Stopped(); a++ {
			l.near[a] = slices.DeleteFunc(slices.Clone(scanner.Lightest(a, list)), func(b int32) bool { return int(b) >= l.n })
		}
		return
	}
	l.matrix = make([]int64, l.n*l.n)
	for a := range int32(l.n) {
		list.Reset()
		for b := range int32(l.n) {
			cost, allowed := l.compute(a, b)
			if allowed && a != b {
				list.Offer(b, cost)
			}
			l.matrix[int(a)*l.n+int(b)] = cost
		}
		l.near[a] = slices.Clone(list.Nodes)
		meter.Spend(15*l.n + 100*len(list.Nodes))
	}
	for _, e := range required {
		l.required, l.base = l.required+1, l.base+l.penalty
		l.matrix[int(e.A)*l.n+int(e.B)] -= l.penalty
		if !p.Directed || p.AreJoined(e.A, e.B) {
			l.matrix[int(e.B)*l.n+int(e.A)] -= l.penalty
		}
	}
}

// several reports whether a tour has more routes than one.
func (l *layout) several() bool { return len(l.starts) > 1 }

// cycle returns the problem's nodes for a list of stops, in which the start comes once for each route that is used.
func (l *layout) cycle(stops []int32) (cycle []int32) {
	starts := l.starts
	add := func(a int32) {
		arrival, departure := l.problem.NodesOf(a)
		cycle = append(cycle, arrival)
		if departure != arrival {
			cycle = append(cycle, departure)
		}
	}
	for _, a := range stops {
		if a == l.start {
			a, starts = starts[0], starts[1:]
		}
		add(a)
	}
	for _, a := range starts {
		add(a)
	}
	return cycle
}

// leg returns the stops of an edge, which are the same for one that is no leg.
func leg(p *graph.Problem, e graph.Ends) (from, to int32) {
	if p.Directed {
		return graph.Leg(e)
	}
	return e.A, e.B
}

func requiredLegs(p *graph.Problem) []graph.Ends {
	legs := slices.Clone(p.Joined)
	for _, e := range p.RequiredEdges() {
		if from, to := leg(p, e); from != to {
			legs = append(legs, graph.Ends{A: from, B: to})
		}
	}
	return legs
}

// Chains returns the stops that required legs join, in their order along each chain. Every stop is in one.
func Chains(p *graph.Problem) (chains [][]int32) {
	links, parts := graph.NewLinks(p.Stops()), make(graph.Components, p.Stops())
	parts.Reset()
	for _, e := range requiredLegs(p) {
		if !links.Full(e.A) && !links.Full(e.B) && parts.Union(e.A, e.B) {
			links.Join(e.A, e.B)
		}
	}
	for a := range int32(p.Stops()) {
		if links.Full(a) {
			continue
		}
		if chain := links.AppendWalk(nil, a); a <= chain[len(chain)-1] {
			chains = append(chains, chain)
		}
	}
	return chains
}

// group makes the visits. A stop with a required leg is the only one of its choice.
func (l *layout) group(terms Terms) {
	skippable := make([]bool, l.n)
	if terms.Choices != nil {
		l.choices = make([][]int32, l.n)
	}
	for k, choice := range terms.Choices {
		for _, a := range choice {
			l.choices[a], skippable[a] = choice, terms.Skippable != nil && terms.Skippable[k]
		}
	}
	l.visit = slices.Repeat([]int32{-1}, l.n)
	for _, chain := range Chains(l.problem) {
		a, ways := chain[0], [][]int32{chain}
		arrival, _ := l.problem.NodesOf(a)
		optional := l.problem.Optional(arrival)
		switch {
		case int(a) >= l.n || l.visit[a] >= 0 || l.choices != nil && l.choices[a] == nil:
			continue
		case len(chain) > 1:
			ways = append(ways, slices.Clone(chain))
			slices.Reverse(ways[1])
		case l.choices != nil:
			ways, optional = slices.Collect(slices.Chunk(l.choices[a], 1)), skippable[a]
		}
		for _, a := range slices.Concat(ways...) {
			l.visit[a] = int32(len(l.ways))
		}
		l.ways, l.optional = append(l.ways, ways), append(l.optional, optional)
	}
}
