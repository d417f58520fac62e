package separate

import (
	"math/rand/v2"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

type edge struct {
	A, B int32
	X    float64
}

func each(by Separator, n int, edges []edge, most int, yield func(*cut.Comb)) {
	for _, c := range by.Separate(solutionOf(n, edges), most, work.Free()) {
		yield(c.(*cut.Comb))
	}
}

func solutionOf(n int, edges []edge) *Solution {
	s, order := &Solution{N: n, Effort: 1 << 30}, make([]int32, n)
	for a := range order {
		order[a] = int32(a)
	}
	for _, e := range edges {
		s.Edges, s.X = append(s.Edges, graph.Ends{A: e.A, B: e.B}), append(s.X, e.X)
	}
	s.Places = cut.NewPlaces(order)
	s.Index(work.Free())
	return s
}

// mixture returns a weighted mean of random sets of cycles that cover n nodes.
func mixture(random *rand.Rand, n int) []edge {
	var edges []edge
	parts, order := 1+random.IntN(4), random.Perm(n)
	for range parts {
		for range 1 + random.IntN(2) {
			i, j := random.IntN(n), random.IntN(n)
			order[i], order[j] = order[j], order[i]
		}
		for rest := order; len(rest) > 0; {
			size := 3 + random.IntN(n)
			if len(rest)-size < 3 {
				size = len(rest)
			}
			for i, a := range rest[:size] {
				edges = append(edges, edge{int32(a), int32(rest[(i+1)%size]), 1 / float64(parts)})
			}
			rest = rest[size:]
		}
	}
	return summed(n, edges)
}

// prism returns two odd cycles of half edges, joined by paths of whole ones, with the nodes
// shuffled. It violates no subtour cut, and a comb by 1.
func prism(random *rand.Rand, n, teeth int) (edges []edge) {
	name := random.Perm(n)
	add := func(a, b int, x float64) { edges = append(edges, edge{int32(name[a]), int32(name[b]), x}) }
	ends := random.Perm(teeth)
	for i := range teeth {
		add(i, (i+1)%teeth, 0.5)
		add(teeth+i, teeth+(i+1)%teeth, 0.5)
	}
	at := make([]int, teeth)
	for i := range at {
		at[i] = i
	}
	for a := 2 * teeth; a < n; a++ {
		i := random.IntN(teeth)
		add(at[i], a, 1)
		at[i] = a
	}
	for i, a := range at {
		add(a, teeth+ends[i], 1)
	}
	return edges
}

// split replaces a node of a prism by a triangle, whose corners share out its edges.
func split(edges []edge, node, n int32) []edge {
	corner := []int32{node, n, n + 1}
	var halves int
	for i := range edges {
		for _, end := range []*int32{&edges[i].A, &edges[i].B} {
			if *end == node && edges[i].X == 0.5 {
				halves++
				*end = corner[halves]
			}
		}
	}
	return append(edges, edge{node, n, 0.5}, edge{node, n + 1, 0.5}, edge{n, n + 1, 1})
}

func violation(c *cut.Comb, edges []edge) float64 {
	short := float64(c.RHS())
	for _, e := range edges {
		short -= float64(c.Coefficient(e.A, e.B)) * e.X
	}
	return short
}

func minimumCut(n int, edges []edge) float64 {
	least := 2.0
	for set := 1; set < 1<<(n-1); set++ {
		var x float64
		for _, e := range edges {
			x += e.X * float64((set>>e.A^set>>e.B)&1)
		}
		least = min(least, x)
	}
	return least
}

// checkAgainstAllTours finds the tour that a cut weighs least by dynamic programming.
func checkAgainstAllTours(t *testing.T, seed uint64, n int, c *cut.Comb) {
	t.Helper()
	least := oracle.Shortest(n, func(a, b int) int64 { return int64(c.Coefficient(int32(a), int32(b))) })
	if least < int64(c.RHS()) {
		t.Fatalf("seed %d: a tour reaches %d, and the cut %v demands %d", seed, least, c, c.RHS())
	}
}

func TestSubtoursAreFoundJustWhereOneIsViolated(t *testing.T) {
	var violated, satisfied int
	for seed := range uint64(3000) {
		random := rand.New(rand.NewPCG(seed, 0))
		n := 4 + random.IntN(9)
		edges, found := mixture(random, n), false
		each(&Subtours{}, n, edges, 0, func(c *cut.Comb) {
			if found = true; violation(c, edges) < minViolation {
				t.Fatalf("seed %d: a cut is not violated", seed)
			}
			if n <= 8 {
				checkAgainstAllTours(t, seed, n, c)
			}
		})
		if least := minimumCut(n, edges); found != (least < 2-minViolation) {
			t.Fatalf("seed %d: found a cut: %v, but the minimum is %v", seed, found, least)
		}
		violated, satisfied = violated+int(bit(found)), satisfied+int(bit(!found))
	}
	if violated < 500 || satisfied < 500 {
		t.Errorf("%d solutions were violated and %d were not", violated, satisfied)
	}
}

// noisyPrism returns a prism of three teeth, for odd seeds with a little of a mixture.
func noisyPrism(seed uint64) (n int, edges []edge) {
	random := rand.New(rand.NewPCG(seed, 1))
	n = 7 + random.IntN(6)
	edges = append(prism(random, n, 3), mixture(random, n)...)
	noise := 0.1 * float64(seed%2)
	for i := range edges {
		edges[i].X *= map[bool]float64{true: 1 - noise, false: noise}[i < n+3]
	}
	return n, summed(n, edges)
}

func TestCombsHoldForAllTours(t *testing.T) {
	combs := 0
	for seed := range uint64(240) {
		n, edges := noisyPrism(seed)
		each(&Combs{}, n, edges, 3, func(c *cut.Comb) {
			if violation(c, edges) < minViolation {
				t.Fatalf("seed %d: a cut is not violated", seed)
			}
			checkAgainstAllTours(t, seed, n, c)
			combs++
		})
	}
	if combs < 100 {
		t.Errorf("only %d combs were checked", combs)
	}
}

// summed joins parallel edges.
func summed(n int, edges []edge) (joined []edge) {
	x := make([]float64, n*n)
	for _, e := range edges {
		x[int(min(e.A, e.B))*n+int(max(e.A, e.B))] += e.X
	}
	for i, x := range x {
		if x > 0 {
			joined = append(joined, edge{int32(i / n), int32(i % n), x})
		}
	}
	return joined
}

func TestTheCombOfAPrismIsFound(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 2))
		teeth := 3 + 2*random.IntN(8)
		n := 2*teeth + random.IntN(100)
		edges := prism(random, n, teeth)
		for _, node := range []int32{edges[0].A, edges[1].A} {
			edges, n = split(edges, node, int32(n)), n+2
		}
		most := 0.0
		each(&Combs{}, n, edges, 10, func(c *cut.Comb) { most = max(most, violation(c, edges)) })
		if most < 1 {
			t.Fatalf("seed %d: the best cut is violated by %v, want at least 1", seed, most)
		}
	}
}
