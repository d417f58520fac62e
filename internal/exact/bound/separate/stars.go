package separate

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/work"
)

// Stars tightens the combs and stars that are known, in the sense of Applegate, Bixby, Chvátal and Cook: it moves
// nodes into and out of their sets until the solution violates them. It finds the best handles for given teeth, in
// any number, so a comb can grow into a double-decker, a path inequality or any other star.
//
// Where points lie in rows, a comb holds at every place along its teeth, and a solution can escape any one of them
// for little. A star has a handle at each of those places, and pays for its teeth only once.
type Stars struct {
	sketch   sketch
	leveller leveller
	random   rand.PCG
	failures [1 << 12]uint8 // by the key of an attempt, which others may share

	x     *Solution
	meter *work.Meter
	seeds []seed
	index map[Attempt]int // by an attempt of the first form: its seed
	tries []try
	found []deep
}

// seed is a cut to start from.
type seed struct {
	Known
	Attempt
	size, height int
}

// try is an attempt with what it is expected to cost, and to gain for that.
type try struct {
	Attempt
	work  int
	worth float64
}

type deep struct {
	*cut.Star
	depth float64
}

// form is a change to the teeth, with which an attempt begins.
type form struct {
	longer  int                       // so many nodes may join each end
	reweigh func(*sketch, *rand.Rand) // nil keeps the weights
	worth   float64
}

var forms = [...]form{
	{0, nil, 1},
	{2, nil, 0.7},
	{1, (*sketch).burden, 0.7},
	{4, (*sketch).balance, 0.4},
	{cut.MaxHandles / 2, (*sketch).balance, 0.3},
}

const (
	starShare        = 0.7 // of the work of the last solve of the LP
	starWork         = 60  // of an attempt, for each node and level of its seed
	minStarViolation = 0.04
	minHandle        = 0.04 // by how much a handle must be violated
	maxPasses        = 3
)

// Name implements [Separator].
func (*Stars) Name() string { return "stars" }

// Separate implements [Separator]. It returns the deepest cuts.
func (s *Stars) Separate(x *Solution, most int, meter *work.Meter) (cuts []cut.Cut) {
	Routine(s, x, meter)
	slices.SortFunc(s.found, func(a, b deep) int { return cmp.Compare(b.depth, a.depth) })
	for _, d := range slices.CompactFunc(s.found, func(a, b deep) bool { return max(a.depth-b.depth, b.depth-a.depth) < 1e-9 }) {
		cuts = append(cuts, d.Star)
	}
	return cuts[:min(most, len(cuts))]
}

// Load implements [Attempter].
func (s *Stars) Load(x *Solution, meter *work.Meter) []cut.Cut {
	if s.index == nil {
		s.index = map[Attempt]int{}
	}
	s.x, s.meter, s.seeds, s.found = x, meter, s.seeds[:0], s.found[:0]
	clear(s.index)
	for _, k := range x.Known {
		if d, ok := describe(k, x.Places); ok {
			s.index[d.Attempt], s.seeds = len(s.seeds), append(s.seeds, d)
		}
	}
	meter.Spend(300 * len(x.Known))
	return nil
}

// describe reports whether a cut can be a seed.
func describe(k Known, places *cut.Places) (d seed, ok bool) {
	var first, last int32
	switch c := k.Cut.(type) {
	case *cut.Star:
		d.height, first, last = int(c.Height), c.Runs[0].From, c.Runs[len(c.Runs)-1].To-1
		for _, r := range c.Runs {
			d.size += int(r.To - r.From)
		}
	case *cut.Comb:
		if len(c.Teeth) < 3 || len(c.Handles) > 1 {
			return d, false
		}
		d.size, d.height, first, last = c.Handles[0].Size(), 1, c.Teeth[0].Set[0], c.Teeth[1].Set[0]
		for _, t := range c.Teeth {
			d.size += t.Set.Size()
		}
	default:
		return d, false
	}
	d.Known, d.Attempt = k, Attempt{Kind: Tightening, A: places.Node[first], B: places.Node[last], Form: int32(k.Hash()>>40) * Forms, Via: -1}
	return d, true
}

// Attempts implements [Attempter]. Small seeds cost least and gain as much as any, and those that are tall or
// violated already gain most. Chance gives the others a turn.
func (s *Stars) Attempts(dst []Attempt, wide bool) []Attempt {
	random := rand.New(&s.random)
	s.tries = s.tries[:0]
	for _, d := range s.seeds {
		worth := float64(min(d.height, 3))
		if d.Violated {
			worth = 4
		}
		for i, f := range forms {
			t := try{Attempt: d.Attempt, work: starWork * (d.size + 10) * (10 + d.height)}
			t.Form += int32(i)
			t.worth = worth * f.worth * random.Float64() / float64((d.size+10)*(1+int(*s.failuresOf(t.Attempt))))
			s.tries = append(s.tries, t)
		}
	}
	slices.SortFunc(s.tries, func(a, b try) int { return cmp.Compare(b.worth, a.worth) })
	s.meter.Spend(100 * len(s.tries))
	budget := int(starShare * float64(min(s.x.Effort, HeavySolve)))
	if wide {
		budget *= 3
	}
	for _, t := range s.tries {
		if budget <= 0 {
			break
		}
		dst, budget = append(dst, t.Attempt), budget-t.work
	}
	return dst
}

func (s *Stars) failuresOf(a Attempt) *uint8 { return &s.failures[a.key()%uint64(len(s.failures))] }

func (s *Stars) seedOf(a Attempt) seed {
	a.Form -= a.Form % Forms
	return s.seeds[s.index[a]]
}

// Hints implements [Attempter]: whether the seed is violated, its height and its number of nodes.
func (s *Stars) Hints(a Attempt) [3]float32 {
	d := s.seedOf(a)
	return [3]float32{float32(bit(d.Violated)), float32(d.height), float32(d.size)}
}

// Try implements [Attempter].
func (s *Stars) Try(a Attempt) (cuts []cut.Cut, slack float64) {
	s.sketch.steps = 0
	best, violation := s.tighten(s.seedOf(a).Cut, forms[a.Form%Forms])
	s.meter.Spend(s.sketch.steps)
	failures := s.failuresOf(a)
	if best.Star == nil {
		*failures = min(*failures+1, 8)
		return nil, max(-violation, 0)
	}
	*failures, s.found = 0, append(s.found, best)
	return []cut.Cut{best.Star}, -violation
}

// tighten fits the handles to the teeth and the teeth to the handles in turn, while the cut is violated and gets deeper.
func (s *Stars) tighten(from cut.Cut, f form) (best deep, violation float64) {
	k := &s.sketch
	if !k.start(s.x, from) {
		return best, 0
	}
	k.order()
	k.lengthen(f.longer)
	k.widen()
	if f.reweigh != nil {
		f.reweigh(k, rand.New(&s.random))
	}
	for pass := range maxPasses {
		if pass > 0 {
			k.order()
			k.lengthen(1)
		}
		s.leveller.level(k, minHandle)
		if k.height == 0 {
			break
		}
		k.trim(true)
		k.trim(false)
		k.tighten()
		by, depth := k.measure()
		if by < minStarViolation || depth < 1.001*best.depth {
			return best, cmp.Or(violation, by)
		}
		best, violation = deep{k.star(), depth}, by
	}
	return best, violation
}
