package cut

// Star is a star inequality (Fleischmann): nested handles, and an odd number of disjoint teeth that pass through
// them all. Combs, double-deckers and path inequalities are special cases.
//
// A node's level is the number of handles that hold it. An edge counts the difference between the levels of its ends,
// and the weight of each tooth that it leaves. Each tooth has a node at level 0 and one at the height, and the
// levels of its nodes lie no further apart than its weight. [Star.Comb] shows why every tour then reaches [Star.RHS].
type Star struct {
	Runs    []Run   // in rising order; the other nodes have the zero mark
	Weights []int32 // by tooth, with a 0 first
	Height  int32   // at most MaxHandles
}

// Run gives a mark to the nodes from From up to To.
type Run struct {
	From, To int32
	Mark
}

// Mark is a node's part in a star. Teeth are numbered from 1.
type Mark struct{ Level, Tooth int32 }

// Between returns the coefficient of an edge, given the marks of its ends.
func (s *Star) Between(a, b Mark) int32 {
	k := max(a.Level-b.Level, b.Level-a.Level)
	if a.Tooth != b.Tooth {
		k += s.Weights[a.Tooth] + s.Weights[b.Tooth]
	}
	return k
}

// Terms implements [Cut].
func (s *Star) Terms(t *Net, terms []Term) []Term {
	steps := 0
	for _, r := range s.Runs {
		for a := r.From; a < r.To; a++ {
			t.marks[a] = r.Mark
		}
	}
	for _, r := range s.Runs {
		for a := r.From; a < r.To; a++ {
			if reach := t.nodes[a]; reach.lowest >= r.From && reach.highest < r.To {
				continue
			}
			links := t.At(a)
			for _, l := range links {
				if other := t.marks[l.To]; other != r.Mark && (a < l.To || other == Mark{}) {
					terms = append(terms, Term{l.Edge, s.Between(r.Mark, other)})
				}
			}
			steps += 4 + 4*len(links)
		}
	}
	for _, r := range s.Runs {
		clear(t.marks[r.From:r.To])
		steps += 8 + 2*int(r.To-r.From)
	}
	t.Spend(20 + steps + 4*len(terms))
	return terms
}

// RHS implements [Cut].
func (s *Star) RHS() int32 { return s.Reach() + s.weight() }

// Reach implements [Cut]. It is that of [Star.Comb].
func (s *Star) Reach() int32 { return s.Height*int32(len(s.Weights)) + s.weight() }

func (s *Star) weight() (sum int32) {
	for _, w := range s.Weights {
		sum += w
	}
	return sum
}

// Charge implements [Cut].
func (s *Star) Charge(p *Potentials, dual int64) {
	for _, r := range s.Runs {
		p.AddSet(Set{r.From, r.To}, max(dual, 0)*int64(r.Level+s.Weights[r.Tooth]))
	}
}

// Hash implements [Cut].
func (s *Star) Hash() (hash uint64) {
	for _, r := range s.Runs {
		hash = Mix(Mix(hash+uint64(r.From)<<32+uint64(r.To)) + uint64(r.Level)<<40 + uint64(r.Tooth)<<16 + uint64(s.Weights[r.Tooth]))
	}
	return hash
}

// Regions implements [Regional]: the teeth, and the largest, middle and smallest handles.
func (s *Star) Regions(*Places) (sets []Set) {
	for level := int32(1); level <= s.Height; level += max(1, (s.Height-1)/2) {
		sets = append(sets, s.where(func(m Mark) bool { return m.Level >= level }))
	}
	for tooth := int32(1); int(tooth) < len(s.Weights); tooth++ {
		sets = append(sets, s.where(func(m Mark) bool { return m.Tooth == tooth }))
	}
	return sets
}

// Comb returns the same inequality as a [Comb]. Each tooth stands there as often as it weighs, and its copies take
// turns to be split by the handles. Two splits of one copy are then a weight apart, so some node lies between them.
func (s *Star) Comb() *Comb {
	c := &Comb{}
	for h := range s.Height {
		c.Handles = append(c.Handles, s.where(func(m Mark) bool { return m.Level > h }))
	}
	for i, weight := range s.Weights {
		for turn := range weight {
			tooth := Tooth{Set: s.where(func(m Mark) bool { return int(m.Tooth) == i })}
			for h := s.Height - 1 - turn; h >= 0; h -= weight {
				tooth.Splits = append(tooth.Splits, Split{s.where(func(m Mark) bool { return int(m.Tooth) == i && m.Level > h }), int(h)})
			}
			c.Teeth = append(c.Teeth, tooth)
		}
	}
	return c
}

// where returns the nodes whose marks pass a test, which the zero mark must fail.
func (s *Star) where(has func(Mark) bool) (set Set) {
	for _, r := range s.Runs {
		switch last := len(set) - 1; {
		case !has(r.Mark):
		case last > 0 && set[last] == r.From:
			set[last] = r.To
		default:
			set = append(set, r.From, r.To)
		}
	}
	return set
}
