package cuts

import (
	"cmp"
	"slices"

	"github.com/nocross-solver/nocross/internal/lp"
)

// pool moves cuts that have stopped binding out of the program, and back in when they are violated.
type pool struct {
	first   int   // the program's row of active[0]
	active  []cut // in the program's order
	resting []cut
}

const (
	maxIdle   = 2    // rounds that a cut stays in the program without binding
	maxRest   = 100  // rounds that it then stays in the pool
	minRecall = 0.05 // the violation that brings it back

	maxRestingTerms = 4 << 20 // 32 MB
)

type cut struct {
	*lp.Row
	idle      int  // rounds since it was last binding; -1 until the program has seen it
	served    bool // it has been binding
	violation float64
}

func (p *pool) clone() pool {
	return pool{first: p.first, active: slices.Clone(p.active), resting: slices.Clone(p.resting)}
}

func (p *pool) add(program *lp.Program, row *lp.Row) {
	program.Add(row)
	p.active = append(p.active, cut{Row: row, idle: -1})
}

// age takes out the cuts that have been idle for some rounds. Only those that ever served are kept.
func (p *pool) age(program *lp.Program) {
	for i := len(p.active) - 1; i >= 0; i-- {
		c := &p.active[i]
		if c.idle++; program.Binding(p.first + i) {
			c.idle, c.served = 0, true
		} else if c.idle > maxIdle || c.idle > 0 && !c.served {
			if c.served {
				p.resting = append(p.resting, *c)
			}
			program.Remove(p.first + i)
			*c = p.active[len(p.active)-1]
			p.active = p.active[:len(p.active)-1]
		}
	}
	p.forget()
}

// forget drops the cuts that have rested for long, sooner if the pool is large, and all if it is huge.
func (p *pool) forget() {
	terms := 0
	for _, c := range p.resting {
		terms += len(c.Terms)
	}
	limit := maxRest * min(1, maxRestingTerms/float64(terms+1))
	p.resting = slices.DeleteFunc(p.resting, func(c cut) bool { return float64(c.idle) > limit || terms > 2*maxRestingTerms })
}

// recall returns up to most violated cuts to the program, and says how many.
func (p *pool) recall(program *lp.Program, most int) int {
	violated := 0
	for i := range p.resting {
		c := &p.resting[i]
		c.idle, c.violation = c.idle+1, float64(c.Low)
		for _, t := range c.Terms {
			c.violation -= float64(t.Coefficient) * program.Value(t.Column)
		}
		if c.violation > minRecall {
			p.resting[i], p.resting[violated] = p.resting[violated], *c
			violated++
		}
	}
	slices.SortFunc(p.resting[:violated], func(c, d cut) int { return cmp.Compare(d.violation, c.violation) })
	most = min(most, violated)
	for _, c := range p.resting[:most] {
		p.add(program, c.Row)
		p.active[len(p.active)-1].served = true
	}
	p.resting = slices.Delete(p.resting, 0, most)
	return most
}
