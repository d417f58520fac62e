package labelling

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/work"
)

// split returns the next graph, or nil if none fits.
func (p *Program) split(meter *work.Meter) *states {
	if p.graph == nil {
		fine := p.refine(p.coarsest(), p.tickBits, meter)
		if fine == nil && !meter.Stopped() {
			p.tickBits += 2
			fine = p.refine(p.coarsest(), p.tickBits, meter)
		}
		return fine
	}
	// Times drift apart along the paths, so a finer clock may split each state ten ways.
	const few, timeless = 30_000, 63
	cycles, clock := p.cycles(), timeless
	if len(cycles) == 0 || len(p.graph.arcs) < few && !slices.ContainsFunc(p.paths, p.isInTime) {
		p.tickBits = max(0, p.tickBits-1)
		clock = p.tickBits
	}
	// The nearer the graph is to its limit, the less it may grow.
	room := float64(len(p.Group)) * min(0.7, maxArcs/8/float64(len(p.graph.arcs)))
	p.remember(cycles, int(room))
	return p.refine(p.graph, clock, meter)
}

// cycles returns the stretches of the cheapest paths that lead from a group back to it, the shortest first.
func (p *Program) cycles() (cycles [][]int32) {
	for _, path := range p.paths {
		seen := map[int32]int{}
		for i, leg := range path {
			group := p.Group[p.Legs[leg].To]
			if at, again := seen[group]; again {
				cycles = append(cycles, path[at:i])
			}
			seen[group] = i
		}
	}
	slices.SortStableFunc(cycles, func(a, b []int32) int { return len(a) - len(b) })
	return cycles
}

// remember makes the stops of each cycle remember its group, until about so many memories have been added
// (Roberti and Mingozzi, 2014).
func (p *Program) remember(cycles [][]int32, room int) {
	for _, cycle := range cycles {
		group := p.Group[p.Legs[cycle[0]].To]
		for _, leg := range cycle[1:] {
			if memory := p.memory[p.Legs[leg].To]; !memory.Has(group) {
				memory.Add(group)
				room--
			}
		}
		if room <= 0 {
			return
		}
	}
}

func (p *Program) isInTime(path []int32) bool {
	time := p.Open[p.Start]
	return !slices.ContainsFunc(path, func(i int32) bool {
		leg := p.Legs[i]
		time = max(time+leg.Time, p.Open[leg.To])
		return time > p.deadline(leg.To)
	})
}
