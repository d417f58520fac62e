package separate

import (
	"math/rand/v2"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
)

// attachment returns the weight of the edges between a node and a tooth.
func (s *sketch) attachment(a, tooth int32) (x float64) {
	links := s.At(a)
	for _, l := range links {
		if s.marks[l.To].Tooth == tooth {
			x += s.X[l.Edge]
		}
	}
	s.steps += 5 + 3*len(links)
	return x
}

// order lists each tooth from top to bottom. Within a level, the next node is that most strongly attached to those before it.
func (s *sketch) order() {
	for i := range s.teeth {
		nodes := s.teeth[i].nodes
		slices.SortFunc(nodes, func(a, b int32) int { return int(s.marks[b].Level - s.marks[a].Level) })
		top := 1
		for s.marks[nodes[top]].Level == s.marks[nodes[0]].Level {
			top++
		}
		s.thread(nodes, top)
		slices.Reverse(nodes)
		s.thread(nodes, len(nodes)-top)
		slices.Reverse(nodes)
	}
}

// thread orders the nodes of each level, from one of them on.
func (s *sketch) thread(nodes []int32, from int) {
	for _, a := range nodes {
		s.pull[a] = 0
	}
	for i := range nodes {
		for j := i + 1; i >= from && j < len(nodes) && s.marks[nodes[j]].Level == s.marks[nodes[i]].Level; j++ {
			if s.pull[nodes[j]] > s.pull[nodes[i]] {
				nodes[i], nodes[j] = nodes[j], nodes[i]
			}
			s.steps += 3
		}
		for _, l := range s.At(nodes[i]) {
			s.pull[l.To] += s.X[l.Edge]
		}
	}
	s.steps += 30 * len(nodes)
}

// minGrip is how strongly a node must be attached to a tooth to lengthen it.
const minGrip = 0.55

// lengthen adds up to so many nodes to each end of each tooth, by turns.
func (s *sketch) lengthen(most int) {
	for range 2 {
		for step, grew := 0, true; step < most && grew; step++ {
			grew = false
			for i := range s.teeth {
				grew = s.extend(i) || grew
			}
		}
		for _, t := range s.teeth {
			slices.Reverse(t.nodes)
		}
	}
}

// extend appends the neighbour of a tooth's last few nodes that is most strongly attached to it, if there is one.
func (s *sketch) extend(i int) bool {
	t, best, grip := &s.teeth[i], int32(-1), minGrip
	for _, a := range t.nodes[len(t.nodes)-min(3, (len(t.nodes)+1)/2):] {
		for _, l := range s.At(a) {
			if s.marks[l.To].Tooth != 0 {
				continue
			}
			if x := s.attachment(l.To, int32(i+1)); x > grip {
				best, grip = l.To, x
			}
		}
	}
	if best >= 0 {
		s.admit(best)
		s.marks[best].Tooth, t.nodes = int32(i+1), append(t.nodes, best)
	}
	return best >= 0
}

// burden makes some tooth heavier.
func (s *sketch) burden(random *rand.Rand) { s.teeth[random.IntN(len(s.teeth))].weight++ }

// balance weighs the teeth so that each has room for as many levels as one of them has nodes.
func (s *sketch) balance(random *rand.Rand) {
	height := min(len(s.teeth[random.IntN(len(s.teeth))].nodes)-1, cut.MaxHandles)
	for i := range s.teeth {
		steps := len(s.teeth[i].nodes) - 1
		s.teeth[i].weight = int32(max(1, (height+steps/2)/steps))
	}
}

// depth returns how many levels a node lies from the top, or from the bottom.
func (s *sketch) depth(a int32, top bool) int32 {
	if top {
		return s.height - s.marks[a].Level
	}
	return s.marks[a].Level
}

// trim drops the top or bottom levels, and as much of each tooth's end, as leaves the star most violated.
func (s *sketch) trim(top bool) {
	var gain [cut.MaxHandles + 1]float64 // by the number of levels that go
	for _, a := range s.region {
		if s.marks[a].Level == 0 {
			continue
		}
		for _, l := range s.At(a) {
			if from, to := s.depth(a, top), s.depth(l.To, top); s.marks[l.To].Level < s.marks[a].Level {
				gain[min(from, to)] += s.X[l.Edge]
				gain[max(from, to)] -= s.X[l.Edge]
			}
		}
	}
	s.steps += 20 * len(s.region)
	crossing, sum := 0.0, 0.0
	for k := range s.height {
		crossing += gain[k]
		gain[k], sum = sum, sum+crossing-float64(len(s.teeth)+1)
	}
	for i := range s.teeth {
		if !top {
			slices.Reverse(s.teeth[i].nodes)
		}
		s.peel(i, top, gain[:s.height])
	}
	dropped := int32(0)
	for k := range s.height {
		if gain[k] > gain[dropped]+trickle {
			dropped = k
		}
	}
	for i := range s.teeth {
		t := &s.teeth[i]
		gone := s.peel(i, top, make([]float64, dropped+1))
		for _, a := range t.nodes[:gone] {
			s.marks[a].Tooth = 0
		}
		t.nodes = slices.Delete(t.nodes, 0, gone)
		if !top {
			slices.Reverse(t.nodes)
		}
	}
	s.height -= dropped
	for _, a := range s.region {
		m := &s.marks[a]
		if !top {
			m.Level -= dropped
		}
		m.Level = min(max(m.Level, 0), s.height)
	}
}

// peel adds to each number of dropped levels the most that a tooth can then gain by losing its first nodes.
// It returns how many those are for the last number.
func (s *sketch) peel(i int, top bool, gain []float64) (gone int) {
	t, number := &s.teeth[i], int32(i+1)
	sum, most, next := 0.0, 0.0, 0
	for k := range gain {
		for ; s.depth(t.nodes[next+1], top) <= int32(k); next++ {
			s.marks[t.nodes[next]].Tooth = 0
			sum += 2 * float64(t.weight) * (1 - s.attachment(t.nodes[next], number))
			if sum > most-trickle {
				most, gone = sum, next+1
			}
		}
		gain[k] += most
	}
	for _, a := range t.nodes[:next] {
		s.marks[a].Tooth = number
	}
	return gone
}

// tighten moves single nodes into and out of the teeth while that makes their boundaries lighter, and gives each the
// least weight that its levels allow.
func (s *sketch) tighten() {
	for i := range s.teeth {
		t, number := &s.teeth[i], int32(i+1)
		var held [cut.MaxHandles + 1]int32 // by level
		for _, a := range t.nodes {
			held[s.marks[a].Level]++
		}
		for k := 0; k < len(t.nodes); k++ {
			for _, l := range s.At(t.nodes[k]) {
				if m := &s.marks[l.To]; m.Tooth == 0 && s.attachment(l.To, number) > 1+trickle {
					s.admit(l.To)
					m.Tooth, t.nodes = number, append(t.nodes, l.To)
					held[m.Level]++
				}
			}
		}
		t.nodes = slices.DeleteFunc(t.nodes, func(a int32) bool {
			m := &s.marks[a]
			if s.attachment(a, number) > 1-trickle {
				return false
			}
			held[m.Level]--
			if held[0] == 0 || held[s.height] == 0 || widestGap(held[:s.height+1]) > t.weight {
				held[m.Level]++
				return false
			}
			m.Tooth = 0
			return true
		})
		t.weight = widestGap(held[:s.height+1])
	}
}

func widestGap(held []int32) (widest int32) {
	last := 0
	for level, nodes := range held {
		if nodes > 0 {
			widest, last = max(widest, int32(level-last)), level
		}
	}
	return widest
}
