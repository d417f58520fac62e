package ruin

import (
	"cmp"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// layout is the problem in terms of stops. Forks share it.
type layout struct {
	problem    *graph.Problem
	evaluators []Evaluator
	n          int
	start      int32 // -1 if a route may begin anywhere

	// A forbidden leg costs a penalty more than it would, and a required one a penalty less.
	matrix   []int64
	penalty  int64
	required int64     // how many legs are
	near     [][]int32 // by stop: some that may follow it, the cheapest first

	// A visit goes into a route, and out of it, as a whole. It is made in one of its ways: by a stop of
	// its choice, or by its chain of required legs in either direction.
	ways    [][][]int32 // by visit
	visit   []int32     // by stop; -1 if no route has it
	choices [][]int32   // by stop: those that can take its place, and itself; nil without Terms.Choices
}

// nearest is the length of the lists in near.
const nearest = 128

func newLayout(p *graph.Problem, evaluators []Evaluator, meter *work.Meter) *layout {
	l := &layout{problem: p, evaluators: evaluators, n: p.Stops(), start: -1, penalty: 4*p.MaxCost + 1}
	var choices [][]int32
	var bars []func(from, to int32) bool
	for _, e := range evaluators {
		terms := e.Terms()
		choices = append(choices, terms.Choices...)
		if terms.Starts != nil {
			l.start = terms.Starts[0]
		}
		if terms.Bars != nil {
			bars = append(bars, terms.Bars)
		}
	}
	l.tabulate(bars, meter)
	l.group(choices)
	return l
}

func (l *layout) tabulate(bars []func(from, to int32) bool, meter *work.Meter) {
	p := l.problem
	l.matrix, l.near = make([]int64, l.n*l.n), make([][]int32, l.n)
	var open []int32
	for a := int32(0); int(a) < l.n && !meter.Stopped(); a++ {
		row := l.matrix[int(a)*l.n:][:l.n]
		_, departure := p.NodesOf(a)
		open = open[:0]
		for b := range int32(l.n) {
			arrival, _ := p.NodesOf(b)
			row[b] = p.Cost(departure, arrival)
			switch {
			case a == b:
			case p.Mark(departure, arrival) != graph.Forbidden:
				open = append(open, b)
			case !slices.ContainsFunc(bars, func(bars func(a, b int32) bool) bool { return bars(a, b) }):
				row[b] += l.penalty
			}
		}
		slices.SortFunc(open, func(b, c int32) int { return cmp.Or(cmp.Compare(row[b], row[c]), int(b-c)) })
		l.near[a] = slices.Clone(open[:min(nearest, len(open))])
		meter.Spend(100 * l.n)
	}
	for _, e := range requiredLegs(p) {
		l.required++
		l.matrix[int(e.A)*l.n+int(e.B)] -= l.penalty
		if !p.Directed || p.AreJoined(e.A, e.B) {
			l.matrix[int(e.B)*l.n+int(e.A)] -= l.penalty
		}
	}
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
func (l *layout) group(choices [][]int32) {
	if choices != nil {
		l.choices = make([][]int32, l.n)
	}
	for _, choice := range choices {
		for _, a := range choice {
			l.choices[a] = choice
		}
	}
	l.visit = slices.Repeat([]int32{-1}, l.n)
	for _, chain := range Chains(l.problem) {
		ways := [][]int32{chain}
		switch a := chain[0]; {
		case l.visit[a] >= 0 || choices != nil && l.choices[a] == nil:
			continue
		case len(chain) > 1:
			ways = append(ways, slices.Clone(chain))
			slices.Reverse(ways[1])
		case choices != nil:
			ways = slices.Collect(slices.Chunk(l.choices[a], 1))
		}
		for _, a := range slices.Concat(ways...) {
			l.visit[a] = int32(len(l.ways))
		}
		l.ways = append(l.ways, ways)
	}
}
