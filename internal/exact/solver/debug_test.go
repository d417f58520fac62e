package solver

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/rule/exchange"
	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/internal/exact/search"
	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

// known is a problem with an optimal tour.
type known struct {
	name    string
	problem *graph.Problem
	tour    []int32
	cost    int64
	work    int64 // the limit of each solve, or 0
}

// knownOptima reads instances of 30 to 400 nodes, and numbers their nodes at random.
func knownOptima(t *testing.T) (all []known) {
	t.Helper()
	data, err := os.ReadFile("testdata/optima.txt")
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(0, 7))
	for line := range strings.Lines(string(data)) {
		fields := strings.Fields(line)
		if fields[0] == "#" || testing.Short() && len(fields) > 101 {
			continue
		}
		k, points := known{name: fields[0]}, make([]oracle.Point, len(fields)-1)
		for i, a := range random.Perm(len(points)) {
			if _, err := fmt.Sscanf(fields[1+i], "%g,%g", &points[a].X, &points[a].Y); err != nil {
				t.Fatal(err)
			}
			k.tour = append(k.tour, int32(a))
		}
		k.problem, _ = graph.NewProblem(t.Context(), len(points), oracle.Rounded(points), points)
		k.cost, _ = k.problem.TourCost(k.tour)
		all = append(all, k)
	}
	return all
}

// everyRule returns settings with all that can remove a tour. A new rule is switched on here.
func (k known) everyRule(bound BoundKind, rule pairs.Rule) Config {
	c := Config{
		Bound: bound, Pairs: PairConfig{Rule: rule}, Geometry: AllGeometry,
		Desks:    selection.Desks{pairs.Task: {Selector: selection.All{}}, exchange.Task: {Selector: selection.Random{Share: 0.3}}},
		Effort:   exchange.MaxEffort,
		Brancher: search.Strong, Threads: 1, NodeLimit: math.MaxInt64,
	}
	// Of tours that tie, the hull rules keep only the simple polygons.
	plane, reversed := &engine.Store{Graph: &graph.Graph{Problem: k.problem}}, slices.Clone(k.tour)
	if slices.Reverse(reversed); k.problem.Points == nil || !isClockwisePolygon(plane, k.tour) && !isClockwisePolygon(plane, reversed) {
		c.Geometry = Through
	}
	return c
}

// watch solves from a tour in random order, and fails the test if the optimal one is lost.
func (k known) watch(t *testing.T, c Config, margin int64) *Solver {
	t.Helper()
	s := New(constraint.Model{Problem: k.problem}, c, work.NewLedger(k.work, false).Meter("test"), func() {})
	s.Debug = engine.NewDebugSolution(k.problem, k.tour)
	s.Debug.Margin = margin
	s.Offer(slices.Sorted(slices.Values(k.tour)))
	s.Run()
	if err := s.Debug.Err(); err != nil {
		t.Errorf("%s, %+v, margin %d: %v", k.name, c, margin, err)
	}
	return s
}

// The incumbent is held just above the optimum, where bounds prune hardest, and then half an
// edge above it, where the other rules have most left to prune.
func TestNoPartLosesAKnownOptimum(t *testing.T) {
	t.Parallel()
	searched := 0
	for i, k := range knownOptima(t) {
		for j, margin := range []int64{1, 2 + k.cost/int64(2*k.problem.N)} {
			if k.problem.N > 100 && j != i%2 {
				continue // one of the two is slow enough
			}
			configs := []Config{k.everyRule(Cuts+BoundKind(j), pairs.Local)}
			if k.problem.N <= 100 {
				configs = append(configs, k.everyRule(HeldKarp, pairs.Rule((i+j)%3)))
			}
			for _, c := range configs {
				if c.NodeLimit = int64(min(40, 3000/k.problem.N)); k.watch(t, c, margin).Nodes() > 1 {
					searched++
				}
			}
		}
	}
	if searched < 20 {
		t.Errorf("only %d solves got beyond the root node", searched)
	}
}

// With no margin the search is the real one, side branches and their cuts included.
func TestNoWholeSearchLosesAKnownOptimum(t *testing.T) {
	t.Parallel()
	for i, k := range knownOptima(t) {
		if k.problem.N > 150 {
			continue
		}
		c := k.everyRule(Auto, pairs.Local)
		c.Threads = 1 + i%2
		if s := k.watch(t, c, 0); !s.Proved() || s.Cutoff() != k.cost {
			t.Errorf("%s: bounds %d to %d, want %d", k.name, s.LowerBound(), s.Cutoff(), k.cost)
		}
		if k.problem.N <= 30 {
			k.watch(t, k.everyRule(Basic, pairs.NoCrossing), 1)
		}
	}
}

// The pair rules trust the costs, so a rule that sees one edge at no cost is a broken one.
func TestADebugSolutionNamesARuleThatIsBrokenOnPurpose(t *testing.T) {
	t.Parallel()
	k := knownOptima(t)[0]
	for name, rule := range map[string]pairs.Rule{"twoopt": pairs.TwoOpt, "local": pairs.Local} {
		shared := engine.NewShared(k.problem, work.Free(), func() {})
		shared.Debug = engine.NewDebugSolution(k.problem, k.tour)
		misled, _ := graph.NewProblem(t.Context(), k.problem.N, oracle.Rounded(k.problem.Points), nil)
		misled.Waive(k.tour[0], k.tour[10])
		misled.Waive(k.tour[1], k.tour[11])
		s := engine.NewStore(graph.New(misled, graph.AllEdges(misled)), shared)
		for j, arc := range s.Out(k.tour[0]) {
			if arc.Head != k.tour[1] {
				s.RemoveArc(s.FirstArc(k.tour[0]) + int32(j))
			}
		}
		posted, _ := postAll(rule)(s)
		engine.New(s, posted...).Propagate()
		if err := shared.Debug.Err(); err == nil || !strings.HasPrefix(err.Error(), name+" lost") {
			t.Errorf("got %v, want %s blamed", err, name)
		}
	}
}
