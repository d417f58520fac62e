package kdtree

import (
	"math"
	"math/rand/v2"

	"github.com/nocross-solver/nocross/internal/work"
)

// Regions cuts the nodes into so many compact regions of equal size. The cuts are turned at random,
// so that nodes which one call parts, the next is likely to keep together.
// If the meter is stopped, there may be fewer.
func (s *Space) Regions(count int, random *rand.PCG, m *work.Meter) (regions [][]int32) {
	sin, cos := math.Sincos(2 * math.Pi * rand.New(random).Float64())
	entries := make([]entry, len(s.Sites))
	for a, p := range s.Sites {
		entries[a] = entry{Site{cos*p[0] - sin*p[1], sin*p[0] + cos*p[1], p[2]}, int32(a)}
	}
	var cut func(entries []entry, count int)
	cut = func(entries []entry, count int) {
		m.Spend(14 * len(entries))
		if m.Stopped() {
			return
		}
		if count == 1 {
			nodes := make([]int32, len(entries))
			for i := range entries {
				nodes[i] = entries[i].node
			}
			regions = append(regions, nodes)
			return
		}
		// Halves would always meet in the middle.
		below := max(1, (count+int(random.Uint64()%uint64(count+1)))/3)
		middle := int(int64(len(entries)) * int64(below) / int64(count))
		bisect(entries, middle, random)
		cut(entries[:middle], below)
		cut(entries[middle:], count-below)
	}
	cut(entries, count)
	return regions
}
