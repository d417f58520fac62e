// Package forest grows random forests (Breiman, 2001).
//
// Its speed comes from binning each column to a byte once, so that a split is found by one
// pass of counting where a sort would otherwise be needed. Each tree has its own seed,
// so the forest is the same on any number of cores.
package forest

import (
	"context"
	"fmt"
	"math"
	"math/bits"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/nocross-solver/nocross/internal/learn/predictor"
)

// Config describes a forest. Trees and MinLeaf are at least 1.
type Config struct {
	Trees    int
	MaxDepth int // 0 for unpruned trees
	MinLeaf  int // the least number of sampled rows in a leaf
	Tries    int // the features tried at each split; 0 for log2(features) + 1
	// Regression splits by variance. Otherwise targets are 0 or 1 and splits go by entropy.
	Regression bool
	Seed       uint64
	// Progress, if set, is told how many trees are finished. Calls never overlap.
	Progress func(trees int)
}

// Grow fits a forest to targets between 0 and 1. It also returns each column's importance:
// its share of a tree's decrease in impurity, averaged over the trees.
func Grow(ctx context.Context, columns [][]float32, targets []float32, c Config) (*predictor.Forest, []float64, error) {
	if len(targets) > maxRows {
		return nil, nil, fmt.Errorf("%d rows are more than a forest takes (%d)", len(targets), maxRows)
	}
	if c.Tries == 0 {
		c.Tries = bits.Len(uint(len(columns)))
	}
	if c.MaxDepth == 0 {
		c.MaxDepth = math.MaxInt
	}
	data := binColumns(columns)
	impurity := newCriterion(c.Regression, len(targets))
	forest := &predictor.Forest{Width: len(columns), Trees: make([][]predictor.Node, c.Trees)}
	gains := make([][]float64, c.Trees)

	var group errgroup.Group
	queue := &treeQueue{total: c.Trees, progress: c.Progress}
	for range min(runtime.GOMAXPROCS(0), c.Trees) {
		group.Go(func() error {
			g := newGrower(data, targets, impurity, c)
			for t, ok := queue.take(); ok && ctx.Err() == nil; t, ok = queue.take() {
				forest.Trees[t], gains[t] = g.tree(t)
				queue.finish()
			}
			return ctx.Err()
		})
	}
	if err := group.Wait(); err != nil {
		return nil, nil, err
	}
	return forest, importance(gains), nil
}

// treeQueue hands out tree numbers to the workers.
type treeQueue struct {
	mu                     sync.Mutex
	total, taken, finished int
	progress               func(int)
}

func (q *treeQueue) take() (tree int, ok bool) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.taken++
	return q.taken - 1, q.taken <= q.total
}

func (q *treeQueue) finish() {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.finished++
	if q.progress != nil {
		q.progress(q.finished)
	}
}

func importance(gains [][]float64) []float64 {
	total := make([]float64, len(gains[0]))
	for _, tree := range gains {
		for f, share := range normalise(tree) {
			total[f] += share
		}
	}
	return normalise(total)
}

// normalise scales values to add up to 1, unless all are 0.
func normalise(values []float64) []float64 {
	sum := 0.0
	for _, v := range values {
		sum += v
	}
	if sum > 0 {
		for i := range values {
			values[i] /= sum
		}
	}
	return values
}

// Narrow renumbers the forest's features so that it takes only those that it reads, and
// returns their old numbers. A forest of bare leaves keeps feature 0.
func Narrow(f *predictor.Forest) (kept []int) {
	read := make([]bool, f.Width)
	for _, tree := range f.Trees {
		for _, node := range tree {
			read[node.Feature] = read[node.Feature] || node.Skip != 0
		}
	}
	number := make([]uint16, f.Width)
	for feature, ok := range read {
		if ok {
			number[feature] = uint16(len(kept))
			kept = append(kept, feature)
		}
	}
	if kept == nil {
		kept = []int{0}
	}
	for _, tree := range f.Trees {
		for i := range tree {
			tree[i].Feature = number[tree[i].Feature]
		}
	}
	f.Width = len(kept)
	return kept
}
