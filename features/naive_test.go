package features_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/features"
	"github.com/nocross-solver/nocross/internal/geom"
	"github.com/nocross-solver/nocross/tsp"
)

func naiveCrosses(p []tsp.Point, a, b int) (count float64) {
	for c := range p {
		for d := range c {
			if geom.Cross(p[a], p[b], p[c], p[d]) {
				count++
			}
		}
	}
	return count
}

func naiveNeighbourhood(p []tsp.Point, a, b int) (count float64) {
	for _, c := range p {
		if geom.InDiameterCircle(p[a], p[b], c) {
			count++
		}
	}
	return count
}

// onHull reports whether some line through v has no point to its right.
func onHull(p []tsp.Point, v tsp.Point) bool {
	alone := true
	for _, w := range p {
		if w == v {
			continue
		}
		alone = false
		if !slices.ContainsFunc(p, func(x tsp.Point) bool { return geom.Orient(v, w, x) < 0 }) {
			return true
		}
	}
	return alone
}

func naiveLevel(p []tsp.Point, v tsp.Point) float64 {
	if onHull(p, v) {
		return 1
	}
	inner := slices.DeleteFunc(slices.Clone(p), func(w tsp.Point) bool { return onHull(p, w) })
	return 1 + naiveLevel(inner, v)
}

// kruskal returns the tree's edges, and the mean over all pairs of the longest edge between
// them, in units of the input.
func kruskal(p []tsp.Point) (tree map[tsp.Edge]bool, bottleneck float64) {
	var edges []tsp.Edge
	part := make([]int, len(p))
	for a := range p {
		part[a] = a
		for b := a + 1; b < len(p); b++ {
			edges = append(edges, tsp.Edge{A: a, B: b})
		}
	}
	square := func(e tsp.Edge) float64 {
		dx, dy := p[e.A].X-p[e.B].X, p[e.A].Y-p[e.B].Y
		return float64(dx*dx) + float64(dy*dy)
	}
	slices.SortStableFunc(edges, func(e, f tsp.Edge) int { return cmp.Compare(square(e), square(f)) })
	tree = map[tsp.Edge]bool{}
	for _, e := range edges {
		from, to := part[e.A], part[e.B]
		if from == to {
			continue
		}
		tree[e] = true
		for _, f := range edges {
			if u, v := part[f.A], part[f.B]; u == from && v == to || u == to && v == from {
				bottleneck += math.Sqrt(square(e)) / float64(len(edges))
			}
		}
		for v := range part {
			if part[v] == from {
				part[v] = to
			}
		}
	}
	return tree, bottleneck
}

func pairs(n int) (all []tsp.Edge) {
	for i := range n * n {
		if i/n != i%n {
			all = append(all, tsp.Edge{A: i / n, B: i % n})
		}
	}
	return all
}

// degenerate draws points from a small grid, so that many coincide or line up.
func degenerate(seed uint64) []tsp.Point {
	rng := rand.New(rand.NewPCG(seed, 0))
	return gridPoints(rng, 3+rng.IntN(14), 1+rng.IntN(9), 1+rng.IntN(9))
}

func TestGeometryAgainstDefinitions(t *testing.T) {
	for seed := range uint64(400) {
		p := degenerate(seed)
		if seed%4 == 0 {
			// Tenths are not exact in binary, so these points miss their lines by a rounding error.
			for i := range p {
				p[i] = tsp.Point{X: p[i].X * 0.1, Y: p[i].Y*0.1 + 0.3}
			}
		}
		set := newSet(t, instance(t, p), "crosses", "neighbourhood", "crossings_a", "level_a")
		total, level := make([]float64, len(p)), make([]float64, len(p))
		for _, e := range pairs(len(p)) {
			total[e.A] += naiveCrosses(p, e.A, e.B)
		}
		for v := range p {
			level[v] = naiveLevel(p, p[v])
		}
		for _, e := range pairs(len(p)) {
			var got [4]float64
			set.Row(e.A, e.B, got[:])
			want := [4]float64{naiveCrosses(p, e.A, e.B), naiveNeighbourhood(p, e.A, e.B), total[e.A], level[e.A]}
			if got != want {
				t.Fatalf("seed %d, pair %v of %v: got %v, want %v", seed, e, p, got, want)
			}
		}
	}
}

func TestTreeAgainstKruskal(t *testing.T) {
	for seed := range uint64(400) {
		p := degenerate(seed)
		tree, bottleneck := kruskal(p)
		set := newSet(t, instance(t, p), "in_mst", "cluster_mean", "distance")
		for _, e := range pairs(len(p)) {
			var got [3]float64
			set.Row(e.A, e.B, got[:])
			inTree := tree[tsp.Edge{A: min(e.A, e.B), B: max(e.A, e.B)}]
			length := math.Hypot(p[e.A].X-p[e.B].X, p[e.A].Y-p[e.B].Y)
			if (got[0] == 1) != inTree || !near(got[1]*length, bottleneck*got[2]) {
				t.Fatalf("seed %d, pair %v: got %v, want in tree %v and bottleneck %v", seed, e, got, inTree, bottleneck)
			}
		}
	}
}

func TestEveryFeatureIsFinite(t *testing.T) {
	row := make([]float64, features.Count)
	for seed := range uint64(400) {
		newSet(t, instance(t, degenerate(seed))).Row(0, 1, row)
		for i, x := range row {
			if math.IsNaN(x) || math.IsInf(x, 0) {
				t.Fatalf("seed %d: %s = %v", seed, features.Names()[i], x)
			}
		}
	}
}
