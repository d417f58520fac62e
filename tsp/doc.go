// Package tsp holds travelling-salesperson instances and their tours, and reads and
// writes the files they come in.
//
// An [Instance] comes from points ([New]), from a matrix ([FromMatrix], [FromDistances]), or
// from a file ([ReadFile], [Read]): TSPLIB, or coordinates or costs as a spreadsheet saves them.
// Nodes are numbered from 0 in the order they were given. Files and error messages count from 1.
//
// # Costs and distances
//
// A proof of optimality needs exact arithmetic, so every edge has an integer [Instance.Cost].
// TSPLIB's metrics define that integer themselves. Tables have real distances, which are
// multiplied by [Instance.Scale] and rounded. [Instance.Distance] and [Instance.Length] give the
// true values in the user's units. In a matrix the two directions may differ
// ([Instance.Symmetric]), and a way may be missing ([Instance.Passable]).
//
// # Tours
//
// A [Tour] is an order of the nodes. [Instance.TourCost] checks one and adds up its edges. It
// shares nothing with the solver, so it can vouch for the solver's answers.
package tsp
