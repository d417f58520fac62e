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

	// The present round.
	places  *cut.Places
	meter   *work.Meter
	visited []float64 // by stop
	// Two stops are twins if their edge is all that either is visited. The lightest boundary around one
	// is then no lighter than that around both.
	twins   [][]int32
	settled []bool
	sinks   []flow.Terminal
}

const tiny = 1e-6

// Name implements [separate.Separator].
func (*connections) Name() string { return "connections" }

// Essential implements [separate.Essential].
func (*connections) Essential() {}

// Separate implements [separate.Separator].
func (c *connections) Separate(x *separate.Solution, _ int, meter *work.Meter) []cut.Cut {
	return separate.Routine(c, x, meter)
}

// Attempts implements [separate.Attempter]: one for each stop, the most visited first.
func (c *connections) Attempts(dst []separate.Attempt, _ bool) []separate.Attempt {
	first := len(dst)
	for v, y := range c.visited {
		if y > separate.Short && int32(v) != c.start {
			dst = append(dst, separate.Attempt{Kind: separate.TwoSets, A: c.start, B: int32(v), Via: -1})
		}
	}
	slices.SortStableFunc(dst[first:], func(a, b separate.Attempt) int { return cmp.Compare(c.visited[b.B], c.visited[a.B]) })
	return dst
}

// Hints implements [separate.Attempter].
func (c *connections) Hints(a separate.Attempt) [3]float32 {
	return [3]float32{1, float32(c.visited[a.B]), float32(len(c.twins[a.B]))}
}

// Try implements [separate.Attempter].
func (c *connections) Try(a separate.Attempt) (cuts []cut.Cut, slack float64) {
	v := a.B
	if c.settled[v] {
		return nil, 0
	}
	enough := 2*c.visited[v] - separate.Short
	if weight := c.network.Max([]flow.Terminal{{Node: v, Amount: 2}}, c.sinks, enough, c.meter); weight < enough {
		cuts, slack = []cut.Cut{c.subtour(c.network.SourceSide(), v)}, weight-2*c.visited[v]
	}
	c.settle(v)
	return cuts, slack
}

func (c *connections) node(stop int32) int32 {
	arrival, _ := c.problem.NodesOf(stop)
	return arrival
}

// Load implements [separate.Attempter]. It makes the network of the stops, and returns the cuts of single edges.
func (c *connections) Load(x *separate.Solution, meter *work.Meter) (cuts []cut.Cut) {
	p := c.problem
	c.places, c.meter, c.visited = x.Places, meter, c.visited[:0]
	for v := range int32(p.Stops()) {
		c.visited = append(c.visited, x.Visited(c.node(v)))
	}
	c.twins, c.settled, c.sinks = make([][]int32, p.Stops()), make([]bool, p.Stops()), []flow.Terminal{{Node: c.start, Amount: 2}}
	c.network.Reset(p.Stops())
	meter.Spend(120 * len(x.Edges))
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
		// Of a directed leg, the degrees say as much.
		if x.X[i] > c.visited[a]+separate.Short && !p.Directed {
			cuts = append(cuts, (&cut.Linear{Least: -1}).Add(-1, e, cut.Loop(a)))
		}
		if x.X[i] > c.visited[b]-tiny && x.X[i] < c.visited[a]+tiny && a != c.start && b != c.start {
			c.twins[a], c.twins[b] = append(c.twins[a], b), append(c.twins[b], a)
		}
	}
	return cuts
}

// settle lets a stop and its twins stand with the start from here on. A set that holds both it and a stop that is
// visited less is best judged by it.
func (c *connections) settle(v int32) {
	c.settled[v], c.sinks = true, append(c.sinks, flow.Terminal{Node: v, Amount: 2})
	for _, w := range c.twins[v] {
		if !c.settled[w] {
			c.settle(w)
		}
	}
}

// subtour builds the cut of a set. A stop that the solution skips may stand on either side, and goes with the nearest that it visits.
func (c *connections) subtour(inside []bool, v int32) cut.Cut {
	c.meter.Spend(200 + 25*c.problem.N)
	set := c.places.SetOf(func(node int32) bool {
		stop := c.problem.StopOf(node)
		if c.visited[stop] < tiny && stop != c.start {
			near := c.neighbours(stop)
			stop = near[slices.IndexFunc(near, func(w int32) bool { return c.visited[w] >= tiny })]
		}
		return inside[stop]
	})
	return (&cut.Linear{Boundary: set.Smaller(c.problem.N), Least: 2}).Add(2, cut.Loop(c.node(v)))
}

func (c *connections) neighbours(stop int32) []int32 {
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
		c.meter.Spend(100 * len(near))
	}
	return c.nearest[stop]
}
