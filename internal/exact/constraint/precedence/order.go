// Package precedence is the constraint that some stops come before others: sequential ordering.
package precedence

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/property"
)

// Order says which stops must come before which, counted from a start.
type Order struct {
	constraint.Lazy
	problem *graph.Problem

	Start int32
	// Pairs holds the orders, A before B, that follow from no others. None names the start.
	Pairs []graph.Ends
	// Before and After hold, by stop, all that must come before and after it, directly or not.
	Before, After []graph.Bits
}

// New takes a directed problem, and pairs of stops other than the start, which must form no cycle. None
// of these stops may be optional. It forbids the legs that the order rules out.
func New(p *graph.Problem, start int32, pairs []graph.Ends) *Order {
	o := Implied(p, start, pairs)
	p.Pin(start)
	for _, e := range pairs {
		p.Pin(e.A)
		p.Pin(e.B)
	}
	p.ForbidWhere(func(a, b int) bool {
		return p.Pinned(int32(a/2)) && p.Pinned(int32(b/2)) && a/2 != b/2 &&
			!o.MayFollow(graph.Leg(graph.Ends{A: int32(a), B: int32(b)}))
	})
	return o
}

// Implied is for an order that follows from another constraint, and leaves the problem as it is.
func Implied(p *graph.Problem, start int32, pairs []graph.Ends) *Order {
	o := &Order{problem: p, Start: start}
	o.Before, o.After = closure(p.Stops(), pairs)
	for a := range int32(p.Stops()) {
		for b := range o.After[a].All {
			if !o.After[a].Meets(o.Before[b]) {
				o.Pairs = append(o.Pairs, graph.Ends{A: a, B: b})
			}
		}
	}
	return o
}

// closure returns, by stop, all that the pairs put before and after it, directly or not.
func closure(n int, pairs []graph.Ends) (before, after []graph.Bits) {
	before, after = graph.NewBits(n, n), graph.NewBits(n, n)
	for _, e := range pairs {
		after[e.A].Add(e.B)
	}
	for via := range int32(n) {
		for _, later := range after {
			if later.Has(via) {
				later.Include(after[via])
			}
		}
	}
	for a := range int32(n) {
		for b := range after[a].All {
			before[b].Add(a)
		}
	}
	return before, after
}

// Free reports whether a stop may stand anywhere in a tour.
func (o *Order) Free(a int32) bool { return a != o.Start && o.Before[a].Empty() && o.After[a].Empty() }

// MayFollow reports whether the orders let a tour go straight from a to b.
func (o *Order) MayFollow(a, b int32) bool {
	switch o.Start {
	case a:
		return o.Before[b].Empty()
	case b:
		return o.After[a].Empty()
	}
	return !o.Before[a].Has(b) && !o.After[a].Meets(o.Before[b])
}

// Keeps implements [graph.Constraint].
func (*Order) Keeps() (property.Set, string) {
	return property.Stops | property.EveryNode | property.Movable | property.Dominance, "a reversal can break an order"
}

// Admits implements [graph.Constraint].
func (o *Order) Admits(cycle []int32) bool {
	place := make([]int, len(o.After))
	for i, a := range o.problem.Route(cycle, o.Start) {
		place[a] = i
	}
	return !slices.ContainsFunc(o.Pairs, func(e graph.Ends) bool { return place[e.A] > place[e.B] })
}

// Propagators implements [constraint.Constraint].
func (o *Order) Propagators(*engine.Store) []engine.Propagator {
	return []engine.Propagator{newChains(o)}
}

// Separators implements [constraint.Constraint].
func (o *Order) Separators() []separate.Separator { return []separate.Separator{newSeparator(o)} }
