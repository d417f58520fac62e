package exchange

import "github.com/nocross-solver/nocross/internal/graph/property"

// Needs is what the tests assume. They judge a move by costs and marks alone, and take every node
// to have two edges.
const Needs = property.Reversible | property.EveryNode | property.AnyOrder | property.Dominance
