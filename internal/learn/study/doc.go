// Package study judges models by how fast they solve, and presents the outcome.
//
// [Timing.Sweep] compares models that differ in one setting, and [Report] sets a benchmark
// and its classifiers beside the published study's.
package study
