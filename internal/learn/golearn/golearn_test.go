package golearn

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/sjwhitworth/golearn/base"

	"github.com/nocross-solver/nocross/internal/learn/forest"
	"github.com/nocross-solver/nocross/internal/learn/predictor"
)

// corner has rows that are useful where the first two of four columns are both large. One column has ties.
func corner(seed uint64) (columns [][]float32, targets []float32, all []int) {
	random := rand.New(rand.NewPCG(seed, 0))
	columns, targets = make([][]float32, 4), make([]float32, 300)
	for i := range targets {
		for f, x := range []float32{random.Float32(), float32(random.IntN(4)), random.Float32(), 7} {
			columns[f] = append(columns[f], x)
		}
		if columns[0][i] > 0.4 && columns[1][i] > 1 {
			targets[i] = 1
		}
		all = append(all, i)
	}
	return columns, targets, all
}

func scores(t *testing.T, f *predictor.Forest, columns [][]float32) []float64 {
	t.Helper()
	scores, err := predictor.ScoreColumns(t.Context(), f.Score, columns)
	if err != nil {
		t.Fatal(err)
	}
	return scores
}

func TestAFlatTreePredictsAsGolearnDoes(t *testing.T) {
	columns, targets, all := corner(1)
	for seed := range uint64(5) {
		tree := growTree(t.Context(), columns, targets, forest.Config{Tries: 2}, rand.New(rand.NewPCG(seed, 0)))
		theirs, err := tree.Predict(Instances([]string{"0", "1", "2", "3"}, columns, targets, all))
		if err != nil {
			t.Fatal(err)
		}
		for i, score := range scores(t, &predictor.Forest{Width: 4, Trees: [][]predictor.Node{flatten(tree)}}, columns) {
			if class := base.GetClass(theirs, i); score != 0.5 && (score > 0.5) != (class == "1") {
				t.Fatalf("seed %d: row %d scores %v, and golearn says %s", seed, i, score, class)
			}
		}
	}
}

func TestASeedFixesAForestThatLearns(t *testing.T) {
	columns, targets, _ := corner(1)
	c := forest.Config{Trees: 8, MaxDepth: 3, Seed: 5}
	first, err := Grow(t.Context(), columns, targets, c)
	again, _ := Grow(t.Context(), columns, targets, c)
	if err != nil || !reflect.DeepEqual(first, again) {
		t.Fatalf("two forests of one seed differ, or failed: %v", err)
	}
	columns, targets, _ = corner(2)
	wrong := 0
	for i, score := range scores(t, first, columns) {
		if (score > 0.5) != (targets[i] == 1) {
			wrong++
		}
	}
	if wrong > 6 {
		t.Errorf("%d of %d fresh rows are misjudged", wrong, len(targets))
	}
}
