package lightgbm

import (
	"math"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/learn/predictor"
)

// The bits of a split's decision type. The others say where a NaN goes, and no feature is one.
const (
	categorical   = 1
	zeroIsMissing = 4
)

// readTree lays a tree out breadth first, so that each node's children are adjacent. It scales
// the leaves by factor, and adds each split's gain to that of its feature.
//
// In the file a child is the number of a split, or the complement of the number of a leaf.
func readTree(s *section, factor float64, gains []float64) ([]predictor.WideNode, error) {
	if s.values["is_linear"].Text == "1" {
		return nil, s.errorf("is_linear", "linear trees cannot be imported: train without linear_tree")
	}
	c := columns{section: s}
	leaves := c.whole("num_leaves", 1, 1, math.MaxInt32)
	if c.err != nil {
		return nil, c.err
	}
	splits := leaves[0] - 1
	values, thresholds, gain := c.real("leaf_value", splits+1), c.real("threshold", splits), c.real("split_gain", splits)
	features, kinds := c.whole("split_feature", splits, 0, len(gains)-1), c.whole("decision_type", splits, 0, 15)
	left, right := c.whole("left_child", splits, ^splits, splits-1), c.whole("right_child", splits, ^splits, splits-1)
	if c.err != nil {
		return nil, c.err
	}
	queue, nodes := []int{min(0, splits-1)}, []predictor.WideNode(nil)
	for i := 0; i < len(queue) && len(queue) <= 2*splits+1; i++ {
		switch at := queue[i]; {
		case at < 0 && math.Abs(factor*values[^at]) > math.MaxFloat32:
			return nil, s.errorf("leaf_value", "the leaf value %v is too large", values[^at])
		case at < 0:
			nodes = append(nodes, predictor.WideNode{Value: factor * values[^at]})
		case kinds[at]&categorical != 0:
			return nil, s.errorf("decision_type", "categorical splits cannot be imported: train with every column numeric")
		case kinds[at]&zeroIsMissing != 0:
			return nil, s.errorf("decision_type", "splits that take 0 for missing cannot be imported: train without zero_as_missing")
		default:
			nodes = append(nodes, predictor.WideNode{Value: thresholds[at], Feature: uint16(features[at]), Skip: uint32(len(queue) - i)})
			queue = append(queue, left[at], right[at])
			gains[features[at]] += gain[at]
		}
	}
	reached := map[int]bool{}
	for _, at := range queue {
		reached[at] = true
	}
	if len(queue) != 2*splits+1 || len(reached) != len(queue) {
		return nil, s.errorf("left_child", "the children on this line and in right_child do not make a tree")
	}
	return nodes, nil
}

// columns reads the lists of numbers in a section. After its first error it returns nil.
type columns struct {
	*section
	err error
}

func (c *columns) real(key string, count int) []float64 {
	fields := strings.Fields(c.values[key].Text)
	if c.err == nil && len(fields) != count {
		c.err = c.errorf(key, "%s has %d values in place of %d", key, len(fields), count)
	}
	var values []float64
	for i := 0; c.err == nil && i < count; i++ {
		x, err := strconv.ParseFloat(fields[i], 64)
		if err != nil || math.IsNaN(x) {
			c.err = c.errorf(key, "%s holds %s, which is not a number", key, text.Quote(fields[i]))
		}
		values = append(values, x)
	}
	return values
}

func (c *columns) whole(key string, count, low, high int) (values []int) {
	for _, x := range c.real(key, count) {
		if c.err == nil && (x != math.Floor(x) || x < float64(low) || x > float64(high)) {
			c.err = c.errorf(key, "%s holds %v, which is not a whole number from %d to %d", key, x, low, high)
		}
		values = append(values, int(x))
	}
	return values
}
