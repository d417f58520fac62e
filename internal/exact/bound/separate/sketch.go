package separate

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
)

// sketch is a star that is being worked on.
type sketch struct {
	*Solution
	marks  []cut.Mark // by node; zero outside the region
	teeth  []tooth
	height int32

	region []int32 // the nodes that may get a mark
	within []bool  // by node: it is in the region
	pull   []float64
	steps  int
}

type tooth struct {
	nodes  []int32 // from top to bottom, once they are ordered
	weight int32
}

// start makes a sketch of a star or a comb, and reports whether each tooth reaches from the top to the bottom.
func (s *sketch) start(x *Solution, seed cut.Cut) bool {
	if len(s.marks) < x.N {
		s.marks, s.within, s.pull = make([]cut.Mark, x.N), make([]bool, x.N), make([]float64, x.N)
	}
	for _, a := range s.region {
		s.marks[a], s.within[a] = cut.Mark{}, false
	}
	s.Solution, s.region, s.teeth = x, s.region[:0], s.teeth[:0]
	switch c := seed.(type) {
	case *cut.Star:
		s.copyStar(c)
	case *cut.Comb:
		s.copyComb(c)
	}
	for _, a := range s.region {
		if i := s.marks[a].Tooth; i > 0 {
			s.teeth[i-1].nodes = append(s.teeth[i-1].nodes, a)
		}
	}
	s.steps += 100 + 15*len(s.region)
	for _, t := range s.teeth {
		top, bottom := false, false
		for _, a := range t.nodes {
			top, bottom = top || s.marks[a].Level == s.height, bottom || s.marks[a].Level == 0
		}
		if !top || !bottom {
			return false
		}
	}
	return true
}

func (s *sketch) copyStar(c *cut.Star) {
	s.height = c.Height
	for _, weight := range c.Weights[1:] {
		s.addTooth(weight)
	}
	for _, r := range c.Runs {
		for a := r.From; a < r.To; a++ {
			s.admit(a)
			s.marks[a] = r.Mark
		}
	}
}

// copyComb gives a node of several teeth to the smallest.
func (s *sketch) copyComb(c *cut.Comb) {
	s.height = 1
	for a := range c.Handles[0].All {
		s.admit(a)
		s.marks[a].Level = 1
	}
	for _, t := range c.Teeth {
		s.addTooth(1)
		size := t.Set.Size()
		for a := range t.Set.All {
			s.admit(a)
			if m := &s.marks[a]; m.Tooth == 0 || size < c.Teeth[m.Tooth-1].Set.Size() {
				m.Tooth = int32(len(s.teeth))
			}
		}
	}
}

func (s *sketch) addTooth(weight int32) {
	s.teeth = slices.Grow(s.teeth, 1)[:len(s.teeth)+1]
	t := &s.teeth[len(s.teeth)-1]
	*t = tooth{nodes: t.nodes[:0], weight: weight}
}

func (s *sketch) admit(a int32) {
	if !s.within[a] {
		s.within[a], s.region = true, append(s.region, a)
	}
}

// widen adds the region's neighbours to it.
func (s *sketch) widen() {
	for _, a := range s.region {
		for _, l := range s.At(a) {
			s.admit(l.To)
		}
	}
	s.steps += 12 * len(s.region)
}

// measure returns how far the solution violates the star, and that over the length of its row: the depth of the cut.
func (s *sketch) measure() (violation, depth float64) {
	star := s.bare()
	violation, squares := float64(star.RHS()), 0.0
	for _, a := range s.region {
		if s.marks[a] == (cut.Mark{}) {
			continue
		}
		for _, l := range s.At(a) {
			if other := s.marks[l.To]; a < l.To || other == (cut.Mark{}) {
				k := float64(star.Between(s.marks[a], other))
				violation, squares = violation-k*s.X[l.Edge], squares+k*k
			}
		}
	}
	s.steps += 100 + 25*len(s.region)
	return violation, violation / math.Sqrt(squares)
}

func (s *sketch) bare() *cut.Star {
	star := &cut.Star{Height: s.height, Weights: make([]int32, len(s.teeth)+1)}
	for i, t := range s.teeth {
		star.Weights[i+1] = t.weight
	}
	return star
}

// star returns the cut, with its teeth in the order of their first nodes so that equal cuts look the same.
func (s *sketch) star() *cut.Star {
	star, number := &cut.Star{Height: s.height, Weights: []int32{0}}, make([]int32, len(s.teeth)+1)
	slices.Sort(s.region)
	for _, a := range s.region {
		m := s.marks[a]
		if m.Tooth > 0 && number[m.Tooth] == 0 {
			number[m.Tooth], star.Weights = int32(len(star.Weights)), append(star.Weights, s.teeth[m.Tooth-1].weight)
		}
		m.Tooth = number[m.Tooth]
		switch last := len(star.Runs) - 1; {
		case m == cut.Mark{}:
		case last >= 0 && star.Runs[last].To == a && star.Runs[last].Mark == m:
			star.Runs[last].To++
		default:
			star.Runs = append(star.Runs, cut.Run{From: a, To: a + 1, Mark: m})
		}
	}
	s.steps += 300 + 40*len(s.region)
	return star
}
