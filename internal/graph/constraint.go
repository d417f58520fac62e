package graph

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/graph/property"
)

// A Constraint is a condition on tours beyond the marks. Any number of goroutines may use it.
type Constraint interface {
	// Keeps returns what other parts may still assume, and tells users why they may assume no more.
	Keeps() (kept property.Set, why string)
	// Admits judges a cycle that respects the marks, listed from any node and in either direction.
	Admits(cycle []int32) bool
}

// Impose adds a constraint.
func (p *Problem) Impose(c Constraint) {
	kept, why := c.Keeps()
	p.Lack(^kept, why)
	p.constraints = append(p.constraints, c)
}

// Lack declares that no part of a solver may rely on the given properties, and why.
func (p *Problem) Lack(properties property.Set, why string) {
	p.stated = p.stated.Without(properties, why)
}

// Properties returns what may be assumed of the problem.
func (p *Problem) Properties() property.Statement {
	stated := p.Plain().stated
	if p.Plain().Points == nil {
		return stated.Without(property.Plane, "the instance has no coordinates")
	}
	return stated
}

// Pin says that a constraint cares where in the tour a stop stands: see [property.Movable].
func (p *Problem) Pin(stop int32) {
	if p.pinned == nil {
		p.pinned = make([]bool, p.Stops())
	}
	p.pinned[stop] = true
}

// Pinned reports whether any has said so.
func (p *Problem) Pinned(stop int32) bool { return p.pinned != nil && p.pinned[stop] }

// AreJoined reports whether two stops are among [Problem.Joined].
func (p *Problem) AreJoined(a, b int32) bool {
	return slices.Contains(p.Joined, Ends{a, b}) || slices.Contains(p.Joined, Ends{b, a})
}

// Ceiling returns a cost that every tour is below.
func (p *Problem) Ceiling() int64 { return int64(p.N)*p.MaxCost + p.optional.total + 1 }

// TourCost returns the cost of a cycle with its forfeits, and whether it respects the marks and the constraints.
func (p *Problem) TourCost(cycle []int32) (cost int64, ok bool) {
	cost, ok = p.FineCost(cycle)
	return cost - cost%max(p.Grain, 1), ok
}

// FineCost is TourCost before it is rounded to the grain.
func (p *Problem) FineCost(cycle []int32) (cost int64, ok bool) {
	missing, ok := len(p.required), true
	if p.HasOptional() {
		cost, ok = p.optional.forfeited(cycle)
	}
	a := cycle[len(cycle)-1]
	for _, b := range cycle {
		cost += p.Cost(a, b)
		switch p.Mark(a, b) {
		case Required:
			missing--
		case Forbidden:
			ok = false
		case Free:
		}
		a = b
	}
	rejects := func(c Constraint) bool { return !c.Admits(cycle) }
	return cost, ok && missing == 0 && len(cycle) >= p.Visits() && !slices.ContainsFunc(p.constraints, rejects)
}

// Ordered reports whether the problem is directed, and not every order of its stops is allowed.
func (p *Problem) Ordered() bool { return p.Directed && !p.Properties().Grants(property.AnyOrder) }
