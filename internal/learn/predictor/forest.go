package predictor

import (
	"errors"
	"fmt"
	"math"
)

// Node is a split or a leaf of a tree.
type Node struct {
	// Value is a split's threshold, or a leaf's score.
	Value float32
	// Feature is the column that a split reads.
	Feature uint16
	// Skip is the distance to the left child, which takes the values up to the threshold.
	// The right child follows it. A leaf has 0.
	Skip uint32
}

// Forest scores a row by the mean of the leaves that it reaches.
type Forest struct {
	Width int // the number of features
	Trees [][]Node
}

// Inputs returns the number of features in a row.
func (f *Forest) Inputs() int { return f.Width }

// lanes is the number of rows that go down a tree together. One row's steps each wait for
// the last, so the processor needs several rows to keep busy.
const lanes = 8

// Score writes one score for each row.
func (f *Forest) Score(rows, scores []float64) {
	// A block of rows stays in the cache while each tree in turn is applied to it.
	const blockBytes = 1 << 18
	blockRows := max(1, blockBytes/(4*f.Width*lanes)) * lanes
	block := make([]float32, min(blockRows, len(scores)+lanes)*f.Width)
	for len(scores) > 0 {
		n := min(blockRows, len(scores))
		for i, x := range rows[:n*f.Width] {
			block[i] = float32(x)
		}
		f.scoreBlock(block, scores[:n])
		rows, scores = rows[n*f.Width:], scores[n:]
	}
}

func (f *Forest) scoreBlock(block []float32, scores []float64) {
	clear(scores)
	for _, tree := range f.Trees {
		for first := 0; first < len(scores); first += lanes {
			leaves := descend(tree, block[first*f.Width:], f.Width)
			for i, leaf := range leaves[:min(lanes, len(scores)-first)] {
				scores[first+i] += float64(tree[leaf].Value)
			}
		}
	}
	for i := range scores {
		scores[i] /= float64(len(f.Trees))
	}
}

// descend returns the leaves of the first lanes rows. Which way a row goes is a coin toss to
// the branch predictor, so each step is arithmetic; a row at its leaf steps by 0.
func descend(tree []Node, rows []float32, width int) (at [lanes]uint32) {
	for moved := uint32(1); moved != 0; {
		moved = 0
		for i := range lanes {
			node := &tree[at[i]]
			at[i] += node.Skip + bit(rows[i*width+int(node.Feature)] > node.Value)&bit(node.Skip != 0)
			moved |= node.Skip
		}
	}
	return at
}

func bit(b bool) uint32 {
	if b {
		return 1
	}
	return 0
}

const nodeBytes = 10

func (f *Forest) appendTo(data []byte) []byte {
	data = appendCounts(data, forestKind, f.Width, len(f.Trees))
	for _, tree := range f.Trees {
		data = appendCounts(data, len(tree))
		for _, node := range tree {
			data = order.AppendUint32(data, math.Float32bits(node.Value))
			data = order.AppendUint16(data, node.Feature)
			data = order.AppendUint32(data, node.Skip)
		}
	}
	return data
}

func readForest(r *reader) (*Forest, error) {
	f := &Forest{Width: r.width()}
	f.Trees = make([][]Node, r.count(4+nodeBytes))
	if len(f.Trees) == 0 {
		return nil, errors.New("the forest has no trees")
	}
	for t := range f.Trees {
		tree, err := readTree(r, f.Width)
		if err != nil {
			return nil, fmt.Errorf("tree %d: %w", t+1, err)
		}
		f.Trees[t] = tree
	}
	return f, nil
}

func readTree(r *reader, width int) ([]Node, error) {
	tree := make([]Node, r.count(nodeBytes))
	if len(tree) == 0 {
		return nil, errors.New("it has no nodes")
	}
	data := r.bytes(len(tree) * nodeBytes)
	for i := range tree {
		b := data[i*nodeBytes:][:nodeBytes]
		node := Node{math.Float32frombits(order.Uint32(b)), order.Uint16(b[4:]), order.Uint32(b[6:])}
		if !finite(node.Value) || node.Skip == 0 && (node.Value < 0 || node.Value > 1) {
			return nil, fmt.Errorf("node %d holds %v", i+1, node.Value)
		}
		if err := checkLinks(i, len(tree), node.Feature, node.Skip, width); err != nil {
			return nil, err
		}
		tree[i] = node
	}
	return tree, nil
}

// checkLinks checks that node i reads a feature of the row, and that its children lie after it
// and inside the tree, so that every descent ends at a leaf.
func checkLinks(i, nodes int, feature uint16, skip uint32, width int) error {
	switch {
	case int(feature) >= width:
		return fmt.Errorf("node %d reads feature %d of %d", i+1, int(feature)+1, width)
	case skip != 0 && int64(skip) >= int64(nodes-i-1):
		return fmt.Errorf("node %d has children outside the tree", i+1)
	}
	return nil
}
