package separate

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/work"
)

// paths makes path inequalities (Cornuéjols, Fonlupt and Naddef) of the teeth of combs.
//
// Where points lie in rows, a comb holds at every place along its teeth, and a solution can escape
// any one of them for little. A path inequality has a handle at each of those places, and pays for its
// teeth only once. So this slides a handle along all teeth together, in both directions, and keeps each
// place at which it is violated.
type paths struct {
	*Solution
	odd     []bool    // by edge: it counts once more for the present handle
	short   float64   // how far the present handle's two counts fall short of what tours reach
	toggled []int32   // the nodes that have entered or left the handle, as runs
	teeth   []sliding // in the present direction
	steps   int

	// While a tooth is laid out.
	side     []int8  // by node: behind or ahead of the split, or 0 outside the tooth
	frontier []int32 // the nodes just ahead
	moves    []move  // memory
	edges    []int32
}

const behind, ahead = -1, 1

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

// lift returns a violated cut with several handles on the teeth of a comb, or nil.
func (p *paths) lift(s *Solution, c *cut.Comb, meter *work.Meter) *cut.Comb {
	if slices.ContainsFunc(c.Teeth, func(t cut.Tooth) bool { return t.Set.Size() < 3 }) {
		return nil
	}
	p.Solution, p.moves, p.edges, p.steps = s, p.moves[:0], p.edges[:0], 0
	start := rung{handle: c.Handles[0]}
	for _, t := range c.Teeth {
		start.parts = append(start.parts, t.Splits[0].Part)
	}
	rungs, outer := p.slide(c.Teeth, start, false), p.slide(c.Teeth, start, true)
	meter.Spend(p.steps)
	if len(rungs)+len(outer) == 0 {
		return nil
	}
	slices.Reverse(rungs)
	p.reset(c.Teeth, start)
	if p.short > minRung {
		start.short = p.short
		rungs = append(rungs, start)
	}
	return p.assemble(c.Teeth, append(rungs, outer...))
}

// assemble returns the cut of some rungs, unless there is just one or the teeth cost more than they gain.
func (p *paths) assemble(teeth []cut.Tooth, rungs []rung) *cut.Comb {
	short := 0.0
	for _, t := range teeth {
		short += 2 - p.Leaving(t.Set)
	}
	for _, r := range rungs {
		short += r.short
	}
	if len(rungs) < 2 || short < minCombViolation {
		return nil
	}
	lifted := &cut.Comb{Teeth: make([]cut.Tooth, len(teeth))}
	for h, r := range rungs {
		lifted.Handles = append(lifted.Handles, r.handle.Smaller(p.N))
		for i, t := range teeth {
			lifted.Teeth[i] = cut.Tooth{Set: t.Set, Splits: append(lifted.Teeth[i].Splits, cut.Split{Part: r.parts[i], Handle: h})}
		}
	}
	return lifted
}

// reset makes a rung the present one.
func (p *paths) reset(teeth []cut.Tooth, r rung) {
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

func (p *paths) flip(edge int32) {
	if p.odd[edge] = !p.odd[edge]; p.odd[edge] {
		p.short -= p.X[edge]
	} else {
		p.short += p.X[edge]
	}
}

// slide returns the violated rungs on one side of start, where the parts grow or where they shrink.
func (p *paths) slide(teeth []cut.Tooth, start rung, grow bool) (rungs []rung) {
	room := p.N // the most rungs that the shortest tooth allows
	for i, t := range teeth {
		side := start.parts[i].Size()
		if grow {
			side = t.Set.Size() - side
		}
		room = min(room, side-1)
	}
	if room == 0 {
		return nil
	}
	p.teeth = p.teeth[:0]
	for i, t := range teeth {
		p.teeth = append(p.teeth, sliding{moves: p.layOut(t.Set, start.parts[i], grow, 3*room)})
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
func (p *paths) layOut(tooth, part cut.Set, grow bool, most int) []move {
	if len(p.side) < p.N {
		p.side = make([]int8, p.N)
	}
	left := 0
	for a := range tooth.All {
		p.side[a] = behind
		if part.Has(a) != grow {
			p.side[a], left = ahead, left+1
		}
	}
	p.frontier = p.frontier[:0]
	for a := range tooth.All {
		if p.side[a] == behind {
			p.reach(a)
		}
	}
	from := len(p.moves)
	for range min(left-1, most) {
		best, least := -1, 0.0
		for i, a := range p.frontier {
			if rise := p.rise(a); best < 0 || rise < least {
				best, least = i, rise
			}
		}
		p.steps += 60 + 15*len(p.frontier)
		if best < 0 {
			break
		}
		a, edges := p.frontier[best], len(p.edges)
		for _, l := range p.At(a) {
			if p.side[l.To] != 0 {
				p.edges = append(p.edges, l.Edge)
			}
		}
		p.moves, p.frontier = append(p.moves, move{a, p.edges[edges:], least}), slices.Delete(p.frontier, best, best+1)
		p.side[a] = behind
		p.reach(a)
	}
	for a := range tooth.All {
		p.side[a] = 0
	}
	p.steps += 100 + 20*tooth.Size()
	return p.moves[from:]
}

// reach adds to the frontier the neighbours of a that are still ahead.
func (p *paths) reach(a int32) {
	for _, l := range p.At(a) {
		if p.side[l.To] == ahead && !slices.Contains(p.frontier, l.To) {
			p.frontier = append(p.frontier, l.To)
		}
	}
}

// rise returns how much more weight crosses the split once a has.
func (p *paths) rise(a int32) (x float64) {
	for _, l := range p.At(a) {
		x += p.X[l.Edge] * float64(p.side[l.To])
	}
	return x
}

// advance moves every split on, and then whichever is best to move until the handle is violated and no
// move makes it more so. It reports false once a tooth is used up.
func (p *paths) advance() bool {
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
func (p *paths) cross(t *sliding) {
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

func (p *paths) toggle(a int32) {
	p.toggled = append(p.toggled, a, a+1)
	for _, l := range p.At(a) {
		p.flip(l.Edge)
	}
}

// gain returns how much more violated a move would make the handle.
func (p *paths) gain(m move) float64 {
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
