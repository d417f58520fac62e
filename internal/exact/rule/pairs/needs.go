package pairs

import "github.com/nocross-solver/nocross/internal/graph/property"

// Needs returns what the rule's constraints assume.
func (r Rule) Needs() property.Set {
	const moves = property.Stops | property.Dominance
	return [...]property.Set{
		TwoOpt:     moves | property.Reversible,
		NoCrossing: moves | property.Reversible | property.Plane,
		Local:      moves | property.Reversible,
		Relocate:   moves | property.EveryNode | property.Movable,
	}[r]
}
