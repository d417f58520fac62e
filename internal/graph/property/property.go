// Package property is how a problem says what may be assumed of it, and how a rule, cut or move
// says what it assumes.
//
// Each part declares a constant, its needs. The solver posts a part only if the problem's
// [Statement] grants them all, and otherwise notes the reason that the statement gives. A constraint
// lists what it keeps, so one that forgets a property costs time and never the optimum.
package property

import "slices"

// Set holds any number of properties.
type Set uint8

// The properties. A tour of points in the plane has them all.
const (
	// Plane says that every node has a place in the plane.
	Plane Set = 1 << iota
	// Stops says that every node belongs to a stop of the instance, so features and users can name it.
	Stops
	// Reversible says that a stretch of a tour may be travelled backwards. So costs and marks alone
	// tell whether trading some edges for others gives a better tour.
	Reversible
	// EveryNode says that every tour visits all nodes.
	EveryNode
	// AnyOrder says that only the marks restrict the order in which a tour visits its nodes.
	AnyOrder
	// Movable says that a stop may be moved to any place that the marks allow, unless it is pinned.
	Movable
	// Unoriented says that no constraint has chosen which way round the solver takes a cycle.
	Unoriented
	// Dominance says that a tour may be dropped because another is as good, though none is known.
	Dominance
)

// Statement lists the properties that a problem lacks, with reasons. The zero value lacks none.
type Statement struct{ lacks []lack }

type lack struct {
	properties Set
	why        string
}

// Without returns a statement that also lacks the given properties. The reason is for users.
func (s Statement) Without(properties Set, why string) Statement {
	return Statement{append(slices.Clip(s.lacks), lack{properties, why})}
}

// Grants reports whether all the needs are met.
func (s Statement) Grants(needs Set) bool { return s.Obstacle(needs) == "" }

// Obstacle returns the first reason given against any of the needs, or "".
func (s Statement) Obstacle(needs Set) string {
	for _, l := range s.lacks {
		if l.properties&needs != 0 {
			return l.why
		}
	}
	return ""
}
