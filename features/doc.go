// Package features describes an instance and its ordered pairs of nodes by 44 numbers,
// from which a model judges whether a pair's constraint is worth posting.
//
// [New] does the work that the pairs share, and [Set.Row] then reads off one pair.
// Name the features you need and only those are paid for: at 100 nodes, distances,
// neighbours and the spanning tree take tens of microseconds, while all 44, with the
// crossing counts at n² log n, take milliseconds.
//
// Lengths are unrounded distances after the points are scaled so that the longer side of
// their bounding box is 100, so no feature depends on the instance's unit or position.
// Geometric tests use the input coordinates and are exact: points may coincide or lie on
// one line, and no feature is ever NaN.
//
// The features are those of Bellodi, Bertagnon, Gavanelli and Zese. Their definitions are
// in docs/features.md.
package features
