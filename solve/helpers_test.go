package solve_test

import (
	"encoding/csv"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

var selections = []solve.Selection{
	solve.SelectPredicted, solve.SelectAll, solve.SelectNone, solve.SelectRandom(0.5), solve.SelectNearest(0.3),
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func randomOptions(random *rand.Rand) solve.Options {
	return solve.Options{
		Rule:    pick(random, solve.RuleNoCrossing, solve.RuleTwoOpt, solve.RuleLocal),
		Bound:   pick(random, solve.BoundBasic, solve.BoundBasic, solve.BoundHeldKarp, solve.BoundCuts, solve.BoundAuto),
		Hull:    pick(random, solve.HullOn, solve.HullOff),
		Search:  pick(random, solve.SearchMaxRegret, solve.SearchLastConflict, solve.SearchStrong),
		Select:  pick(random, selections...),
		Threads: pick(random, 1, 1, 1, 3),
		Seed:    random.Uint64(),
	}
}

func fromPoints(t testing.TB, points []oracle.Point) *tsp.Instance {
	t.Helper()
	converted := make([]tsp.Point, len(points))
	for i, p := range points {
		converted[i] = p
	}
	in, err := tsp.New("random", tsp.Euc2D, converted)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// awkward draws an instance full of ties; one in five has no coordinates.
func awkward(t *testing.T, random *rand.Rand, n int) *tsp.Instance {
	t.Helper()
	if random.IntN(5) > 0 {
		return fromPoints(t, oracle.Points(random, n))
	}
	in, err := tsp.FromMatrix("random", oracle.Matrix(random, n))
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func uniform(t testing.TB, n int, seed uint64) *tsp.Instance {
	t.Helper()
	random, points := rand.New(rand.NewPCG(seed, 9)), make([]oracle.Point, n)
	for i := range points {
		points[i] = oracle.Point{X: float64(random.IntN(1e5)), Y: float64(random.IntN(1e5))}
	}
	return fromPoints(t, points)
}

func mustSolve(t testing.TB, in *tsp.Instance, o solve.Options) solve.Result {
	t.Helper()
	result, err := solve.Solve(t.Context(), in, o)
	if err != nil {
		t.Fatalf("%s, %+v: %v", in.Name(), o, err)
	}
	return result
}

func mustRead(t testing.TB, path string) *tsp.Instance {
	t.Helper()
	in, err := tsp.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// optima reads a folder's optima.csv, by instance name.
func optima(t testing.TB, folder string) map[string]int64 {
	t.Helper()
	file, err := os.Open(filepath.Join(folder, "optima.csv"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	known := map[string]int64{}
	for _, row := range rows[1:] {
		if known[row[0]], err = strconv.ParseInt(row[slices.Index(rows[0], "optimum")], 10, 64); err != nil {
			t.Fatal(err)
		}
	}
	return known
}

func isOptimal(r solve.Result, cost int64) bool {
	return r.Status == solve.Optimal && r.Stop == solve.Proved && r.Cost == cost && r.LowerBound == cost
}
