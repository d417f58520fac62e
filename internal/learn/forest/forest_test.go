package forest

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/learn/predictor"
)

// table draws uniform columns, and a target from the first two.
func table(rows, width int, seed uint64, target func(x, y float32) float32) ([][]float32, []float32) {
	rng := rand.New(rand.NewPCG(seed, 0))
	columns, targets := make([][]float32, width), make([]float32, rows)
	for r := range rows {
		for f := range columns {
			columns[f] = append(columns[f], rng.Float32())
		}
		targets[r] = target(columns[0][r], columns[1][r])
	}
	return columns, targets
}

func chequer(x, y float32) float32 {
	if (x < 0.4) != (y < 0.7) {
		return 1
	}
	return 0
}

func product(x, y float32) float32 { return x * y }

func grow(t *testing.T, columns [][]float32, targets []float32, c Config) (*predictor.Forest, []float64) {
	t.Helper()
	f, importance, err := Grow(t.Context(), columns, targets, c)
	if err != nil {
		t.Fatal(err)
	}
	return f, importance
}

func score(t *testing.T, f *predictor.Forest, columns [][]float32) []float64 {
	t.Helper()
	scores, err := predictor.ScoreColumns(t.Context(), f.Score, columns)
	if err != nil {
		t.Fatal(err)
	}
	return scores
}

func TestLearnsKnownFunctions(t *testing.T) {
	for regression, target := range map[bool]func(x, y float32) float32{false: chequer, true: product} {
		columns, targets := table(6000, 5, 1, target)
		f, importance := grow(t, columns, targets, Config{Trees: 12, MinLeaf: 1, Regression: regression})
		columns, targets = table(1000, 5, 2, target)
		mistake := 0.0
		for i, s := range score(t, f, columns) {
			mistake += math.Abs(s-float64(targets[i])) / 1000
		}
		if mistake > 0.03 || importance[0]+importance[1] < 0.9 {
			t.Errorf("regression %v: mean error %v, importance %v", regression, mistake, importance)
		}
	}
}

// impurity is the textbook entropy or variance of weighted targets, times their weight.
func impurity(targets []float64, regression bool) (cost float64) {
	mean := 0.0
	for _, y := range targets {
		mean += y / float64(len(targets))
	}
	for _, y := range targets {
		if regression {
			cost += (y - mean) * (y - mean)
		} else {
			cost -= math.Log(y*mean + (1-y)*(1-mean))
		}
	}
	return cost
}

func TestRootSplitIsTheBestOfAll(t *testing.T) {
	for seed := range uint64(40) {
		regression, rng := seed%2 == 1, rand.New(rand.NewPCG(seed, 1))
		columns, targets := table(60, 3, seed, func(x, _ float32) float32 {
			if regression {
				return float32(rng.IntN(1+int(x*levels))) / levels
			}
			return chequer(x, rng.Float32())
		})
		c := Config{MaxDepth: 1, MinLeaf: 1, Tries: 3, Regression: regression, Seed: seed}
		g := newGrower(binColumns(columns), targets, newCriterion(regression, len(targets)), c)
		tree, _ := g.tree(0)
		cost := func(feature int, threshold float32) float64 {
			sides := map[bool][]float64{}
			for r, x := range columns[feature] {
				sides[x > threshold] = append(sides[x > threshold], slices.Repeat([]float64{float64(targets[r])}, int(g.draws[r]))...)
			}
			return impurity(sides[false], regression) + impurity(sides[true], regression)
		}
		got := cost(int(tree[0].Feature), tree[0].Value)
		for f, column := range columns {
			for _, x := range column {
				if cost(f, x) < got-1e-5 {
					t.Fatalf("seed %d: feature %d at %v costs %v, but %v was chosen at %v", seed, f, x, cost(f, x), tree[0], got)
				}
			}
		}
	}
}

func TestSameForestOnAnyNumberOfCores(t *testing.T) {
	columns, targets := table(3000, 6, 1, chequer)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one, oneImportance := grow(t, columns, targets, Config{Trees: 7, MinLeaf: 1, Seed: 5})
	runtime.GOMAXPROCS(3)
	three, threeImportance := grow(t, columns, targets, Config{Trees: 7, MinLeaf: 1, Seed: 5})
	if !reflect.DeepEqual(one, three) || !slices.Equal(oneImportance, threeImportance) {
		t.Error("the forests differ")
	}
}

func TestLimitsOnTrees(t *testing.T) {
	columns, targets := table(2000, 3, 1, product)
	shallow, _ := grow(t, columns, targets, Config{Trees: 1, MinLeaf: 1, MaxDepth: 3, Regression: true})
	coarse, _ := grow(t, columns, targets, Config{Trees: 1, MinLeaf: 500, Regression: true})
	if s, c := len(shallow.Trees[0]), len(coarse.Trees[0]); s != 15 || c < 3 || c > 7 {
		t.Errorf("%d nodes at depth 3, and %d with at most 4 leaves", s, c)
	}
}

func TestNarrowKeepsScores(t *testing.T) {
	columns, targets := table(500, 2, 1, chequer)
	constant := make([]float32, 500)
	wide := [][]float32{constant, columns[0], constant, columns[1]}
	f, _ := grow(t, wide, targets, Config{Trees: 3, MinLeaf: 1})
	want := score(t, f, wide)
	if kept := Narrow(f); !slices.Equal(kept, []int{1, 3}) || !slices.Equal(score(t, f, columns), want) {
		t.Errorf("kept %v, or the scores changed", kept)
	}
}

func TestBinsSeparateNeighbouringValues(t *testing.T) {
	column := []float32{1, math.Nextafter32(1, 2), math.Nextafter32(math.Nextafter32(1, 2), 2), math.MaxFloat32}
	if got := binColumns([][]float32{column}).byRow; !slices.Equal(got, []uint8{0, 1, 2, 3}) {
		t.Errorf("bins %v", got)
	}
	for _, rows := range []int{256, 257, 512, 513, 70000} {
		columns, _ := table(rows, 2, 1, product)
		if n := len(findEdges(columns[0])); n >= binCount || n < binCount/2 {
			t.Errorf("%d rows give %d edges", rows, n)
		}
	}
}

func TestStopsWithItsContext(t *testing.T) {
	columns, targets := table(100, 2, 1, chequer)
	ctx, cancel := context.WithCancel(t.Context())
	c := Config{Trees: 1000, MinLeaf: 1, Progress: func(int) { cancel() }}
	if _, _, err := Grow(ctx, columns, targets, c); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
