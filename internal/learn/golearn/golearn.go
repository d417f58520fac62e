// Package golearn grows random forests of golearn's ID3 trees, and hands them over as plain arrays.
// Its own forest needs cgo and follows no seed, so the bagging and the draws of features are done here.
package golearn

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"sync"

	"github.com/sjwhitworth/golearn/base"
	"github.com/sjwhitworth/golearn/trees"
	"golang.org/x/sync/errgroup"

	"github.com/nocross-solver/nocross/internal/learn/forest"
	"github.com/nocross-solver/nocross/internal/learn/predictor"
)

// MaxSample is the most rows that one tree sees. golearn reads a row through one view for each split above it.
const MaxSample = 4000

// Instances returns some rows of a table. The last attribute is the class "useful", which is "0" or "1".
func Instances(names []string, columns [][]float32, targets []float32, rows []int) *base.DenseInstances {
	grid, class := base.NewDenseInstances(), base.NewCategoricalAttribute()
	specs := make([]base.AttributeSpec, len(names))
	for f, name := range names {
		specs[f] = grid.AddAttribute(base.NewFloatAttribute(name))
	}
	class.SetName("useful")
	no, yes := class.GetSysValFromString("0"), class.GetSysValFromString("1")
	classSpec := grid.AddAttribute(class)
	_ = grid.AddClassAttribute(class) // it fails for an attribute that was not added
	_ = grid.Extend(len(rows))        // and this never
	for i, row := range rows {
		for f, spec := range specs {
			grid.Set(spec, i, base.PackFloatToBytes(float64(columns[f][row])))
		}
		if targets[row] >= 0.5 {
			grid.Set(classSpec, i, yes)
		} else {
			grid.Set(classSpec, i, no)
		}
	}
	return grid
}

// Grow fits a forest to targets of 0 and 1. Of the configuration, MinLeaf and Regression do not apply.
func Grow(ctx context.Context, columns [][]float32, targets []float32, c forest.Config) (*predictor.Forest, error) {
	grown := &predictor.Forest{Width: len(columns), Trees: make([][]predictor.Node, c.Trees)}
	var group errgroup.Group
	var mu sync.Mutex
	finished := 0
	group.SetLimit(runtime.GOMAXPROCS(0))
	for t := 0; t < c.Trees && ctx.Err() == nil; t++ {
		group.Go(func() error {
			grown.Trees[t] = flatten(growTree(ctx, columns, targets, c, rand.New(rand.NewPCG(c.Seed, uint64(t)))))
			mu.Lock()
			defer mu.Unlock()
			finished++
			if c.Progress != nil {
				c.Progress(finished)
			}
			return nil
		})
	}
	_ = group.Wait() // no tree fails
	return grown, ctx.Err()
}

func growTree(ctx context.Context, columns [][]float32, targets []float32, c forest.Config, random *rand.Rand) *trees.DecisionTreeNode {
	rows := make([]int, min(len(targets), MaxSample))
	for i := range rows {
		rows[i] = random.IntN(len(targets))
	}
	// An attribute is named by its column's number. ID3 never splits on the last that is left, so there is a spare.
	names := make([]string, len(columns), len(columns)+1)
	for f := range names {
		names[f] = strconv.Itoa(f)
	}
	sample := Instances(append(names, "spare"), append(slices.Clip(columns), columns[0]), targets, rows)
	if c.Tries == 0 {
		c.Tries = bits.Len(uint(len(columns)))
	}
	return trees.InferID3Tree(sample, &randomRule{ctx, c, len(columns), random.Uint64()})
}

// randomRule lets golearn choose each split among a few features.
type randomRule struct {
	ctx context.Context
	forest.Config
	features int
	seed     uint64
}

// GenerateSplitRule returns nil for a leaf.
func (r *randomRule) GenerateSplitRule(node base.FixedDataGrid) *trees.DecisionTreeRule {
	left := slices.DeleteFunc(base.NonClassAttributes(node), func(a base.Attribute) bool { return column(a) < 0 })
	// ID3 uses a feature up when it splits on it.
	if depth := r.features - len(left); r.MaxDepth > 0 && depth >= r.MaxDepth || r.ctx.Err() != nil {
		return nil
	}
	// golearn lists attributes and visits children in a map's order, so a node draws by a seed of its own.
	slices.SortFunc(left, func(a, b base.Attribute) int { return column(a) - column(b) })
	_, rows := node.Size()
	random := rand.New(rand.NewPCG(r.seed, uint64(rows)<<16|uint64(len(left))))
	random.Shuffle(len(left), func(i, j int) { left[i], left[j] = left[j], left[i] })
	rule := new(trees.InformationGainRuleGenerator).GetSplitRuleFromSelection(left[:min(len(left), r.Tries)], node)
	// It scores a threshold with equal values on the right, but then sends them to the left.
	rule.SplitVal = math.Nextafter(rule.SplitVal, math.Inf(-1))
	return rule
}

// column returns the number of an attribute's column, or -1.
func column(a base.Attribute) int {
	f, err := strconv.Atoi(a.GetName())
	if err != nil {
		return -1
	}
	return f
}

// flatten lists a tree breadth first. A leaf scores the share of its rows that are useful.
func flatten(root *trees.DecisionTreeNode) (flat []predictor.Node) {
	for queue := []*trees.DecisionTreeNode{root}; len(flat) < len(queue); {
		node := queue[len(flat)]
		for len(node.Children) == 1 { // a split that parts nothing
			node = cmp.Or(node.Children["0"], node.Children["1"])
		}
		if len(node.Children) == 0 {
			useful, others := node.ClassDist["1"], node.ClassDist["0"]
			flat = append(flat, predictor.Node{Value: float32(useful) / float32(useful+others)})
			continue
		}
		rule := node.SplitRule
		flat = append(flat, predictor.Node{Value: roundDown(rule.SplitVal), Feature: uint16(column(rule.SplitAttr)), Skip: uint32(len(queue) - len(flat))})
		queue = append(queue, node.Children["0"], node.Children["1"])
	}
	return flat
}

// roundDown returns the threshold that parts all float32 values as x does.
func roundDown(x float64) float32 {
	if float64(float32(x)) > x {
		return math.Nextafter32(float32(x), -math.MaxFloat32)
	}
	return float32(x)
}
