// Package datasets makes instances to learn from, and stores what was measured on them.
//
// # Instances
//
// A [Family] is an endless, seeded sequence of uniform, clustered and morphed instances.
// [Portgen] reproduces the generator of the DIMACS challenge bit for bit.
//
// # Datasets
//
// A dataset is a folder of Arrow IPC files that Arrow's own readers open as it is. It has a
// [Table] for each instance, with a row for each candidate constraint: the pair of nodes, its
// features, and what its propagator did during one solve. Labels follow from those counters and
// a threshold θ (see [Table.Useful]), so θ can change without solving again.
//
// [Create] returns a [Writer]. Any number of writers, on any number of machines, may add to one
// folder, provided that their [Settings] agree. [Open] checks every file and returns a [Dataset],
// whose tables are read one at a time, in an order that depends on their content alone.
//
// Rows of one instance resemble each other, so a model must be tested on whole instances that it
// has not seen. [Split] assigns them by content, whatever they are called.
package datasets
