package kdtree

import (
	"math/bits"

	"github.com/nocross-solver/nocross/internal/radix"
	"github.com/nocross-solver/nocross/internal/work"
)

// Curve returns the nodes in the order of a Hilbert curve through their sites. Nodes that are
// close in it are close in space, so it is a fair tour (Platzman and Bartholdi) and a good layout
// in memory. It cannot be stopped.
func Curve(sites []Site) []int32 {
	order := make([]int32, len(sites))
	for a := range order {
		order[a] = int32(a)
	}
	c := curve{sites: sites, meter: work.Free(), turns: [2][]turn{turns(2), turns(3)}}
	c.arrange(order)
	return order
}

type curve struct {
	sites []Site
	meter *work.Meter
	turns [2][]turn // in the plane, and in three dimensions
}

// keyBits is the precision of one pass. Nodes that share a key get another, in a box of their own.
const keyBits = 22

func (c *curve) arrange(nodes []int32) {
	b := box{c.sites[nodes[0]], c.sites[nodes[0]]}
	for _, a := range nodes {
		b.cover(&c.sites[a])
	}
	wide, _ := b.axes()
	side, dimensions := b.hi[wide]-b.lo[wide], 3
	if side == 0 {
		return
	}
	if b.hi[2] == b.lo[2] {
		dimensions = 2
	}
	levels, turns := keyBits/dimensions, c.turns[dimensions-2]
	cells := float64(int(1)<<levels) - 0.5
	items := make([]radix.Item[int32], len(nodes))
	for i, a := range nodes {
		p := &c.sites[a]
		x, y, z := int((p[0]-b.lo[0])/side*cells), int((p[1]-b.lo[1])/side*cells), int((p[2]-b.lo[2])/side*cells)
		items[i] = radix.Item[int32]{Key: along(turns, spread(x)|spread(y)<<1|spread(z)<<2, levels, dimensions), Value: a}
	}
	items = radix.Sort(items, c.meter)
	for from, to := 0, 0; from < len(items); from = to {
		for ; to < len(items) && items[to].Key == items[from].Key; to++ {
			nodes[to] = items[to].Value
		}
		if to-from > 3 {
			c.arrange(nodes[from:to])
		}
	}
}

// spread moves bit i of x, for i below 16, to bit 3i.
func spread(x int) uint64 {
	s := uint64(x)
	s = (s | s<<16) & 0x0000ff0000ff
	s = (s | s<<8) & 0x00f00f00f00f
	s = (s | s<<4) & 0x0c30c30c30c3
	return (s | s<<2) & 0x249249249249
}

// along returns how far along the curve a cell lies, given its corner at each level in three bits.
func along(turns []turn, corners uint64, levels, dimensions int) (key int64) {
	var t turn
	for shift := 3 * (levels - 1); shift >= 0; shift -= 3 {
		t = turns[uint64(t.state)<<3|corners>>(shift&63)&7]
		key = key<<(dimensions&3) | int64(t.rank)
	}
	return key
}

// turn says when the curve visits a corner of a cube, and how it then lies within that corner.
type turn struct{ rank, state uint8 }

// turns tabulates, by state and corner, the rules of Hamilton's "Compact Hilbert indices". A state
// is the corner at which the curve enters, and the axis along which it leaves.
func turns(dimensions int) []turn {
	gray := func(i int) int { return i ^ i>>1 }
	rotate := func(corner, by int) int { return (corner<<by | corner>>(dimensions-by)) & (1<<dimensions - 1) }
	table := make([]turn, dimensions<<6)
	for axis := range dimensions {
		for entry := range 1 << dimensions {
			for rank := range 1 << dimensions {
				innerEntry, innerAxis := 0, 0
				if rank > 0 {
					innerEntry, innerAxis = gray((rank-1)&^1), bits.TrailingZeros(^uint((rank-1)|1))%dimensions
				}
				state := (axis+innerAxis+1)%dimensions<<3 | entry ^ rotate(innerEntry, axis+1)
				table[axis<<6|entry<<3|(rotate(gray(rank), axis+1)^entry)] = turn{uint8(rank), uint8(state)}
			}
		}
	}
	return table
}
