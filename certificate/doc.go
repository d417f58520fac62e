// Package certificate checks the proofs that the solver writes: that a tour is optimal, that no
// tour is shorter than some bound, or that there is no tour.
//
// It shares no code with the solver. It takes the costs from the instance and the side constraints
// from its caller, and computes in exact integers. The file only says what to compute.
//
// A certificate claims that no tour costs less than its bound. The checker assumes a tour that
// does, and follows the steps of the file, which split into cases until each is contradictory.
// docs/certificates.md has the format and the whole argument.
//
//	certificate.go  the claim
//	steps.go        the steps, and the tree of cases
//	problem.go      the instance as a symmetric graph
//	cut.go          inequalities that every tour meets
//	duals.go        the bound that multiples of those add up to
//	complete.go     the first such bound, on the complete graph
//	cases.go        what is known of each edge, and what follows from that
//	net.go          the edges that are left
//	reader.go       lines and numbers
package certificate
