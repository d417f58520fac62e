// Package solve proves optimal travelling-salesperson tours.
//
// [Solve] finds a short tour, bounds it from below, and searches until the two meet. Before
// the search, a model picks which pair constraints to post: each says that two arcs cannot
// both be used, because exchanging them would shorten the tour. These constraints are
// redundant, so a poor choice costs time but never changes the optimum.
//
// A limit or the end of the context is no error: the [Result] then holds the best tour so far,
// a lower bound, and the reason for stopping.
//
// [Predict] shows the model's choice without searching, and [Measure] counts what each
// constraint does during a search, which is what models learn from.
//
// The geometric constraints and their learned selection are due to Alessandro Bertagnon,
// Marco Gavanelli, Elena Bellodi, Riccardo Zese and their co-authors.
package solve
