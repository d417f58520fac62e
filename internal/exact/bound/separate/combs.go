package separate

import (
	"cmp"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/work"
)

// Combs finds blossoms, combs and other domino-parity cuts. It is a heuristic, for solutions that
// violate no subtour cut by much, and needs no planar embedding.
type Combs struct {
	graph   contraction
	shrunk  shrunk
	family  family
	decoder decoder

	uses    []int32 // by item: the cuts that hold it
	crosses []bool  // by edge
	inside  []bool  // by group
	handle  []int32
}

const (
	eliminations = 4
	disturbance  = 0.2 // the most that is added to a weight, in all eliminations but the first
	maxReuse     = 1.5 // how many earlier cuts may hold the items of a new one, on average
)

// Name implements [Separator].
func (*Combs) Name() string { return "combs" }

// Separate implements [Separator].
func (c *Combs) Separate(s *Solution, most int, meter *work.Meter) (cuts []cut.Cut) {
	f, d := &c.family, &c.decoder
	c.graph.load(s)
	c.graph.shrinkPaths()
	c.shrunk.load(&c.graph)
	meter.Spend(120 * s.N)
	if len(c.shrunk.incident) < 6 || !d.span(&c.shrunk) {
		return nil
	}
	f.steps, d.steps = 0, 0
	f.collect(&c.shrunk)
	meter.Spend(f.steps)
	d.list(f)
	for try := 0; try < eliminations && !meter.Stopped(); try++ {
		d.eliminate(disturbance * float64(min(try, 1)))
	}
	slices.SortFunc(d.found, func(p, q combination) int { return cmp.Compare(q.score, p.score) })
	c.uses = zeroed(c.uses, len(d.items))
	for _, found := range d.found {
		if items := d.chosen[found.from:found.to]; len(cuts) < most && c.novel(items) {
			cuts = append(cuts, c.assemble(items, s.N))
		}
	}
	meter.Spend(d.steps + 100*len(d.found) + len(cuts)*(3000+10*len(c.shrunk.edges)))
	return cuts
}

// novel reports whether a combination differs enough from those taken before, and if so takes it.
func (c *Combs) novel(items []int32) bool {
	var uses int32
	for _, i := range items {
		uses += c.uses[i]
	}
	if float64(uses) > maxReuse*float64(len(items)) {
		return false
	}
	for _, i := range items {
		c.uses[i]++
	}
	return true
}

// assemble makes a cut of a combination. The edges that its items hold an odd number of times are
// the boundary of the handle, so a walk down the spanning tree finds the handle's groups.
func (c *Combs) assemble(items []int32, n int) *cut.Comb {
	g, d, made := &c.shrunk, &c.decoder, &cut.Comb{}
	c.crosses, c.inside, c.handle = zeroed(c.crosses, len(g.edges)), zeroed(c.inside, len(g.incident)), c.handle[:0]
	for _, i := range items {
		it := d.items[i]
		for _, e := range d.edges[it.from:it.to] {
			c.crosses[e] = !c.crosses[e]
		}
		if it.domino >= 0 {
			made.Teeth = append(made.Teeth, c.family.tooth(c.family.dominoes[it.domino]))
		}
	}
	inside := 0
	for _, u := range d.visit[1:] {
		e := g.edges[d.tree[u]]
		c.inside[u] = c.inside[e.A^e.B^u] != c.crosses[d.tree[u]]
		inside += int(bit(c.inside[u]))
	}
	for u, in := range c.inside {
		if in == (2*inside < len(c.inside)) {
			c.handle = append(c.handle, int32(u))
		}
	}
	made.Handles = []cut.Set{g.nodes(c.handle).Smaller(n)}
	return made
}
