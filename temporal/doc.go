// Package temporal decides whether constraints between intervals can hold when
// time may fork, as it does in a plan with alternative outcomes.
//
// Time is a forest: the past of each point is a line, while its futures may part
// and never rejoin. Two intervals then stand in one of 19 basic relations, the
// Branching Interval Algebra: Allen's 13, and six for intervals that lie partly
// or wholly on different branches. A [Relation] is a set of them, and means
// "one of these".
//
// A [Network] labels pairs of intervals with relations. Build one with [New] or
// [NewNamed] and [Network.Constrain], or [Read] it from a file. Then:
//
//   - [Check] decides whether any forest satisfies it, and gives one as a [Scenario].
//   - [Minimize] tells which basic relations remain possible for each pair.
//   - [Propagate] enforces path consistency, a cheap part of that.
//
// Consistency is NP-complete, so give these a time limit, or a context that ends.
// They leave the network as it is, and may run on it from several goroutines at once.
// [Options].Linear restricts time to a line.
//
// The search cuts labels into members of a [Fragment], as proposed by Bertagnon,
// Gavanelli, Passantino, Sciavicco and Trevisani. It accepts a network only once it
// has a scenario, since path consistency alone does not decide even Horn networks.
package temporal
