package models

import (
	"cmp"
	"slices"

	"github.com/nocross-solver/nocross/internal/learn/predictor"
)

// Model scores candidate constraints. It is immutable, and safe for concurrent use.
type Model struct {
	info      Info
	seen      []uint64
	predictor predictor.Predictor
}

// Task says what the model scores.
func (m *Model) Task() Task { return cmp.Or(m.info.Task, Pairs) }

// Features names the model's inputs, in order. It lists only those that the model reads.
func (m *Model) Features() []string { return slices.Clone(m.info.Features) }

// Score writes a score from 0 to 1 for each of len(scores) rows.
// The rows lie end to end, each with one value for each of [Model.Features].
func (m *Model) Score(rows, scores []float64) { m.predictor.Score(rows, scores) }

// Work returns what a solve is charged for scoring one row, in units of about a nanosecond.
func (m *Model) Work() int { return m.predictor.Work() }

// Cutoff returns the least score at which a constraint is posted.
func (m *Model) Cutoff() float64 { return m.info.Cutoff }

// WithCutoff returns the same model with another cut-off. A higher one posts fewer constraints.
// The scores in its Info remain those measured in training.
func (m *Model) WithCutoff(cutoff float64) *Model {
	other := *m
	other.info.Cutoff = cutoff
	return &other
}

// Info says how the model was made.
func (m *Model) Info() Info {
	info := m.info
	info.Features, info.Importance = slices.Clone(info.Features), slices.Clone(info.Importance)
	return info
}

// TrainedOn reports whether the instance with this content hash, as tsp.Instance.Hash gives
// it, was among those that the model learned from.
func (m *Model) TrainedOn(hash string) bool {
	_, found := slices.BinarySearch(m.seen, predictor.Fingerprint(hash))
	return found
}
