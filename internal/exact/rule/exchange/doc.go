// Package exchange decides edges by showing that every tour which disagrees can be shortened.
// The method is that of Hougardy and Schroeder, and of Cook, Helsgaun, Hougardy and Schroeder.
//
// To remove the edge ab, a test assumes it, and asks how the tour passes through the nodes nearby,
// the witnesses. Each answer is a case, which adds an edge to a sketch of the tour. A case is closed
// if no tour looks like the sketch, if exchanging some of its edges shortens every tour that does,
// or if their reduced costs together use up the gap. The edge goes when all cases are closed. To
// make ab mandatory, a test assumes that it is absent.
//
// An optimal tour that beats the incumbent falls under some case, and that case stays open. So
// every such tour survives any set of tests, at any search node. The tests read edges and never
// their directions, so they are safe beside the rules that keep only one optimal tour.
//
//	rule.go     a pass: which tests are offered to the selector; pace.go, when passes run
//	run.go      running the chosen, and acting on their verdicts
//	prover.go   one test, as a search through the cases
//	cases.go    why one case is closed
//	sketch.go   what a case assumes, and moves.go, how that is shortened
//	region.go   the nodes near the edge
//	memory.go   what earlier tests have shown
//	view.go     the linear program's solution, and features.go, what a model sees of it
package exchange
