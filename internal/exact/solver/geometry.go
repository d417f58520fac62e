package solver

import (
	"github.com/nocross-solver/nocross/internal/exact/rule/circuit"
	"github.com/nocross-solver/nocross/internal/exact/rule/hull"
)

// orient posts the geometric rules that are safe, and keeps one direction of each tour.
func (s *Solver) orient() {
	rules := s.config.Geometry
	if rules&Through != 0 {
		hull.RemoveThrough(s.store)
	}
	if rules&Turns != 0 {
		if why := hull.Obstacle(s.store); why != "" && !s.Stopped() {
			s.Notes, rules = append(s.Notes, "hull rules off: "+why), 0
		}
	}
	if rules&Turns == 0 || s.Stopped() {
		s.cheap = append(s.cheap, circuit.BreakSymmetry(s.store))
		return
	}
	s.cheap = append(s.cheap, hull.Turns(s.store)...)
	if rules&Chains != 0 {
		s.costly = append(s.costly, hull.NewChains(s.store))
	}
	if rules&InnerHulls != 0 {
		s.costly = append(s.costly, hull.NewInner(s.store))
	}
}
