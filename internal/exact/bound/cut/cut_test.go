package cut_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

func setOf(nodes []int) cut.Set {
	var runs []int32
	for _, a := range nodes {
		runs = append(runs, int32(a), int32(a+1))
	}
	return cut.SetOf(runs)
}

// someOrder lists the nodes at random, or else in turn from one of them, which makes long runs.
func someOrder(random *rand.Rand, n int) []int {
	order := random.Perm(n)
	if first := order[0]; random.IntN(2) == 0 {
		for i := range order {
			order[i] = (first + i) % n
		}
	}
	return order
}

// randomCut draws any cut that the definition allows. Its teeth overlap as they please.
func randomCut(random *rand.Rand, n int) *cut.Comb {
	c := &cut.Comb{}
	for range 1 + random.IntN(3) {
		c.Handles = append(c.Handles, setOf(someOrder(random, n)[:1+random.IntN(n-1)]))
	}
	for range 1 + 2*random.IntN(3) {
		nodes := someOrder(random, n)[:len(c.Handles)+1+random.IntN(n-len(c.Handles)-1)]
		sizes := random.Perm(len(nodes) - 1)[:len(c.Handles)]
		slices.Sort(sizes)
		tooth := cut.Tooth{Set: setOf(nodes)}
		for k, h := range random.Perm(len(c.Handles)) {
			tooth.Splits = append(tooth.Splits, cut.Split{Part: setOf(nodes[:sizes[k]+1]), Handle: h})
		}
		c.Teeth = append(c.Teeth, tooth)
	}
	return c
}

func TestEveryCutHoldsForAllTours(t *testing.T) {
	tight := 0
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 0))
		n := 5 + random.IntN(5)
		c := randomCut(random, n)
		least := oracle.Shortest(n, func(a, b int) int64 { return int64(c.Coefficient(int32(a), int32(b))) })
		if least < int64(c.RHS()) {
			t.Fatalf("seed %d: a tour reaches %d, and %v demands %d", seed, least, c, c.RHS())
		}
		if least == int64(c.RHS()) {
			tight++
		}
	}
	if tight < 100 {
		t.Errorf("only %d cuts were met exactly", tight)
	}
}

func TestANetAndTheSharesAgreeWithTheDefinition(t *testing.T) {
	var net cut.Net
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 1))
		n := 5 + random.IntN(70)
		var edges []graph.Ends
		for a := range int32(n) {
			edges = append(edges, graph.Ends{A: a, B: (a + 1 + random.Int32N(1+random.Int32N(int32(n-1)))) % int32(n)})
		}
		net.Load(n, edges, work.Free())
		c, got := randomCut(random, n), make([]int32, n)
		for _, term := range net.Terms(c) {
			got[term.Edge] += term.Coefficient
		}
		order := make([]int32, n)
		for a := range order {
			order[a] = int32(a)
		}
		potentials := cut.NewPotentials(cut.NewPlaces(order))
		c.Charge(potentials, 1)
		share := potentials.Sums()
		for i, e := range edges {
			if want := c.Coefficient(e.A, e.B); got[i] != want || want > min(int32(share[e.A]+share[e.B]), c.Reach()) {
				t.Fatalf("seed %d, edge %v: the net gives %d and the potentials %d, want %d", seed, e, got[i], share[e.A]+share[e.B], want)
			}
		}
	}
}

func TestASetAndItsComplementHaveOneSmallerSide(t *testing.T) {
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 2))
		n := 2 + random.IntN(10)
		order, k := random.Perm(n), 1+random.IntN(n-1)
		s, rest := setOf(order[:k]), setOf(order[k:])
		if !slices.Equal(s.Smaller(n), rest.Smaller(n)) || s.Smaller(n).Size() != min(k, n-k) {
			t.Fatalf("seed %d: %v and %v give %v and %v", seed, s, rest, s.Smaller(n), rest.Smaller(n))
		}
		for i, a := range order {
			if s.Has(int32(a)) != (i < k) {
				t.Fatalf("seed %d: %v is wrong about %d", seed, s, a)
			}
		}
	}
}
