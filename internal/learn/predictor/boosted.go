package predictor

import (
	"errors"
	"fmt"
	"math"
)

// WideNode is a [Node] in double precision. Trees that were fitted elsewhere need it: a
// threshold rounded to single precision would send some rows the other way.
type WideNode struct {
	Value   float64
	Feature uint16
	Skip    uint32
}

// Boosted scores a row by the sum of the leaves that it reaches, as gradient boosting does.
type Boosted struct {
	Width int // the number of features
	// Logistic passes the sum through the logistic function. Otherwise it is clipped to [0, 1].
	Logistic bool
	Trees    [][]WideNode
}

// Inputs returns the number of features in a row.
func (b *Boosted) Inputs() int { return b.Width }

// Score writes one score for each row.
func (b *Boosted) Score(rows, scores []float64) {
	clear(scores)
	for _, tree := range b.Trees {
		for i := range scores {
			row, at := rows[i*b.Width:], uint32(0)
			for node := &tree[0]; node.Skip != 0; node = &tree[at] {
				at += node.Skip + bit(row[node.Feature] > node.Value)
			}
			scores[i] += tree[at].Value
		}
	}
	for i, sum := range scores {
		if b.Logistic {
			scores[i] = sigmoid(sum)
		} else {
			scores[i] = max(0, min(sum, 1))
		}
	}
}

const wideNodeBytes = 14

func (b *Boosted) appendTo(data []byte) []byte {
	data = appendCounts(data, boostedKind, b.Width, int(bit(b.Logistic)), len(b.Trees))
	for _, tree := range b.Trees {
		data = appendCounts(data, len(tree))
		for _, node := range tree {
			data = order.AppendUint64(data, math.Float64bits(node.Value))
			data = order.AppendUint16(data, node.Feature)
			data = order.AppendUint32(data, node.Skip)
		}
	}
	return data
}

func readBoosted(r *reader) (*Boosted, error) {
	b := &Boosted{Width: r.width()}
	link := r.uint32()
	if link > 1 {
		return nil, fmt.Errorf("unknown link function %d", link)
	}
	b.Logistic, b.Trees = link == 1, make([][]WideNode, r.count(4+wideNodeBytes))
	if len(b.Trees) == 0 {
		return nil, errors.New("it has no trees")
	}
	for t := range b.Trees {
		tree, err := readWideTree(r, b.Width)
		if err != nil {
			return nil, fmt.Errorf("tree %d: %w", t+1, err)
		}
		b.Trees[t] = tree
	}
	return b, nil
}

// readWideTree keeps leaves within the range of a float32, so that no sum overflows.
func readWideTree(r *reader, width int) ([]WideNode, error) {
	tree := make([]WideNode, r.count(wideNodeBytes))
	if len(tree) == 0 {
		return nil, errors.New("it has no nodes")
	}
	for i := range tree {
		b := r.bytes(wideNodeBytes)
		node := WideNode{math.Float64frombits(order.Uint64(b)), order.Uint16(b[8:]), order.Uint32(b[10:])}
		if math.IsNaN(node.Value) || node.Skip == 0 && math.Abs(node.Value) > math.MaxFloat32 {
			return nil, fmt.Errorf("node %d holds %v", i+1, node.Value)
		}
		if err := checkLinks(i, len(tree), node.Feature, node.Skip, width); err != nil {
			return nil, err
		}
		tree[i] = node
	}
	return tree, nil
}
