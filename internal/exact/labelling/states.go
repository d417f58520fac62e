package labelling

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/work"
)

// states is an acyclic graph that has a path for every tour that beats the cutoff, and for some walks that
// are no tours. Paths lead from the first state to the last, and each arc to a higher number.
type states struct {
	stop   []int32 // by state
	missed []int32 // by state: see [dues.count]; it holds for every path
	first  []int32 // by state, with one more: where its arcs begin
	arcs   []arc
	rest   []int64 // by state: the price of the cheapest way on to the end
}

type arc struct{ to, leg int32 }

// deadEnd is the rest of a state with no way on. No sum of prices comes near it.
const deadEnd = math.MaxInt64 / 2

func (g *states) out(s int32) []arc { return g.arcs[g.first[s]:g.first[s+1]] }

func (g *states) end() int32 { return int32(len(g.stop) - 1) }

// complete works out the rest of each state, given the prices of the legs.
func (g *states) complete(prices []int64, meter *work.Meter) {
	g.rest = slices.Grow(g.rest[:0], len(g.stop))[:len(g.stop)]
	rest := g.rest
	rest[g.end()] = 0
	for s := g.end() - 1; s >= 0; s-- {
		best := int64(deadEnd)
		for _, a := range g.out(s) {
			best = min(best, rest[a.to]+prices[a.leg])
		}
		if best > deadEnd/2 {
			best = deadEnd
		}
		rest[s] = best
	}
	meter.Spend(3*len(g.arcs)/2 + 8*len(g.stop))
}

// cheapest appends the legs of a cheapest path. There must be one.
func (g *states) cheapest(prices []int64, legs []int32) []int32 {
	for s := int32(0); s != g.end(); {
		out := g.out(s)
		next := out[slices.IndexFunc(out, func(a arc) bool { return g.rest[a.to]+prices[a.leg] == g.rest[s] })]
		legs, s = append(legs, next.leg), next.to
	}
	return legs
}

// within returns the part of the graph that lies on paths whose price is at most limit. The rests must be up to date.
// It uses up the graph.
func (g *states) within(limit int64, prices []int64, meter *work.Meter) *states {
	meter.Spend(5*len(g.arcs) + 20*len(g.stop))
	kept, number := &states{arcs: g.arcs[:0]}, make([]int32, len(g.stop))
	reached := slices.Repeat([]int64{deadEnd}, len(g.stop))
	reached[0] = 0
	for s := range g.end() + 1 {
		if reached[s] == deadEnd && s != g.end() {
			continue
		}
		number[s] = int32(len(kept.stop))
		kept.stop, kept.missed, kept.rest = append(kept.stop, g.stop[s]), append(kept.missed, g.missed[s]), append(kept.rest, g.rest[s])
		kept.first = append(kept.first, int32(len(kept.arcs)))
		for _, a := range g.out(s) {
			if price := reached[s] + prices[a.leg]; price+g.rest[a.to] <= limit {
				kept.arcs, reached[a.to] = append(kept.arcs, a), min(reached[a.to], price)
			}
		}
	}
	kept.first = append(kept.first, int32(len(kept.arcs)))
	for i := range kept.arcs {
		kept.arcs[i].to = number[kept.arcs[i].to]
	}
	return kept
}
