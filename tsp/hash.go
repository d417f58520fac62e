package tsp

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"math"
	"slices"
)

// Hash returns a SHA-256 digest, in hexadecimal, of the metric, the points or costs, the sets, the order, the times,
// the prizes, the fleet and the fixed edges. Names do not count. Nor does the order of the nodes, unless it is all that tells
// two nodes apart: repeated points with fixed edges, or matrix rows that hold the same costs.
func (in *Instance) Hash() string {
	digest := sha256.New()
	order := in.canonicalOrder()
	buf := binary.LittleEndian.AppendUint64([]byte(in.metric+"\n"), uint64(in.n))
	for i, a := range order {
		if in.metric == Explicit {
			for _, b := range order[:i] {
				buf = binary.LittleEndian.AppendUint64(buf, uint64(in.Cost(a, b)))
				if in.directed {
					buf = binary.LittleEndian.AppendUint64(buf, uint64(in.Cost(b, a)))
				}
			}
		} else {
			// Adding zero turns -0 into 0.
			buf = binary.LittleEndian.AppendUint64(buf, math.Float64bits(in.given[a].X+0))
			buf = binary.LittleEndian.AppendUint64(buf, math.Float64bits(in.given[a].Y+0))
		}
		if in.heights != nil {
			buf = binary.LittleEndian.AppendUint64(buf, math.Float64bits(in.heights[a]+0))
		}
		digest.Write(buf)
		buf = buf[:0]
	}
	if in.metric == Explicit && in.scale != 1 {
		buf = binary.LittleEndian.AppendUint64(buf, math.Float64bits(in.scale))
	}
	for _, key := range append(in.fixedKeys(order), in.variantKeys(order)...) {
		buf = binary.LittleEndian.AppendUint64(buf, key)
	}
	digest.Write(buf)
	day := bufio.NewWriter(digest)
	in.writeFleet(day, order, func(place int) int { return place })
	in.writeDay(day, order, func(place int) int { return place })
	_ = day.Flush() // a digest takes anything
	return hex.EncodeToString(digest.Sum(nil))
}

// canonicalOrder sorts the nodes by their coordinates, or by the set of costs in their rows.
func (in *Instance) canonicalOrder() []int {
	order := in.ownOrder()
	if in.heights != nil {
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(in.heights[a], in.heights[b]) })
	}
	if in.metric != Explicit {
		slices.SortStableFunc(order, func(a, b int) int {
			return cmp.Or(cmp.Compare(in.given[a].X, in.given[b].X), cmp.Compare(in.given[a].Y, in.given[b].Y))
		})
		return order
	}
	signature := make([]uint64, in.n)
	for a := range signature {
		for b := range in.n {
			signature[a] += scramble(uint64(in.Cost(a, b)))
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(signature[a], signature[b]) })
	return order
}

// scramble is the finaliser of SplitMix64: it keeps rows with equal sums apart.
func scramble(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// fixedKeys numbers the fixed edges by the places of their ends in order, and sorts them.
func (in *Instance) fixedKeys(order []int) []uint64 {
	rank := make([]uint64, in.n)
	for i, v := range order {
		rank[v] = uint64(i)
	}
	keys := make([]uint64, len(in.fixed))
	for i, e := range in.fixed {
		a, b := rank[e.A], rank[e.B]
		if !in.directed {
			a, b = min(a, b), max(a, b)
		}
		keys[i] = a<<32 | b
	}
	slices.Sort(keys)
	return keys
}

func (in *Instance) ownOrder() []int {
	order := make([]int, in.n)
	for i := range order {
		order[i] = i
	}
	return order
}
