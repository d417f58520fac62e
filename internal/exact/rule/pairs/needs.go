package pairs

import "github.com/nocross-solver/nocross/internal/graph/property"

// Needs returns what the rule's constraints assume.
func (r Rule) Needs() property.Set {
	needs := property.Stops | property.Reversible | property.Dominance
	if r == NoCrossing {
		needs |= property.Plane
	}
	return needs
}
