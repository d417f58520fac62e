package certificate_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/certificate"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// none is the optimum of a job with no tour.
const none = math.MaxInt64

// job is a matrix with side constraints.
type job struct {
	ways     [][]float64
	directed bool // it claims a direction, whether or not the costs have one
	sides    certificate.Sides
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// drawJob gives costs with ties, and by turns directions, missing ways and every kind of side constraint.
func drawJob(random *rand.Rand, n int) job {
	j := job{directed: random.IntN(3) == 0}
	costs, gaps, oneWay := oracle.Matrix(random, n), pick(random, 0, 0, 0, 0.1, 0.4), j.directed && random.IntN(5) > 0
	back := oracle.Matrix(random, n)
	for a := range n {
		j.ways = append(j.ways, make([]float64, n))
		for b := range a {
			j.ways[a][b] = float64(costs[a][b])
			if random.Float64() < gaps {
				j.ways[a][b] = math.Inf(1)
			}
			if j.ways[b][a] = j.ways[a][b]; oneWay && random.IntN(4) > 0 {
				j.ways[b][a] = float64(back[a][b])
			}
		}
	}
	if n > 1 {
		j.sides = drawSides(random, n)
	}
	return j
}

func drawSides(random *rand.Rand, n int) (s certificate.Sides) {
	edge := func() tsp.Edge {
		order := random.Perm(n)
		return tsp.Edge{A: order[0], B: order[1]}
	}
	if e := edge(); random.IntN(2) == 0 {
		s.Path = &tsp.Edge{A: pick(random, e.A, e.A, certificate.FreeEnd), B: pick(random, e.B, e.B, certificate.FreeEnd)}
	}
	for range pick(random, 0, 0, 0, 1, 3) {
		s.Require = append(s.Require, edge())
	}
	for range pick(random, 0, 0, 0, 1, n) {
		s.Forbid = append(s.Forbid, edge())
	}
	return s
}

func (j job) instance(t testing.TB) *tsp.Instance {
	t.Helper()
	in, err := tsp.FromDistances("job", j.ways)
	if err == nil && j.directed && in.Symmetric() {
		var file bytes.Buffer
		_ = in.Write(&file)
		in, err = tsp.Read(strings.NewReader(strings.Replace(file.String(), ": TSP", ": ATSP", 1)), "job", tsp.ReadOptions{})
	}
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// optimum tries every order.
func optimum(in *tsp.Instance, s certificate.Sides) int64 {
	best := int64(none)
	for first := range in.Len() {
		if s.Path == nil && first > 0 || s.Path != nil && s.Path.A != certificate.FreeEnd && s.Path.A != first {
			continue
		}
		for order := range oracle.Orders(in.Len(), first) {
			best = min(best, costOf(in, s, order))
		}
	}
	return best
}

// costOf returns none for an order that breaks a side constraint.
func costOf(in *tsp.Instance, s certificate.Sides, order []int) (cost int64) {
	n, legs := len(order), len(order)
	if s.Path != nil {
		if legs--; s.Path.B != certificate.FreeEnd && s.Path.B != order[n-1] {
			return none
		}
	}
	used := func(e tsp.Edge) bool {
		a, b := slices.Index(order, e.A), slices.Index(order, e.B)
		return a < legs && (a+1)%n == b || in.Symmetric() && b < legs && (b+1)%n == a
	}
	if slices.ContainsFunc(s.Forbid, used) || slices.ContainsFunc(s.Require, func(e tsp.Edge) bool { return !used(e) }) {
		return none
	}
	for i, a := range order[:legs] {
		if !in.Passable(a, order[(i+1)%n]) {
			return none
		}
		cost += in.Cost(a, order[(i+1)%n])
	}
	return cost
}

// certify solves, and fails unless the certificate proves just what the result says.
func certify(t testing.TB, in *tsp.Instance, s certificate.Sides, o solve.Options) (solve.Result, string) {
	t.Helper()
	var file strings.Builder
	o.Certificate, o.Path, o.Require, o.Forbid = &file, s.Path, s.Require, s.Forbid
	r, err := solve.Solve(t.Context(), in, o)
	if err != nil {
		t.Fatal(err)
	}
	got, err := check(file.String(), in, s)
	want := certificate.Verdict{Tour: r.Tour, Cost: r.Cost, LowerBound: r.LowerBound, Optimal: r.Status == solve.Optimal, Infeasible: r.Status == solve.Infeasible}
	if err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
		t.Fatalf("%s of %d nodes under %+v: %v\n got %+v\nwant %+v", in.Name(), in.Len(), s, err, got, want)
	}
	return r, file.String()
}

func check(file string, in *tsp.Instance, s certificate.Sides) (certificate.Verdict, error) {
	return certificate.Check(strings.NewReader(file), "proof", in, s)
}

func uniform(t testing.TB, seed uint64, n int) *tsp.Instance {
	t.Helper()
	random, points := rand.New(rand.NewPCG(seed, 1)), make([]tsp.Point, n)
	for i := range points {
		points[i] = tsp.Point{X: float64(random.IntN(10_000)), Y: float64(random.IntN(10_000))}
	}
	in, err := tsp.New(fmt.Sprint("uniform", seed), tsp.Euc2D, points)
	if err != nil {
		t.Fatal(err)
	}
	return in
}
