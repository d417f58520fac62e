package predictor

import "math/bits"

// Work returns the price of scoring one row, in the units of package work.
func (f *Forest) Work() int { return f.Width + treeWork(f.Trees) }

// Work returns the price of scoring one row, in the units of package work. These trees are
// deeper than a forest's for their size, and take one row at a time.
func (b *Boosted) Work() int { return 20 + 2*treeWork(b.Trees) }

// treeWork takes the depth of a tree to be that of a balanced one, and half as much again.
func treeWork[N Node | WideNode](trees [][]N) (units int) {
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
