package ruin

import "github.com/nocross-solver/nocross/internal/work"

// Evaluator is what a constraint tells the search. It speaks of stops, not of nodes, and any
// number of goroutines may use it.
type Evaluator interface {
	// Terms returns what holds of every route.
	Terms() Terms
	// NewSummary returns working memory for one route, or nil if the terms say it all.
	NewSummary(meter *work.Meter) Summary
}

// Terms shape the routes that the search tries. Each may be left out.
type Terms struct {
	// Starts holds the stop at which a route begins and ends. Any more are copies of it, and the last stops of
	// the problem: they cut its cycle into so many routes, some of which may be empty.
	Starts []int32
	// Choices holds disjoint lists of stops. A route has one stop of each list, and no other.
	Choices [][]int32
	// Skippable says, by list, that a route may also have none of it.
	Skippable []bool
	// Sizes says, by stop, how hard it is to fit into a route.
	Sizes []int64
	// Bars reports whether every whole tour with this leg has an excess. Such a leg may be forbidden,
	// but the search leaves its price to the summary, since a route that lacks some stops may need it.
	Bars func(from, to int32) bool
}

// Summary measures a route's excess: how far it is from keeping a constraint, in any unit, and 0 if it
// does. The search passes through routes with an excess, at a price that it adjusts.
//
// A route begins with its start, returns there after its last stop, and may lack any other stops.
// What is known of each of its heads and tails joins in constant time (Vidal, Crainic, Gendreau and Prins).
type Summary interface {
	// Load returns the excess of a route, which stays as it is for as long as Splice is asked about it.
	Load(route []int32) int64
	// Splice returns the excess of route[:head] + middle + route[tail:], where 1 ≤ head ≤ tail ≤ len(route).
	Splice(head int, middle []int32, tail int) int64
}

// Bounded is a summary that can rule out a whole route at once.
type Bounded interface {
	// AtLeast returns an excess that the route has wherever the stops are put into it.
	AtLeast(stops []int32) int64
}

// Terms implements [Evaluator], for a constraint whose terms say it all.
func (t Terms) Terms() Terms { return t }

// NewSummary implements [Evaluator].
func (Terms) NewSummary(*work.Meter) Summary { return nil }
