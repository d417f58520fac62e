package solver

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/internal/exact/search"
	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

// scatter returns n distinct points of a square lattice with so many points to a side.
func scatter(b *testing.B, seed uint64, n, side int) *graph.Problem {
	b.Helper()
	random, taken := rand.New(rand.NewPCG(seed, 6)), map[oracle.Point]bool{}
	var points []oracle.Point
	for step := 1e6 / side; len(points) < n; {
		if p := (oracle.Point{X: float64(step * random.IntN(side)), Y: float64(step * random.IntN(side))}); !taken[p] {
			taken[p], points = true, append(points, p)
		}
	}
	p, err := graph.NewProblem(b.Context(), n, oracle.Rounded(points), points)
	if err != nil {
		b.Fatal(err)
	}
	return p
}

// BenchmarkRules prints what each geometric rule does to nodes and time, as geometric means
// relative to no rule. The variants take turns on each instance, and the best of 3 runs counts.
func BenchmarkRules(b *testing.B) {
	variants := []struct {
		name     string
		geometry Geometry
		post     bool
		rule     pairs.Rule
	}{
		{name: "none"},
		{name: "through", geometry: Through},
		{name: "+ turns", geometry: Through | Turns},
		{name: "+ chains", geometry: Through | Turns | Chains},
		{name: "+ inner hulls", geometry: AllGeometry},
		{name: "nocrossing", post: true, rule: pairs.NoCrossing},
		{name: "twoopt", post: true, rule: pairs.TwoOpt},
		{name: "local", post: true, rule: pairs.Local},
		{name: "local and hull", geometry: AllGeometry, post: true, rule: pairs.Local},
	}
	for _, family := range []struct {
		name           string
		config         Config
		n, side, count int
	}{
		{"basic-20", Config{Bound: Basic, Brancher: search.MaxRegret}, 20, 1e6, 20},
		{"basic-20-lattice", Config{Bound: Basic, Brancher: search.MaxRegret}, 20, 8, 20},
		{"held-karp-100", Config{Bound: HeldKarp, Brancher: search.Strong}, 100, 1e6, 20},
		{"auto-200", Config{Bound: Auto, Brancher: search.Strong}, 200, 1e6, 10},
	} {
		b.Run(family.name, func(b *testing.B) {
			nodes, seconds := make([]float64, len(variants)), make([]float64, len(variants))
			for b.Loop() {
				clear(nodes)
				clear(seconds)
				for seed := range uint64(family.count) {
					p := scatter(b, seed, family.n, family.side)
					for i, v := range variants {
						c := family.config
						c.Geometry, c.Pairs.Rule, c.Threads, c.NodeLimit = v.geometry, v.rule, 1, math.MaxInt64
						if v.post {
							c.Desks = selection.Desks{pairs.Task: {Selector: selection.All{}}}
						}
						n, took := bestOfThree(b, p, c)
						nodes[i] += math.Log(float64(n)) / float64(family.count)
						seconds[i] += math.Log(took.Seconds()) / float64(family.count)
					}
				}
			}
			fmt.Printf("%s: %.0f nodes and %.1f ms with no rule\n", family.name, math.Exp(nodes[0]), 1000*math.Exp(seconds[0]))
			for i, v := range variants[1:] {
				fmt.Printf("  %-15s nodes %.3f  time %.2f\n", v.name, math.Exp(nodes[i+1]-nodes[0]), math.Exp(seconds[i+1]-seconds[0]))
			}
		})
	}
}

func bestOfThree(b *testing.B, p *graph.Problem, c Config) (nodes int64, took time.Duration) {
	b.Helper()
	took = math.MaxInt64
	for range 3 {
		start := time.Now()
		s := run(b, p, c)
		nodes, took = s.Nodes(), min(took, time.Since(start))
	}
	return nodes, took
}

// BenchmarkFirstTour reports how often the opening alone finds the optimum of 100 random points.
func BenchmarkFirstTour(b *testing.B) {
	const count = 200
	problems, optima := make([]*graph.Problem, count), make([]int64, count)
	c := Config{Bound: Auto, Brancher: search.Strong, Threads: 1, NodeLimit: math.MaxInt64}
	for i := range problems {
		problems[i] = scatter(b, uint64(i), 100, 1e6)
		optima[i] = run(b, problems[i], c).Cutoff()
	}
	c.Bound = HeldKarp
	var runs, optimal int
	var excess float64
	for ; b.Loop(); runs++ {
		s := New(constraint.Model{Problem: problems[runs%count]}, c, work.Free(), func() {})
		newOpening(s.model.Problem, s.Shared, c).run()
		if excess += float64(s.Cutoff())/float64(optima[runs%count]) - 1; s.Cutoff() == optima[runs%count] {
			optimal++
		}
	}
	b.ReportMetric(100*float64(optimal)/float64(runs), "%optimal")
	b.ReportMetric(100*excess/float64(runs), "%excess")
}
