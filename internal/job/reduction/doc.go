// Package reduction turns a job into the solver's model, the cheapest cycle of a symmetric
// graph with required and forbidden edges and a list of constraints, and turns that cycle back into a tour.
//
// Every tour of the job has a cycle of the same cost, and every cycle is such a tour. So bounds
// and proofs carry over as they are, with no offset. The numbering below is part of what a proof
// means: whatever checks one must build the same graph.
//
// # Closing
//
// The job has nodes 0 to n-1. A leg a→b has the instance's cost. It is required if the job
// requires it, and forbidden if the job forbids it or the instance has no such way.
//
//   - A closed tour needs nothing more. Where it starts is a matter of listing.
//   - A path from A to B gets the leg B→A, required and at no cost, in place of the real one.
//   - A path with a free end, and n > 1, gets the hub: node n, with legs to and from every node at
//     no cost. The leg n→A is required if the path starts at A, and B→n if it ends at B.
//
// That gives m nodes, which is n or n+1.
//
// # Doubling
//
// If the instance is symmetric, the leg a→b is the edge {a, b}. So it is too if n = 1, or if the
// instance only claims a direction: each way is as its way back, and no edge is required or forbidden.
//
// Otherwise each node v is doubled, after Jonker and Volgenant (1983), into its arrival 2v and its
// departure 2v+1.
//
//   - The edge {2v, 2v+1} is required, at no cost.
//   - The leg a→b is the edge {2a+1, 2b}, with that leg's cost and mark.
//   - An edge between two arrivals, or two departures, is forbidden.
//
// A cycle that goes from 0 to 1 then meets an arrival and its departure in turn, so it travels
// every leg forwards.
//
// # Constraints
//
// Sets carry over as they are, less the rivals of each stop that the job names, and the hub is a set of
// its own. A constraint that needs a direction doubles the nodes even under symmetric costs. None has a certificate.
//
// # Vehicles
//
// A fleet of K gets K-1 copies of the depot, from node n on, before any doubling. It has no certificate.
//
// # Contradictions
//
// A job has no tour, and no graph is built, if a required leg is also forbidden or missing; if a
// path from A to B requires B→A, unless n = 2 and the instance is symmetric; or if a path from
// A to B has n = 2 and A→B is forbidden or missing. The cost of a forbidden edge means nothing.
package reduction
