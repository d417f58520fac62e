package separate

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/work"
)

// Paths makes path inequalities (Cornuéjols, Fonlupt and Naddef) of the teeth of other cuts.
//
// Where points lie in rows, a comb holds at every place along its teeth, and a solution can escape
// any one of them for little. A path inequality has a handle at each of those places, and pays for its
// teeth only once. So this slides a handle along all teeth together, in both directions, and keeps each
// place at which it is violated.
type Paths struct {
	*Solution
	odd     []bool    // by edge: it counts once more for the present handle
	short   float64   // how far the present handle's two counts fall short of what tours reach
	toggled []int32   // the nodes that have entered or left the handle, as runs
	side    []uint8   // by node, while a tooth is laid out
	teeth   []sliding // in the present direction
	steps   int
}

// sliding is a tooth whose split moves, one node at a time.
type sliding struct {
	moves []move
	done  int
}

// move takes a node across the split.
type move struct {
	node  int32
	edges []int32 // its edges within the tooth, which start or stop crossing the split
	rise  float64 // of the weight that crosses
}

// rung is a handle with its part of each tooth.
type rung struct {
	handle cut.Set
	parts  []cut.Set
	short  float64
}

// minRung is how far a handle must be violated to be worth its entries in the row.
const minRung = 0.1

// Name implements [Separator].
func (*Paths) Name() string { return "paths" }

// Separate implements [Separator].
func (p *Paths) Separate(s *Solution, most int, meter *work.Meter) (cuts []*cut.Cut) {
	for _, c := range s.Binding {
		if lifted := p.Lift(s, c, meter); lifted != nil && len(cuts) < most {
			cuts = append(cuts, lifted)
		}
	}
	return cuts
}

// Lift returns a violated cut with several handles on the teeth of c, or nil.
func (p *Paths) Lift(s *Solution, c *cut.Cut, meter *work.Meter) *cut.Cut {
	if len(c.Teeth) == 0 || slices.ContainsFunc(c.Teeth, func(t cut.Tooth) bool { return t.Set.Size() < 3 }) {
		return nil
	}
	p.Solution, p.steps = s, 0
	middle := len(c.Handles) / 2
	start, short := rung{handle: c.Handles[middle]}, 0.0
	for _, t := range c.Teeth {
		start.parts, short = append(start.parts, t.Splits[middle].Part), short+2-s.Leaving(t.Set)
	}
	rungs := p.slide(c.Teeth, start, false)
	slices.Reverse(rungs)
	if p.reset(c.Teeth, start); p.short > minRung {
		start.short = p.short
		rungs = append(rungs, start)
	}
	rungs = append(rungs, p.slide(c.Teeth, start, true)...)
	meter.Spend(p.steps)

	lifted := &cut.Cut{Teeth: make([]cut.Tooth, len(c.Teeth))}
	for h, r := range rungs {
		lifted.Handles, short = append(lifted.Handles, r.handle.Smaller(s.N)), short+r.short
		for i, t := range c.Teeth {
			lifted.Teeth[i] = cut.Tooth{Set: t.Set, Splits: append(lifted.Teeth[i].Splits, cut.Split{Part: r.parts[i], Handle: h})}
		}
	}
	if len(rungs) < 2 || short < minCombViolation {
		return nil
	}
	return lifted
}

// reset makes a rung the present one.
func (p *Paths) reset(teeth []cut.Tooth, r rung) {
	p.odd, p.toggled, p.short = zeroed(p.odd, len(p.X)), p.toggled[:0], float64(len(teeth)+1)
	for _, e := range p.Boundary(r.handle) {
		p.flip(e)
	}
	for i, t := range teeth {
		for _, e := range p.Boundary(r.parts[i]) {
			if ends := p.Edges[e]; t.Set.Has(ends.A) && t.Set.Has(ends.B) {
				p.short -= p.X[e]
				p.flip(e)
			}
		}
	}
}

func (p *Paths) flip(edge int32) {
	if p.odd[edge] = !p.odd[edge]; p.odd[edge] {
		p.short -= p.X[edge]
	} else {
		p.short += p.X[edge]
	}
}

// slide returns the violated rungs on one side of start, where the parts grow or where they shrink.
func (p *Paths) slide(teeth []cut.Tooth, start rung, grow bool) (rungs []rung) {
	p.teeth = p.teeth[:0]
	for i, t := range teeth {
		moves := p.layOut(t.Set, start.parts[i], grow)
		if p.teeth = append(p.teeth, sliding{moves: moves}); len(moves) == 0 {
			return nil
		}
	}
	p.reset(teeth, start)
	for len(rungs) < cut.MaxHandles/2-1 && p.advance() {
		r := rung{handle: cut.SetOf(slices.Concat(start.handle, p.toggled)), short: p.short}
		for i, t := range p.teeth {
			ends := slices.Clone(start.parts[i])
			for _, m := range t.moves[:t.done] {
				ends = append(ends, m.node, m.node+1)
			}
			r.parts, p.steps = append(r.parts, cut.SetOf(ends)), p.steps+100+10*len(ends)
		}
		rungs = append(rungs, r)
	}
	return rungs
}

// layOut orders the nodes on one side of a split, each next one being that whose move to the other
// side leaves the least weight crossing. The last must stay.
func (p *Paths) layOut(tooth, part cut.Set, grow bool) (moves []move) {
	const behind, ahead = 1, 2
	if len(p.side) < p.N {
		p.side = make([]uint8, p.N)
	}
	var left []int32
	for a := range tooth.All {
		if p.side[a] = behind; part.Has(a) != grow {
			p.side[a], left = ahead, append(left, a)
		}
	}
	rise := func(a int32) (x float64) {
		for _, l := range p.At(a) {
			x += p.X[l.Edge] * [...]float64{behind: -1, ahead: 1}[p.side[l.To]]
		}
		return x
	}
	for frontier := slices.Clone(left); len(moves) < len(left)-1 && len(frontier) > 0; {
		// Only a node beside the split can be the best, but at first those are not known.
		frontier = slices.DeleteFunc(frontier, func(a int32) bool {
			return p.side[a] != ahead || !slices.ContainsFunc(p.At(a), func(l cut.Link) bool { return p.side[l.To] == behind })
		})
		m := move{node: -1}
		for _, a := range frontier {
			if x := rise(a); m.node < 0 || x < m.rise {
				m = move{node: a, rise: x}
			}
		}
		if p.steps += 100 + 20*len(frontier); m.node < 0 {
			break
		}
		for _, l := range p.At(m.node) {
			if p.side[l.To] != 0 {
				m.edges, frontier = append(m.edges, l.Edge), append(frontier, l.To)
			}
		}
		p.side[m.node], moves = behind, append(moves, m)
	}
	for a := range tooth.All {
		p.side[a] = 0
	}
	p.steps += 200 + 30*tooth.Size()
	return moves
}

// advance moves every split on, and then whichever is best to move until the handle is violated and no
// move makes it more so. It reports false once a tooth is used up.
func (p *Paths) advance() bool {
	for i := range p.teeth {
		t := &p.teeth[i]
		if t.done == len(t.moves) {
			return false
		}
		p.cross(t)
	}
	for {
		best, most := -1, 0.0
		for i, t := range p.teeth {
			if t.done < len(t.moves) {
				if gain := p.gain(t.moves[t.done]); best < 0 || gain > most {
					best, most = i, gain
				}
			}
		}
		p.steps += 20 * len(p.teeth)
		if violated := p.short > minRung; best < 0 || violated && most < minRung {
			return violated
		}
		p.cross(&p.teeth[best])
	}
}

// cross makes a tooth's next move. The node changes sides of the handle too, and so does any
// neighbour for which that is a gain.
func (p *Paths) cross(t *sliding) {
	m := t.moves[t.done]
	t.done++
	p.short -= m.rise
	for _, e := range m.edges {
		p.flip(e)
	}
	p.toggle(m.node)
	for _, l := range p.At(m.node) {
		if p.gain(move{node: l.To}) > minRung {
			p.toggle(l.To)
		}
	}
	p.steps += 100
}

func (p *Paths) toggle(a int32) {
	p.toggled = append(p.toggled, a, a+1)
	for _, l := range p.At(a) {
		p.flip(l.Edge)
	}
}

// gain returns how much more violated a move would make the handle.
func (p *Paths) gain(m move) float64 {
	gain := -m.rise
	for _, l := range p.At(m.node) {
		switch {
		case slices.Contains(m.edges, l.Edge):
		case p.odd[l.Edge]:
			gain += p.X[l.Edge]
		default:
			gain -= p.X[l.Edge]
		}
	}
	return gain
}
