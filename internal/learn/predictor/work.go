package predictor

import "math/bits"

// Work returns the price of scoring one row, in the units of package work.
func (f *Forest) Work() int { return f.Width + treeWork(f.Trees) }

// treeWork takes the depth of a tree to be that of a balanced one, and half as much again.
func treeWork(trees [][]Node) (units int) {
	for _, tree := range trees {
		units += 3 * bits.Len(uint(len(tree)))
	}
	return units
}

// Work returns the price of scoring one row, in the units of package work.
func (n *Network) Work() int {
	units := 20
	for _, l := range n.Layers {
		units += len(l.Weights) / 2
	}
	return units
}
