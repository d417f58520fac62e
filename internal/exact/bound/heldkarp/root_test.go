package heldkarp

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/heuristic"
	"github.com/nocross-solver/nocross/internal/kdtree"
	"github.com/nocross-solver/nocross/internal/work"
)

// searchedRoot returns the root of a problem with no matrix and many ties, some way up its ascent.
func searchedRoot(seed uint64) *Root {
	random := rand.New(rand.NewPCG(seed, 0))
	s, side := &kdtree.Space{Sites: make([]kdtree.Site, 70+random.IntN(80)), Round: 0.5}, 2+random.IntN(60)
	for a := range s.Sites {
		s.Sites[a] = kdtree.Site{float64(random.IntN(side) + 500*random.IntN(2)), float64(random.IntN(side))}
	}
	hub := int(seed%3)*5 - 5
	ended, cancel := context.WithCancel(context.Background())
	cancel()
	p := graph.NewProblemIn(ended, s, func(a, b int) int64 {
		if a == hub || b == hub {
			return 0
		}
		return s.Floor(int32(a), int32(b))
	}, nil)
	p.SetHub(int32(max(-1, hub)))
	if seed%2 == 0 {
		p.SetMark(3, graph.Nearest(p, 1)[3][0], graph.Forbidden)
		p.Waive(1, 2)
		p.SetMark(1, 2, graph.Required)
	}
	p, _ = p.Penalised()
	near := graph.Nearest(p, 3)
	tour := heuristic.Greedy(p, near)
	cost, _ := p.TourCost(tour)
	r := NewRoot(p, near, tour, work.Free())
	r.Resume(int(seed%7)*5, cost)
	return r
}

func TestTheSearchedTreeIsAsLightAsPrims(t *testing.T) {
	weights := func(r *Root) (all []int64) {
		for i, a := range r.tree.order[1:] {
			if parent := r.tree.parent[a]; r.tree.up[a] != r.weight(a, parent) || !slices.Contains(r.tree.order[:i+1], parent) {
				t.Fatalf("node %d hangs wrongly from %d", a, parent)
			}
			all = append(all, r.tree.up[a])
		}
		return slices.Sorted(slices.Values(all))
	}
	for seed := range uint64(60) {
		r := searchedRoot(seed)
		searched := weights(r)
		if r.prim(); !r.tree.searched(r.problem) || !slices.Equal(searched, weights(r)) {
			t.Fatalf("seed %d: the trees differ", seed)
		}
	}
}

func TestListedNeighboursAreThoseThatRaiseTheBoundLeast(t *testing.T) {
	for seed := range uint64(12) {
		r := searchedRoot(seed)
		r.list(graph.AllEdges(r.problem))
		for a, list := range r.listedNeighbours(4) {
			rises := r.rises(int32(a))
			for i, b := range graph.Smallest(rises, int32(a), 4) {
				if rises[list[i]] != rises[b] {
					t.Fatalf("seed %d: partner %d of node %d raises the bound by %d, not %d", seed, i, a, rises[list[i]], rises[b])
				}
			}
		}
	}
}

func TestOnlyTheNarrowMoatsOfHugeClustersAreDamped(t *testing.T) {
	// A row that grows by one node at a time, each a little farther off, and then one remote node.
	const n = 3000
	edges := make([]edge, n-1)
	for i := range edges {
		edges[i] = edge{a: int32(i), b: int32(i + 1), cost: int64(1e6 + i)}
	}
	edges[n-2].cost = 1e9
	all := newClusters(n, edges, 0)
	if small, huge, remote := all[n+100].moat, all[2*n-100].moat, all[2*n-3].moat; small != 1 || huge > 1e-3 || remote < 0.99e9 {
		t.Errorf("the moats are %g, %g and %g", small, huge, remote)
	}
}
