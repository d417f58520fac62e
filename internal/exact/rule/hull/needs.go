package hull

import "github.com/nocross-solver/nocross/internal/graph/property"

// Needs is what all these rules assume: a tour that crosses itself can be untangled by a reversal,
// and the hull of all nodes is that of the tour.
const Needs = property.Plane | property.Reversible | property.EveryNode | property.Dominance
