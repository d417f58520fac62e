// Package models runs the classifiers that choose which pair constraints to post.
//
// A [Model] gives each candidate pair a score from its features, and the solver posts those
// that reach the model's cut-off. The constraints are redundant, so a poor model can cost
// time but never changes the optimum.
//
// [Default] returns a model that ships with the library, and [ReadFile] one that package
// train made. A model is a random forest, a multilayer perceptron or imported boosted trees,
// held in flat arrays; running one needs no machine-learning library.
//
// A model file is data only. It is versioned and checksummed, and records where the model
// came from (see [Info]). The layout is in docs/learning.md.
package models
