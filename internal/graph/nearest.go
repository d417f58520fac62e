package graph

// Neighbours lists a few promising partners for each node, best first.
type Neighbours [][]int32

// Nearest returns each node's k cheapest partners.
func Nearest(p *Problem, k int) Neighbours {
	near := make(Neighbours, p.N)
	for a := range near {
		near[a] = Smallest(p.Row(int32(a)), int32(a), k)
	}
	return near
}

// Smallest returns the indices of the k smallest keys, smallest first, leaving out self.
// Ties go to the indices just after self, so that equal keys do not all pick the same few.
func Smallest(keys []int64, self int32, k int) []int32 {
	best := make([]int32, 0, k)
	var worst int64
	for step := 1; step < len(keys); step++ {
		b := int(self) + step
		if b >= len(keys) {
			b -= len(keys)
		}
		if len(best) < k {
			best = append(best, 0)
		} else if keys[b] >= worst {
			continue
		}
		i := len(best) - 1
		for ; i > 0 && keys[best[i-1]] > keys[b]; i-- {
			best[i] = best[i-1]
		}
		best[i] = int32(b)
		worst = keys[best[len(best)-1]]
	}
	return best
}
