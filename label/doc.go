// Package label measures which pair constraints are worth posting, by solving with all of them.
//
// During that solve every candidate constraint counts the times it woke, the values it removed
// and the domains it emptied. Its RTIO is removals per activation, and it is useful when its RTIO
// is above zero and at least θ times the mean of its instance. This is the labelling of Bellodi,
// Bertagnon, Gavanelli and Zese.
//
// Exchange tests are the second task. Every test that is due is run, at each effort in turn until it
// succeeds, and its RTIO is its benefit per unit of work.
//
// A [Labeller] turns one instance into a [datasets.Table], or many files into a dataset. A search
// ends at a limit of nodes or work, never of time, so a table is the same on every run and at any
// load. An instance that the root node settles has no candidates, and so no rows: with a strong
// bound that is true of most small instances.
package label
