package solver

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/basic"
	"github.com/nocross-solver/nocross/internal/exact/bound/cuts"
	"github.com/nocross-solver/nocross/internal/exact/bound/heldkarp"
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/rule/circuit"
	"github.com/nocross-solver/nocross/internal/exact/rule/exchange"
	"github.com/nocross-solver/nocross/internal/exact/rule/hull"
	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/internal/graph/property"
)

// rule is all that the solver knows of one.
type rule struct {
	name   string
	stage  stage
	tier   tier
	wanted bool // by the configuration
	needs  property.Set
	// note is what users are told is off, if the problem lacks the needs. Without one they are told nothing.
	note string
	// certified says that a certificate's checker can follow it, or that it changes no domain.
	certified bool
	post      func() []engine.Propagator
}

// stage says when a rule is posted.
type stage uint8

const (
	atStart    stage = iota
	atCutting        // once the LP is on the live edges
	atFewEdges       // once it has left few, as the geometric rules then act more often and cost far less
	atSearch
)

// tier orders the propagators by cost. Each runs only when those before it are at their fixpoint.
type tier uint8

const (
	cheap tier = iota
	cheapBound
	selected
	costly
	costlyBound // it holds only the last that was posted
	rounds      // these tighten the bound
	tiers
)

// rules is the table of them all. Within a tier they run in the order in which they are posted.
func (s *Solver) rules() []rule {
	c := s.config
	lp, tests, turns := c.Bound >= Cuts, c.Bound >= Cuts && c.Desks[exchange.Task].Open(), c.Geometry&Turns != 0
	return []rule{
		{name: "circuit", wanted: true, certified: true, post: onStore(s, circuit.New)},
		{name: "constraints", wanted: true, post: func() []engine.Propagator { return s.model.Propagators(s.store) }},
		{name: "cutsets", tier: costly, wanted: c.Bound != Basic, needs: property.EveryNode, post: onStore(s, circuit.NewCutsets)},
		{name: "basic", tier: cheapBound, wanted: c.Bound == Basic, post: onStore(s, basic.New)},
		{name: "held-karp", tier: costlyBound, wanted: c.Bound != Basic, needs: unconstrained, post: onStore(s, func(store *engine.Store) *heldkarp.Bound {
			return heldkarp.New(store, s.opening.root)
		})},

		{name: "relaxation", stage: atCutting, tier: costlyBound, wanted: lp, certified: true, post: onStore(s, func(store *engine.Store) *cuts.Bound {
			s.bound = cuts.NewBound(store, s.relaxation)
			return s.bound
		})},
		{name: "rounding", stage: atCutting, tier: rounds, wanted: lp, certified: true, post: func() []engine.Propagator { return one(s.heuristic) }},

		{name: "through", stage: atFewEdges, wanted: c.Geometry&Through != 0, needs: hull.Needs, note: "hull rules", post: func() []engine.Propagator {
			hull.RemoveThrough(s.store)
			return nil
		}},
		{name: "hull-turn", stage: atFewEdges, wanted: turns, needs: hull.Needs, note: "hull rules", post: s.turnClockwise},
		{name: "hull-chain", stage: atFewEdges, tier: costly, wanted: c.Geometry&Chains != 0, needs: hull.Needs, post: s.when(true, onStore(s, hull.NewChains))},
		{name: "inner-hull", stage: atFewEdges, tier: costly, wanted: c.Geometry&InnerHulls != 0, needs: hull.Needs, post: s.when(true, onStore(s, hull.NewInner))},
		{name: "symmetry", stage: atFewEdges, wanted: true, needs: property.EveryNode | property.Unoriented, post: s.when(false, onStore(s, circuit.BreakSymmetry))},

		{name: "pairs", stage: atSearch, tier: selected, wanted: c.Desks[pairs.Task].Open(), needs: c.Pairs.Rule.Needs(), note: "pair constraints", post: s.selectPairs},
		{name: "cuts", stage: atSearch, tier: rounds, wanted: lp, certified: true, post: func() []engine.Propagator { return one(s.cutter) }},

		{name: "exchanges between rounds", stage: atCutting, tier: rounds, wanted: tests, needs: exchange.Needs, post: func() []engine.Propagator {
			s.exchange = exchange.New(exchange.Config{Desk: c.Desks[exchange.Task], Effort: c.Effort}, s.Exchanges)
			return one(s.exchange.Between())
		}},
		{name: "exchanges", stage: atSearch, tier: rounds, wanted: tests, needs: exchange.Needs, note: "exchange tests", post: func() []engine.Propagator {
			return one(s.exchange)
		}},
	}
}

// separators lists those of the cutter. The plain ones hold for any tour of all nodes.
func (s *Solver) separators() (list cuts.Separators) {
	for _, own := range s.model.Separators() {
		selective := separate.Selective(own, s.model.Problem, s.Desks[separate.Task])
		if _, essential := own.(separate.Essential); essential {
			list.Always = append(list.Always, selective)
		} else {
			list.Paced = append(list.Paced, selective)
		}
	}
	if s.grants(property.EveryNode) {
		list.Always = append(list.Always, &separate.Subtours{})
	}
	if s.grants(property.EveryNode | property.Unoriented) {
		list.Paced = append(list.Paced, &separate.Combs{})
	}
	if s.grants(unconstrained | property.Unoriented) {
		var stars separate.Separator = &separate.Stars{}
		if s.grants(property.Stops) {
			stars = separate.Selective(stars, s.model.Problem, s.Desks[separate.Task])
		}
		list.Refining = append(list.Refining, stars)
	}
	return list
}

// unconstrained is what Lin-Kernighan assumes, and what the bounds without cuts need to be of any use.
const unconstrained = property.EveryNode | property.AnyOrder

// fit keeps the rules that are wanted, and whose needs the problem grants.
func (s *Solver) fit() {
	c := &s.config
	if c.Bound < Cuts && !s.admits("the basic and Held-Karp bounds", unconstrained) {
		c.Bound = Cuts
	}
	if c.Desks[pairs.Task].Open() && !s.grants(property.Unoriented) && !s.admits("pair constraints that reverse", c.Pairs.Rule.Needs()) {
		c.Pairs.Rule = pairs.Relocate
	}
	s.fitted = slices.DeleteFunc(s.rules(), func(r rule) bool {
		return !r.wanted || !s.admits(r.note, r.needs) || s.recorder != nil && !r.certified
	})
}

func (s *Solver) grants(needs property.Set) bool { return s.model.Properties().Grants(needs) }

// admits reports whether the problem has what a part needs, and notes why not.
func (s *Solver) admits(part string, needs property.Set) bool {
	why := s.model.Properties().Obstacle(needs)
	if note := part + " off: " + why; why != "" && part != "" && !slices.Contains(s.Notes, note) {
		s.Notes = append(s.Notes, note)
	}
	return why == ""
}

// post adds the rules of a stage, and returns an engine with all so far.
func (s *Solver) post(at stage) *engine.Engine {
	for _, r := range s.fitted {
		if r.stage == at {
			if r.tier == costlyBound {
				s.posted[r.tier] = nil
			}
			s.posted[r.tier] = append(s.posted[r.tier], r.post()...)
		}
	}
	return s.engine()
}

func (s *Solver) engine() *engine.Engine {
	return engine.New(s.store, slices.Concat(s.posted[:]...)...)
}

// turnClockwise posts the hull's turns if they are safe, which then choose the direction of each tour.
func (s *Solver) turnClockwise() []engine.Propagator {
	why := hull.Obstacle(s.store)
	if why != "" && !s.Stopped() {
		s.Notes = append(s.Notes, "hull rules off: "+why)
	}
	if s.clockwise = why == "" && !s.Stopped(); !s.clockwise {
		return nil
	}
	return hull.Turns(s.store)
}

// when posts a rule only if the hull has chosen the direction, or only if it has not.
func (s *Solver) when(clockwise bool, post func() []engine.Propagator) func() []engine.Propagator {
	return func() []engine.Propagator {
		if s.clockwise != clockwise {
			return nil
		}
		return post()
	}
}

func one(p engine.Propagator) []engine.Propagator { return []engine.Propagator{p} }

func onStore[P engine.Propagator](s *Solver, post func(*engine.Store) P) func() []engine.Propagator {
	return func() []engine.Propagator { return one(post(s.store)) }
}
