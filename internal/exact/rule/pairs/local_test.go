package pairs_test

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

const localNodes = 7

// passages is w→a→x and v→b→y, for a = 0 and b = 1.
type passages struct{ w, x, v, y int32 }

// The definition is tried on whole tours: each move is carried out, and the tour is priced again.
func TestLocalRuleMatchesItsDefinition(t *testing.T) {
	tours, removed := toursByPassages(), 0
	for seed := range uint64(3000) {
		s := randomStore(t, rand.New(rand.NewPCG(seed, 0)))
		if bits.OnesCount64(s.Must(0)) > 2 || bits.OnesCount64(s.Must(1)) > 2 {
			continue
		}
		var must, may [localNodes]bool // by y: it has a support; it has one if short cycles count
		for _, p := range livePassages(s) {
			if len(tours[p]) == 0 {
				may[p.y] = may[p.y] || p.v != p.w && p.x != p.y && (p.v == 0) == (p.x == 1) && (p.w == 1) == (p.y == 0)
				continue
			}
			at := slices.IndexFunc(tours[p], func(tour []int32) bool { _, ok := s.TourCost(tour); return ok })
			must[p.y] = must[p.y] || at >= 0 && !improvable(s.Problem, tours[p][at])
			may[p.y] = may[p.y] || must[p.y] || at < 0
		}
		before := successors(s, 1)
		pairs.Post(pairs.NewFinder(s, pairs.Local), []pairs.Pair{{A: 0, B: 1}}).Propagate(s, engine.NodeSet{1})
		after := successors(s, 1)
		removed += len(before) - len(after)
		for _, y := range before {
			if kept := slices.Contains(after, y); must[y] && !kept || !may[y] && kept {
				t.Fatalf("seed %d: 1→%d kept: %v", seed, y, kept)
			}
		}
	}
	if removed < 1000 {
		t.Errorf("only %d arcs were removed, which tests little", removed)
	}
}

// randomStore has small costs, so ties are common, a few side constraints, and thinned domains.
func randomStore(t *testing.T, rng *rand.Rand) *engine.Store {
	t.Helper()
	p, err := graph.NewProblem(t.Context(), localNodes, func(int, int) int64 { return rng.Int64N(12) }, nil)
	if err != nil {
		t.Fatal(err)
	}
	order := rng.Perm(localNodes)
	for i, mark := range []graph.Mark{graph.Required, graph.Forbidden} {
		if rng.IntN(3) == 0 {
			p.SetMark(int32(order[2*i]), int32(order[2*i+1]), mark)
		}
	}
	s := engine.NewStore(graph.New(p, graph.AllEdges(p)), engine.NewShared(p, work.Free(), func() {}))
	for a := range int32(2) {
		for range rng.IntN(3) {
			s.Require(s.FirstArc(a) + rng.Int32N(int32(len(s.Out(a)))))
		}
	}
	for a := range int32(2) {
		word, _ := s.Span(a)
		if bits.OnesCount64(s.Must(word)) > 1 { // as the circuit constraint would
			s.RemoveNext(word, ^s.Must(word))
			s.RemovePrev(word, ^s.Must(word))
			continue
		}
		s.RemoveNext(word, rng.Uint64()&rng.Uint64())
		s.RemovePrev(word, rng.Uint64())
	}
	return s
}

func successors(s *engine.Store, a int32) (heads []int32) {
	for k, arc := range s.Out(a) {
		if s.HasArc(s.FirstArc(a) + int32(k)) {
			heads = append(heads, arc.Head)
		}
	}
	return heads
}

func livePassages(s *engine.Store) (live []passages) {
	var ways [2][][2]int32
	for a := range int32(2) {
		for _, in := range s.Out(a) {
			for _, out := range successors(s, a) {
				missed := func(arc graph.Arc) bool { return s.IsMandatory(arc.Reverse) && arc.Head != in.Head && arc.Head != out }
				if s.HasArc(in.Reverse) && in.Head != out && !slices.ContainsFunc(s.Out(a), missed) {
					ways[a] = append(ways[a], [2]int32{in.Head, out})
				}
			}
		}
	}
	for _, a := range ways[0] {
		for _, b := range ways[1] {
			live = append(live, passages{a[0], a[1], b[0], b[1]})
		}
	}
	return live
}

// toursByPassages lists every tour, starting from node 0.
func toursByPassages() map[passages][][]int32 {
	tours := map[passages][][]int32{}
	var extend func(tour []int32)
	extend = func(tour []int32) {
		if len(tour) == localNodes {
			b := slices.Index(tour, 1)
			p := passages{tour[localNodes-1], tour[1], tour[b-1], tour[(b+1)%localNodes]}
			tours[p] = append(tours[p], tour)
		}
		for next := range int32(localNodes) {
			if !slices.Contains(tour, next) {
				extend(append(slices.Clip(tour), next))
			}
		}
	}
	extend([]int32{0})
	return tours
}

// improvable reports whether one of the nine moves gives an allowed tour that is cheaper.
func improvable(p *graph.Problem, tour []int32) bool {
	b := slices.Index(tour, 1)
	swapped := slices.Clone(tour)
	swapped[0], swapped[b] = 1, 0
	moved := [][]int32{swapped}
	for side := range 2 {
		for from := range 2 {
			reversed := slices.Clone(tour)
			slices.Reverse(reversed[from : b+side])
			moved = append(moved, reversed)
		}
		moved = append(moved,
			slices.Insert(slices.Clone(tour[1:]), b-1+side, 0),
			slices.Insert(slices.Delete(slices.Clone(tour), b, b+1), side, 1))
	}
	cost, _ := p.TourCost(tour)
	return slices.ContainsFunc(moved, func(other []int32) bool {
		c, ok := p.TourCost(other)
		return ok && c < cost
	})
}
