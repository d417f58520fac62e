package certificate_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/certificate"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// withBound takes out the tour, which would give a false bound away at once.
func withBound(file string, bound int64) string {
	lines := strings.Split(file, "\n")
	lines[1], lines[2] = "tour", fmt.Sprint("bound ", bound)
	return strings.Join(lines, "\n")
}

// alter changes a number, or drops, repeats or moves a line.
func alter(random *rand.Rand, file string) string {
	lines := strings.Split(file, "\n")
	i, j := 1+random.IntN(len(lines)-2), 1+random.IntN(len(lines)-2)
	switch words := strings.Fields(lines[i]); random.IntN(8) {
	case 0:
		lines = slices.Delete(lines, i, i+1)
	case 1:
		lines = slices.Insert(lines, i, lines[j])
	case 2:
		lines[i], lines[j] = lines[j], lines[i]
	default:
		k := random.IntN(len(words))
		x, _ := strconv.ParseInt(words[k], 10, 64)
		if k > 0 {
			words[k] = fmt.Sprint(pick(random, x+1, x-1, -x, 2*x, x/2, 0, 1<<60, -1<<60, math.MaxInt64))
		}
		lines[i] = strings.Join(words, " ")
	}
	return strings.Join(lines, "\n")
}

// altered returns a job with one cost lower, a way opened, or other side constraints.
func (j job) altered(random *rand.Rand) job {
	n := len(j.ways)
	a, b := random.IntN(n), random.IntN(n)
	switch random.IntN(6) {
	case 0:
		j.sides.Require = nil
	case 1:
		j.sides.Forbid = nil
	case 2:
		j.sides.Path = drawSides(random, n).Path
	default:
		j.ways = slices.Clone(j.ways)
		j.ways[a], j.ways[b] = slices.Clone(j.ways[a]), slices.Clone(j.ways[b])
		if j.ways[a][b] = pick(random, 0, max(0, j.ways[a][b]-1)); !j.directed {
			j.ways[b][a] = j.ways[a][b]
		}
	}
	return j
}

// wantTruth fails if the checker accepts anything false, and reports whether it accepted.
func wantTruth(t *testing.T, file string, in *tsp.Instance, s certificate.Sides, optimum int64) bool {
	t.Helper()
	v, err := check(file, in, s)
	if err == nil && (v.LowerBound > optimum || v.Infeasible && optimum != none || v.Optimal && v.Cost != optimum || v.Tour != nil && v.Cost != costOf(in, s, v.Tour)) {
		t.Fatalf("the optimum under %+v is %d, but %+v is accepted:\n%s", s, optimum, v, file)
	}
	return err == nil
}

func TestNoAlterationProvesAnythingFalse(t *testing.T) {
	accepted := map[bool]int{}
	for seed := range uint64(oracle.Draws(testing.Short(), 3000)) {
		random := rand.New(rand.NewPCG(seed, 1))
		j := drawJob(random, pick(random, 1, 2, 3, 4, 5, 5, 6, 6, 6, 7))
		in := j.instance(t)
		r, file := certify(t, in, j.sides, solve.Options{})
		best := optimum(in, j.sides)
		if r.Stop != solve.Proved || !wantTruth(t, file, in, j.sides, best) {
			t.Fatalf("seed %d: %+v", seed, r)
		}
		greedy := withBound(file, min(best, 1<<55)+1)
		for _, file := range []string{greedy, alter(random, greedy), alter(random, alter(random, greedy)), alter(random, file), alter(random, file)} {
			accepted[wantTruth(t, file, in, j.sides, best)]++
		}
		if in.Len() > 1 {
			j = j.altered(random)
			in = j.instance(t)
			best = optimum(in, j.sides)
			accepted[wantTruth(t, file, in, j.sides, best)]++
			accepted[wantTruth(t, withBound(file, min(best, 1<<55)+1), in, j.sides, best)]++
		}
	}
	if accepted[true] == 0 || accepted[false] == 0 {
		t.Errorf("the alterations were all alike: %v", accepted)
	}
}

// search returns a certificate that has every kind of step, which those of small jobs do not.
func search(t testing.TB) (in *tsp.Instance, file string, v certificate.Verdict) {
	t.Helper()
	in, err := tsp.ReadFile("testdata/search.tsp")
	if err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile("testdata/search-v1.cert")
	if v, err = check(string(data), in, certificate.Sides{}); err != nil {
		t.Fatal(err)
	}
	return in, string(data), v
}

func TestNoAlterationOfASearchProvesAnythingFalse(t *testing.T) {
	in, file, v := search(t)
	random, n := rand.New(rand.NewPCG(1, 1)), in.Len()
	for range oracle.Draws(testing.Short(), 120) {
		wantTruth(t, alter(random, withBound(file, v.Cost+1)), in, certificate.Sides{}, v.Cost)

		// Some other tour is made the best, by one unit, at one of its new edges.
		tour, i := slices.Clone(v.Tour), 1+random.IntN(n-4)
		slices.Reverse(tour[i : i+2+random.IntN(3)])
		costs := make([][]int64, n)
		for a := range n * n {
			costs[a/n] = append(costs[a/n], in.Cost(a/n, a%n))
		}
		a, b := tour[i-1], tour[i]
		costs[a][b] -= costOf(in, certificate.Sides{}, tour) - v.Cost + 1
		costs[b][a] = costs[a][b]
		if cheaper, err := tsp.FromMatrix("cheaper", costs); err == nil {
			wantTruth(t, withBound(file, v.Cost), cheaper, certificate.Sides{}, v.Cost-1)
		}
	}
}

func FuzzCheck(f *testing.F) {
	in, good := prism(f)
	f.Add(good, uint8(0))
	f.Add(claim(6, "5", "cut 0 1 2 0 1 3 4 0; duals 0 0 0 0 0 0 0; tight 0; edge 0 1; close; close; duals 1 1 1 1 1 1 1 0 -2; close"), uint8(0))
	all := []certificate.Sides{
		{}, {Path: &tsp.Edge{A: 0, B: 1}}, {Path: &tsp.Edge{A: 2, B: certificate.FreeEnd}}, {Require: []tsp.Edge{{A: 0, B: 3}}, Forbid: []tsp.Edge{{A: 2, B: 3}}},
	}
	var optima []int64
	for i, sides := range all {
		_, file := certify(f, in, sides, solve.Options{})
		optima = append(optima, optimum(in, sides))
		f.Add(withBound(file, optima[i]+1), uint8(i))
	}
	f.Fuzz(func(t *testing.T, file string, kind uint8) {
		i := int(kind) % len(all)
		wantTruth(t, file, in, all[i], optima[i])
	})
}
