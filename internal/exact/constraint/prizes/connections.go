package prizes

import (
	"cmp"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/graph/flow"
	"github.com/nocross-solver/nocross/internal/work"
)

// connections finds the cuts that tie each visited stop to the start (Fischetti, Salazar González and Toth, 1998).
// With x for edges and y for how far a stop is visited:
//
//	x(boundary of S) ≥ 2 y(v)   for v in S, and the start outside
//	x(uv) ≤ y(v)
type connections struct {
	*Prizes
	network flow.Network
	nearest [][]int32 // by stop: all others, the nearest first; filled when needed
	visited []float64 // by stop
}

const tiny = 1e-6

// Name implements [separate.Separator].
func (*connections) Name() string { return "connections" }

// Essential implements [separate.Essential].
func (*connections) Essential() {}

// Separate implements [separate.Separator].
func (c *connections) Separate(x *separate.Solution, _ int, meter *work.Meter) []cut.Cut {
	p := c.problem
	c.visited = c.visited[:0]
	var stops []int32
	for v := range int32(p.Stops()) {
		c.visited = append(c.visited, x.Visited(c.node(v)))
		if c.visited[v] > separate.Short && v != c.start {
			stops = append(stops, v)
		}
	}
	slices.SortStableFunc(stops, func(a, b int32) int { return cmp.Compare(c.visited[b], c.visited[a]) })
	cuts, twins := c.load(x)
	meter.Spend(120 * len(x.Edges))
	settled, sinks := make([]bool, p.Stops()), []flow.Terminal{{Node: c.start, Amount: 2}}
	for _, v := range stops {
		if settled[v] || meter.Stopped() {
			continue
		}
		enough := 2*c.visited[v] - separate.Short
		if c.network.Max([]flow.Terminal{{Node: v, Amount: 2}}, sinks, enough, meter) < enough {
			cuts = append(cuts, c.subtour(x, c.network.SourceSide(), v, meter))
		}
		// A set that holds v and a later stop is best judged by v, so v may stand with the start from here on.
		sinks = settle(v, twins, settled, sinks)
	}
	return cuts
}

func (c *connections) node(stop int32) int32 {
	arrival, _ := c.problem.NodesOf(stop)
	return arrival
}

// load makes the network of the stops, and returns the cuts of single edges. Two stops are twins if their edge
// is all that either is visited: then the lightest boundary around one is no lighter than that around both.
func (c *connections) load(x *separate.Solution) (cuts []cut.Cut, twins [][]int32) {
	p := c.problem
	c.network.Reset(p.Stops())
	twins = make([][]int32, p.Stops())
	for i, e := range x.Edges {
		e = x.Nodes(e)
		a, b := p.StopOf(e.A), p.StopOf(e.B)
		if a == b {
			continue
		}
		c.network.Add(a, b, x.X[i])
		c.network.Add(b, a, x.X[i])
		if c.visited[b] < c.visited[a] {
			a, b = b, a
		}
		switch {
		case p.Directed: // the degrees say as much of one leg, and two are a subtour
		case x.X[i] > c.visited[a]+separate.Short:
			cuts = append(cuts, (&cut.Linear{Least: -1}).Add(-1, e, cut.Loop(a)))
		}
		if x.X[i] > c.visited[b]-tiny && x.X[i] < c.visited[a]+tiny && a != c.start && b != c.start {
			twins[a], twins[b] = append(twins[a], b), append(twins[b], a)
		}
	}
	return cuts, twins
}

// settle adds a stop and its twins to the sinks.
func settle(v int32, twins [][]int32, settled []bool, sinks []flow.Terminal) []flow.Terminal {
	settled[v], sinks = true, append(sinks, flow.Terminal{Node: v, Amount: 2})
	for _, w := range twins[v] {
		if !settled[w] {
			sinks = settle(w, twins, settled, sinks)
		}
	}
	return sinks
}

// subtour builds the cut of a set. A stop that the solution skips may stand on either side, and goes with the nearest that it visits.
func (c *connections) subtour(x *separate.Solution, inside []bool, v int32, meter *work.Meter) cut.Cut {
	meter.Spend(200 + 25*x.N)
	set := x.SetOf(func(node int32) bool {
		stop := c.problem.StopOf(node)
		if c.visited[stop] < tiny && stop != c.start {
			near := c.neighbours(stop, meter)
			stop = near[slices.IndexFunc(near, func(w int32) bool { return c.visited[w] >= tiny })]
		}
		return inside[stop]
	})
	return (&cut.Linear{Boundary: set.Smaller(x.N), Least: 2}).Add(2, cut.Loop(c.node(v)))
}

func (c *connections) neighbours(stop int32, meter *work.Meter) []int32 {
	p := c.problem
	if c.nearest == nil {
		c.nearest = make([][]int32, p.Stops())
	}
	if c.nearest[stop] == nil {
		near := make([]int32, p.Stops())
		for w := range near {
			near[w] = int32(w)
		}
		_, from := p.NodesOf(stop)
		slices.SortStableFunc(near, func(a, b int32) int { return cmp.Compare(p.Cost(from, c.node(a)), p.Cost(from, c.node(b))) })
		c.nearest[stop] = near
		meter.Spend(100 * len(near))
	}
	return c.nearest[stop]
}
