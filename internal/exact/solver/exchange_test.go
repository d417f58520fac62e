package solver

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/rule/exchange"
	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/internal/exact/search"
	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/geom"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

var exchangeCases = flag.Int("exchange-cases", 600, "how many seeded cases TestNoExchangeTestLosesAnOptimum tries")

// awkward draws a problem full of ties, duplicates and points in line, or with costs that follow no
// geometry. Its side constraints always admit a tour. Its optimum is found without exchange tests.
func awkward(t *testing.T, seed uint64, random *rand.Rand) known {
	t.Helper()
	n := 6 + random.IntN(1+random.IntN(22))
	var points []geom.Point
	matrix := oracle.Matrix(random, n)
	cost := func(a, b int) int64 { return matrix[a][b] }
	if random.IntN(4) > 0 {
		points = oracle.Points(random, n)
		cost = oracle.Rounded(points)
	}
	p, err := graph.NewProblem(t.Context(), n, cost, points)
	if err != nil {
		t.Fatal(err)
	}
	marks := max(0, random.IntN(12)-5)
	for range marks { // those that the tour 0, 1, 2, … meets
		a, step := random.IntN(n), 1+random.IntN(2)*(1+random.IntN(n-3))
		if b := int32((a + step) % n); p.Mark(int32(a), b) == graph.Free {
			p.SetMark(int32(a), b, graph.Required+graph.Mark(min(step-1, 1)))
		}
	}
	plain := New(constraint.Model{Problem: p}, Config{Bound: Auto, Brancher: search.Strong, Threads: 1, NodeLimit: math.MaxInt64}, work.Free(), func() {})
	k := known{name: fmt.Sprint("seed ", seed), problem: p, work: 2_500_000} // among ties a few tests would take all the time
	plain.Run()
	if k.tour, k.cost = plain.Best(); n <= 9 && marks == 0 && k.cost != oracle.Shortest(n, cost) {
		t.Fatalf("%s: %d is not the optimum", k.name, k.cost)
	}
	return k
}

// The incumbent is held up to two edges above the optimum, so that the bound leaves the tests work to do.
func TestNoExchangeTestLosesAnOptimum(t *testing.T) {
	t.Parallel()
	var cases, removed, required int64
	for seed := range uint64(oracle.Draws(testing.Short(), *exchangeCases)) {
		random := rand.New(rand.NewPCG(seed, 13))
		k := awkward(t, seed, random)
		c := k.everyRule(Cuts, pairs.Local)
		tests := c.Desks[exchange.Task]
		c.NodeLimit, tests.Selector = 8, selection.All{}
		if seed%4 > 0 {
			c.Desks[pairs.Task] = nil // which would prune much of it first
		}
		report := k.watch(t, c, 2+random.Int64N(1+2*k.cost/int64(k.problem.N))).Exchanges
		cases += min(tests.Chosen.Load(), 1)
		removed, required = removed+report.Removed.Load(), required+report.Required.Load()
	}
	if t.Logf("%d cases ran tests, which removed %d edges and required %d", cases, removed, required); removed == 0 || required == 0 {
		t.Error("the tests did too little")
	}
}
