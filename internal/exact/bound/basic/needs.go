package basic

import "github.com/nocross-solver/nocross/internal/graph/property"

// Needs is what the bound assumes, as it charges each node for an arc.
const Needs = property.EveryNode
