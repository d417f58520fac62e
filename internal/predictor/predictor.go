// Package predictor holds the learned functions, forests and networks, as flat arrays,
// and the bytes of the model file. Training fills them in, and package models runs them.
package predictor

// Predictor maps a row of features to a score.
type Predictor interface {
	// Inputs returns the number of features in a row.
	Inputs() int
	// Score writes one score for each row. The rows lie end to end.
	Score(rows, scores []float64)

	appendTo(data []byte) []byte
}
