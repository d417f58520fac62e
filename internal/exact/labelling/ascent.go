package labelling

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/work"
)

// A leg's price is its cost in fixed point, less the potential of the group that it enters. A tour enters each
// mandatory group once, and an optional one, whose potential is not positive, at most once. So its price and
// the sum of all potentials are no more than its cost.

const (
	costBits     = 34 // of the dearest leg, in fixed point
	maxPotential = 1 << 37
)

// fixed rounds a cost down, so that sums of costs stay lower bounds.
func (p *Program) fixed(cost int64) int64 {
	if p.shift < 0 {
		return cost >> -p.shift
	}
	return min(max(cost, -deadEnd>>(p.shift+2)), deadEnd>>(p.shift+2)) << p.shift
}

// costOf returns the least cost of a tour that has the given price.
func (p *Program) costOf(price int64) int64 {
	if p.shift < 0 {
		return p.Offset + (price+p.total)<<-p.shift
	}
	return p.Offset - -(price+p.total)>>p.shift
}

// setPrices makes the potentials the present ones.
func (p *Program) setPrices(potentials []float64, meter *work.Meter) {
	p.total = 0
	for _, x := range potentials {
		p.total += int64(x)
	}
	for i, leg := range p.Legs {
		p.prices[i] = p.fixed(leg.Cost) - int64(potentials[p.Group[leg.To]])
	}
	p.limit = p.fixed(p.cutoff-1-p.Offset) - p.total
	meter.Spend(3 * len(p.Legs))
}

// ascend moves the potentials so that the cheapest path gets dearer, by subgradient steps with momentum that
// shrink from first to last. Each path errs in many places at once, so the steps seldom gain, but their mean does.
// It leaves the prices of that mean, and returns the last paths.
func (p *Program) ascend(iterations int, first, last float64, meter *work.Meter) (paths [][]int32) {
	const keptPaths = 30
	const turn, fresh = 0.4, 0.12 // the weights of the newest subgradient in the direction, and of the newest step in the mean
	g := p.graph
	trial, direction, lack := slices.Clone(p.potentials), make([]float64, p.stops()), make([]float64, p.stops())
	step, decay := first, math.Pow(last/first, 1/float64(iterations))
	for i := 0; i < iterations && !meter.Stopped(); i++ {
		p.setPrices(trial, meter)
		g.complete(p.prices, meter)
		if g.rest[0] > p.limit {
			copy(p.potentials, trial)
			break
		}
		paths = append(paths[max(0, len(paths)-keptPaths):], g.cheapest(p.prices, nil))
		p.subgradient(paths[len(paths)-1], lack)
		for k, x := range lack {
			direction[k] += float64(turn * (max(x, -2) - direction[k]))
		}
		p.move(trial, direction, step)
		step *= decay
		for k, x := range trial {
			p.potentials[k] += float64(fresh * (x - p.potentials[k]))
		}
	}
	p.setPrices(p.potentials, meter)
	return paths
}

// subgradient says by how many visits a path falls short of each group.
func (p *Program) subgradient(path []int32, lack []float64) {
	for _, g := range p.Group {
		lack[g] = 1
	}
	for _, leg := range path {
		lack[p.Group[p.Legs[leg].To]]--
	}
}

func (p *Program) move(trial, direction []float64, step float64) {
	for k, x := range trial {
		most := float64(maxPotential)
		if p.Optional.Has(int32(k)) {
			most = 0
		}
		trial[k] = min(max(x+float64(step*direction[k]), -maxPotential), most)
	}
}
