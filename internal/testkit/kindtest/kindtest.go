// Package kindtest holds a kind of constraint against its naive definition, on problems so small that
// all their routes can be listed.
package kindtest

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/rule/circuit"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/property"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

// Draw imposes constraints on a model, and returns their definition. That is given a route of stops, in
// the direction of travel from its lowest.
type Draw func(m *constraint.Model, points []oracle.Point, random *rand.Rand) (holds func(route []int32) bool)

// Tally counts what the constraints did, so that a test can insist that they did something.
type Tally struct{ Rejected, Pruned, Cuts int }

// Check tries Admits on every route, the propagators on random dives, and the rows and separators on
// mixtures of routes.
func Check(t *testing.T, directed bool, draw Draw) (tally Tally) {
	t.Helper()
	for seed := range uint64(100) {
		c := trial{T: t, Tally: &tally, seed: seed, random: rand.New(rand.NewPCG(seed, 22))}
		c.list(c.setUp(directed, draw))
		c.dive()
		c.separate()
	}
	return tally
}

type trial struct {
	*testing.T
	*Tally
	constraint.Model
	seed             uint64
	random           *rand.Rand
	cycles, admitted [][]int32
}

func (c *trial) setUp(directed bool, draw Draw) func([]int32) bool {
	points, size := oracle.Points(c.random, 5+c.random.IntN(2)), 1
	if directed {
		size = 2
	}
	distance := oracle.Rounded(points)
	c.Problem, _ = graph.NewProblem(c.Context(), size*len(points), func(a, b int) int64 { return distance(a/size, b/size) }, nil)
	c.Directed = directed
	holds := draw(&c.Model, points, c.random)
	for stop := int32(0); directed && int(stop) < len(points); stop++ {
		if !c.Optional(graph.Arrival(stop)) {
			c.SetMark(graph.Arrival(stop), graph.Departure(stop), graph.Required)
		}
	}
	c.ForbidWhere(func(a, b int) bool { return directed && a%2 == b%2 })
	return holds
}

// list goes through the routes of three or more stops.
func (c *trial) list(holds func([]int32) bool) {
	var extend func(route, cycle []int32)
	extend = func(route, cycle []int32) {
		if len(route) >= 3 {
			_, admitted := c.TourCost(cycle)
			if admitted != holds(route) {
				c.Fatalf("seed %d: the route %v is admitted: %t", c.seed, route, admitted)
			}
			c.note(cycle, admitted)
		}
		for stop := range int32(c.Stops()) {
			if len(route) == 0 || stop > route[0] && !slices.Contains(route, stop) {
				arrival, departure := c.NodesOf(stop)
				extend(append(route, stop), slices.Compact(append(slices.Clip(cycle), arrival, departure)))
			}
		}
	}
	extend(nil, nil)
}

func (c *trial) note(cycle []int32, admitted bool) {
	if admitted {
		c.admitted = append(c.admitted, cycle)
	} else {
		c.Rejected++
	}
	for i, a := range cycle {
		if c.Mark(a, cycle[(i+1)%len(cycle)]) == graph.Forbidden {
			return
		}
	}
	if len(cycle) == c.Visits() {
		c.cycles = append(c.cycles, cycle)
	}
}

func uses(cycle []int32, e graph.Ends) bool {
	i, n := slices.Index(cycle, e.A), len(cycle)
	return i >= 0 && (cycle[(i+1)%n] == e.B || cycle[(i+n-1)%n] == e.B)
}

// dive decides random edges. Some cheapest admitted cycle that meets the decisions must stay within the domains.
func (c *trial) dive() {
	s := engine.NewStore(graph.New(c.Problem, graph.AllEdges(c.Problem)), engine.NewShared(c.Problem, work.Free(), func() {}))
	basics := circuit.New(s)
	e, alive := engine.New(s, append([]engine.Propagator{basics}, c.Propagators(s)...)...), len(s.Edges)
	e.Observe = func(p engine.Propagator, _ engine.Outcome) {
		before := alive
		alive = len(slices.DeleteFunc(slices.Clone(s.Edges), func(e graph.Edge) bool { return !s.IsAlive(e.Arc) }))
		if p != engine.Propagator(basics) {
			c.Pruned += before - alive
		}
	}
	if len(c.admitted) == 0 {
		return
	}
	// Rules of dominance may drop any other cycle.
	kept := c.admitted[c.random.IntN(len(c.admitted))]
	if c.Properties().Grants(dominance) {
		kept = slices.MinFunc(c.admitted, func(a, b []int32) int { return int(c.cost(a) - c.cost(b)) })
	}
	for _, i := range c.random.Perm(len(s.Edges)) {
		lost := func(e graph.Edge) bool {
			return uses(kept, e.Ends) && !s.IsAlive(e.Arc) || !uses(kept, e.Ends) && s.IsMandatory(e.Arc)
		}
		if !e.Propagate() || slices.ContainsFunc(s.Edges, lost) {
			c.Fatalf("seed %d: the cycle %v is lost", c.seed, kept)
		}
		engine.Decision{Arc: s.Edges[i].Arc, Take: uses(kept, s.Edges[i].Ends)}.Apply(s)
	}
}

const dominance = property.Dominance | property.Reversible

func (c *trial) cost(cycle []int32) int64 {
	cost, _ := c.TourCost(cycle)
	return cost
}

// mixture returns the mean of some cycles.
func (c *trial) mixture(places *cut.Places, cycles ...[]int32) *separate.Solution {
	x := &separate.Solution{N: c.N}
	x.Places = places
	for a := range int32(c.N) {
		for b := range a + 1 {
			var times float64
			for _, cycle := range cycles {
				if uses(cycle, graph.Ends{A: a, B: b}) || a == b && !slices.Contains(cycle, a) {
					times++
				}
			}
			if times > 0 {
				x.Edges, x.X = append(x.Edges, places.Placed(graph.Ends{A: a, B: b})), append(x.X, times/float64(len(cycles)))
			}
		}
	}
	x.Index(work.Free())
	return x
}

// separate checks that each cut is violated, that pricing would cover it, and that all admitted cycles keep it.
func (c *trial) separate() {
	order := make([]int32, c.N)
	for i, a := range c.random.Perm(c.N) {
		order[i] = int32(a)
	}
	places, cuts := cut.NewPlaces(order), c.Rows()
	for try := 0; try < 5 && len(c.cycles) > 0; try++ {
		x := c.mixture(places, c.cycles[c.random.IntN(len(c.cycles))], c.cycles[c.random.IntN(len(c.cycles))])
		for _, s := range c.Separators() {
			for _, found := range s.Separate(x, 10, work.Free()) {
				if x.Violation(found) <= 0 {
					c.Fatalf("seed %d: %s made a cut that is not violated", c.seed, s.Name())
				}
				cuts, c.Cuts = append(cuts, found), c.Cuts+1
			}
		}
	}
	for _, cycle := range c.admitted {
		x := c.mixture(places, cycle)
		for _, found := range cuts {
			potentials := cut.NewPotentials(places)
			found.Charge(potentials, 1)
			cover := potentials.Sums()
			uncovered := func(t cut.Term) bool {
				e := places.Nodes(x.Edges[t.Edge])
				return e.A != e.B && int64(t.Coefficient) > cover[e.A]+cover[e.B]
			}
			if x.Violation(found) > 0 || slices.ContainsFunc(x.Terms(found), uncovered) {
				c.Fatalf("seed %d: the cut %+v excludes the cycle %v, or does not cover its edges", c.seed, found, cycle)
			}
		}
	}
}
