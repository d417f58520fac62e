package exchange

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

// trial is a small problem at some search node, with every tour that its side constraints allow.
type trial struct {
	*engine.Store
	prices
	tours [][]int32
	least int64 // the optimum, which may lie outside the domains
}

func newTrial(t *testing.T, random *rand.Rand) *trial {
	n := 5 + random.IntN(4)
	cost := oracle.Rounded(oracle.Points(random, n))
	if random.IntN(3) == 0 {
		matrix := oracle.Matrix(random, n)
		cost = func(a, b int) int64 { return matrix[a][b] }
	}
	p, err := graph.NewProblem(t.Context(), n, cost, nil)
	if err != nil {
		t.Fatal(err)
	}
	for range max(0, random.IntN(8)-4) {
		if a, b := random.Int32N(int32(n)), random.Int32N(int32(n)); a != b && p.Mark(a, b) == graph.Free {
			p.SetMark(a, b, graph.Required+graph.Mark(random.IntN(2)))
		}
	}
	c := &trial{Store: engine.NewStore(graph.New(p, graph.AllEdges(p)), engine.NewShared(p, work.Free(), func() {})), least: p.Ceiling()}
	for order := range oracle.Orders(n, 0) {
		if order[1] > order[n-1] {
			continue
		}
		tour := make([]int32, n)
		for i, a := range order {
			tour[i] = int32(a)
		}
		if length, ok := p.TourCost(tour); ok {
			c.tours, c.least = append(c.tours, tour), min(c.least, length)
		}
	}
	c.byEdge = make([]int64, len(c.Edges))
	return c
}

func uses(tour []int32, e graph.Ends) bool {
	i := slices.Index(tour, e.A)
	return tour[(i+1)%len(tour)] == e.B || tour[(i+len(tour)-1)%len(tour)] == e.B
}

// wanted returns the optimal tours that lie within the domains and the slack.
func (c *trial) wanted() [][]int32 {
	return slices.DeleteFunc(slices.Clone(c.tours), func(tour []int32) bool {
		if length, _ := c.TourCost(tour); length > c.least {
			return true
		}
		var paid int64
		for i, e := range c.Edges {
			switch used := uses(tour, e.Ends); {
			case used && !c.IsAlive(e.Arc), !used && c.IsMandatory(e.Arc):
				return true
			case used:
				paid += max(c.byEdge[i], 0)
			default:
				paid += max(-c.byEdge[i], 0)
			}
		}
		return paid > c.slack
	})
}

// narrow decides and prices some edges at random, mostly the way that one optimal tour has them.
func (c *trial) narrow(random *rand.Rand, guide []int32) {
	priced := random.IntN(2) == 0
	for i, e := range c.Edges {
		switch used := uses(guide, e.Ends) != (random.IntN(20) == 0); {
		case !c.IsOpen(e.Arc):
		case !used && random.IntN(4) == 0:
			c.RemoveEdge(e.Arc)
		case used && random.IntN(6) == 0:
			c.Require(e.Arc)
		case priced:
			if c.byEdge[i] = random.Int64N(9) - 3; used {
				c.slack += max(c.byEdge[i], 0)
			} else {
				c.slack += max(-c.byEdge[i], 0)
			}
		}
	}
}

func TestNoVerdictLosesAnOptimalTour(t *testing.T) {
	proofs, paths := 0, 0
	for seed := range uint64(oracle.Draws(testing.Short(), 1500)) {
		random := rand.New(rand.NewPCG(seed, 0))
		c := newTrial(t, random)
		if len(c.tours) == 0 {
			continue
		}
		c.narrow(random, c.wanted()[0])
		wanted, p := c.wanted(), newProver(c.Store, &c.prices, make(refutedPaths, len(c.Arcs)))
		for i, e := range c.Edges {
			for _, require := range []bool{false, true} {
				effort := effort{witnesses: 1 + random.IntN(c.N), deep: random.IntN(2) * maxMove, work: 1 << 30}
				if !c.IsOpen(e.Arc) || p.prove(c.Store, test{int32(i), require}, effort) != proved {
					continue
				}
				proofs++
				if k := slices.IndexFunc(wanted, func(tour []int32) bool { return uses(tour, e.Ends) != require }); k >= 0 {
					t.Fatalf("seed %d: the edge %v, required %t, loses %v", seed, e.Ends, require, wanted[k])
				}
			}
		}
		paths += checkPaths(t, c, p.refuted, wanted)
	}
	if proofs == 0 || paths == 0 {
		t.Errorf("%d edges were decided and %d paths refuted", proofs, paths)
	}
}

// checkPaths returns the number of refuted paths, none of which may lie on a wanted tour.
func checkPaths(t *testing.T, c *trial, refuted refutedPaths, wanted [][]int32) (count int) {
	for node := range int32(c.N) {
		first := c.FirstArc(node)
		for i, x := range c.Out(node) {
			for j, y := range c.Out(node)[:i] {
				if !refuted.has([2]int32{first + int32(i), first + int32(j)}) {
					continue
				}
				count++
				for _, tour := range wanted {
					if uses(tour, c.Edges[x.Edge].Ends) && uses(tour, c.Edges[y.Edge].Ends) {
						t.Fatalf("the path %d-%d-%d is refuted, and lies on %v", x.Head, node, y.Head, tour)
					}
				}
			}
		}
	}
	return count
}

// threeOptimal reports whether no exchange of up to three edges shortens a tour.
func (c *trial) threeOptimal(tour []int32) bool {
	length, _ := c.TourCost(tour)
	return !slices.ContainsFunc(c.tours, func(other []int32) bool {
		if cost, _ := c.TourCost(other); cost >= length {
			return false
		}
		differ := 0
		for i, a := range other {
			if !uses(tour, graph.Ends{A: a, B: other[(i+1)%c.N]}) {
				differ++
			}
		}
		return differ <= 3
	})
}

// With every node a witness, the cases are the tours themselves.
func TestAnOpenCaseMeansATourThatNoSmallMoveShortens(t *testing.T) {
	for seed := range uint64(oracle.Draws(testing.Short(), 150)) {
		c := newTrial(t, rand.New(rand.NewPCG(seed, 1)))
		if len(c.tours) == 0 || c.N > 7 {
			continue
		}
		stable := slices.DeleteFunc(slices.Clone(c.tours), func(tour []int32) bool { return !c.threeOptimal(tour) })
		p := newProver(c.Store, &c.prices, make(refutedPaths, len(c.Arcs)))
		for i, e := range c.Edges {
			for _, require := range []bool{false, true} {
				if !c.IsOpen(e.Arc) {
					continue
				}
				want := !slices.ContainsFunc(stable, func(tour []int32) bool { return uses(tour, e.Ends) != require })
				if got := p.prove(c.Store, test{int32(i), require}, effort{witnesses: c.N, work: 1 << 30}); got == proved != want {
					t.Fatalf("seed %d: the edge %v, required %t, has the verdict %d", seed, e.Ends, require, got)
				}
			}
		}
	}
}
