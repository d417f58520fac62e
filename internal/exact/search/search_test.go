package search

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/bound/cuts"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/rule/circuit"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

// byRegions branches on a random region at the first levels, whatever the relaxation says.
type byRegions struct {
	Brancher
	random *rand.Rand
}

func (b byRegions) Choose(e *engine.Engine) (engine.Decision, bool) {
	decided := 0
	for range e.Confinements {
		decided++
	}
	if decided == 3 {
		return b.Brancher.Choose(e)
	}
	region := &engine.Region{}
	for _, a := range b.random.Perm(e.N)[:2+decided] {
		region.Nodes = append(region.Nodes, int32(a))
	}
	return engine.Decision{Subject: engine.OnBoundary, Region: region, Take: b.random.IntN(2) == 0}, true
}

func (b byRegions) Fork() Brancher {
	return byRegions{b.Brancher.Fork(), rand.New(rand.NewPCG(b.random.Uint64(), 0))}
}

// uncut returns an engine whose relaxation gets no cuts and no tours, so that the search has it all to do.
func uncut(t *testing.T, points []oracle.Point) *engine.Engine {
	t.Helper()
	p, err := graph.NewProblem(t.Context(), len(points), oracle.Rounded(points), points)
	if err != nil {
		t.Fatal(err)
	}
	s, order := engine.NewStore(graph.New(p, graph.AllEdges(p)), engine.NewShared(p, work.Free(), func() {})), make([]int32, p.N)
	for a := range order {
		order[a] = int32(a)
	}
	return engine.New(s, circuit.New(s), cuts.NewBound(s, cuts.NewRelaxation(p, s.Shared, cuts.Start{Tour: order})))
}

func TestTheOptimumIsFoundWithAnyRoomForOpenNodes(t *testing.T) {
	for seed := range uint64(oracle.Draws(testing.Short(), 400)) {
		random := rand.New(rand.NewPCG(seed, 0))
		points := oracle.Points(random, 9+random.IntN(3))
		e, want := uncut(t, points), oracle.Shortest(len(points), oracle.Rounded(points))
		if !e.Propagate() {
			continue
		}
		limits := Limits{Threads: 1 + random.IntN(3), Nodes: math.MaxInt64, OpenBytes: []int{0, 5000, MaxOpenBytes}[seed%3]}
		New(e, func(e *engine.Engine) Brancher { return byRegions{Strong(e), random} }, limits).Run()
		if e.LowerBound() != want || e.Cutoff() != want {
			t.Fatalf("seed %d, %+v: bounds %d to %d, want %d", seed, limits, e.LowerBound(), e.Cutoff(), want)
		}
	}
}

// In clusters of three the relaxation closes a subtour in each, so the tree is large.
func triples() (points []oracle.Point) {
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 15 {
		points = append(points, oracle.Point{X: float64(100*(i/3%3) + random.IntN(30)), Y: float64(100*(i/9) + random.IntN(30))})
	}
	return points
}

func TestTheBoundRisesWhileTheSearchRunsAndOpenNodesKeepToTheirRoom(t *testing.T) {
	const room = 40_000
	var floors []int64
	for _, nodes := range []int64{1, 300, 1200} {
		e := uncut(t, triples())
		e.Propagate()
		New(e, Strong, Limits{Threads: 1, Nodes: nodes, OpenBytes: MaxOpenBytes}).Run()
		floors = append(floors, e.LowerBound())
	}
	optimum := oracle.Shortest(15, oracle.Rounded(triples()))
	if !slices.IsSorted(floors) || len(slices.Compact(slices.Clone(floors))) < 3 || floors[2] > optimum {
		t.Errorf("the bounds are %v, and the optimum %d", floors, optimum)
	}

	e, most := uncut(t, triples()), 0
	e.Propagate()
	s := New(e, Strong, Limits{Threads: 1, Nodes: 500, OpenBytes: room})
	e.Observe = func(engine.Propagator, engine.Outcome) { most = max(most, s.bytes) }
	if s.Run(); most < room || most > room+10_000 {
		t.Errorf("the open nodes took up to %d bytes, with room for %d", most, room)
	}
}
