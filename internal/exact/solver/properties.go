package solver

import (
	"github.com/nocross-solver/nocross/internal/exact/rule/exchange"
	"github.com/nocross-solver/nocross/internal/exact/rule/hull"
	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/internal/graph/property"
)

// plainNeeds is what the opening, its heuristic and all the bounds but package general assume.
const plainNeeds = property.EveryNode | property.AnyOrder

// fit takes out of the configuration each part that needs a property which the problem lacks.
// No other place in the solver asks what kind of problem a part is safe for.
func (s *Solver) fit() {
	c := &s.config
	if c.Geometry != 0 && !s.admits("hull rules", hull.Needs) {
		c.Geometry = 0
	}
	if c.Bound < Cuts && !s.admits("the basic and Held-Karp bounds", plainNeeds) {
		c.Bound = Cuts
	}
	if c.Pairs.Selector != nil && s.problem.Order != nil && !s.admits("pair constraints that reverse", c.Pairs.Rule.Needs()) {
		c.Pairs.Rule = pairs.Relocate
	}
	if c.Pairs.Selector != nil && !s.admits("pair constraints", c.Pairs.Rule.Needs()) {
		c.Pairs.Selector = nil
	}
	if c.Exchanges.Selector != nil && !s.admits("exchange tests", exchange.Needs) {
		c.Exchanges.Selector = nil
	}
}

// admits reports whether the problem has what a part needs, and notes why not.
func (s *Solver) admits(part string, needs property.Set) bool {
	why := s.problem.Properties().Obstacle(needs)
	if why != "" {
		s.Notes = append(s.Notes, part+" off: "+why)
	}
	return why == ""
}
