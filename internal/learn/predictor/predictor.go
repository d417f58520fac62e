// Package predictor holds the learned functions, trees and networks, as flat arrays,
// and the bytes of the model file. Training fills them in, and package models runs them.
package predictor

import (
	"context"
	"runtime"
	"sync"
)

// Predictor maps a row of features to a score.
type Predictor interface {
	// Inputs returns the number of features in a row.
	Inputs() int
	// Score writes one score for each row. The rows lie end to end.
	Score(rows, scores []float64)
	// Work returns the price of scoring one row, in the units of package work.
	Work() int

	appendTo(data []byte) []byte
}

// ScoreColumns applies a Score method to a table held by column, on all cores.
func ScoreColumns(ctx context.Context, score func(rows, scores []float64), columns [][]float32) ([]float64, error) {
	const blockRows = 2048
	scores, width := make([]float64, len(columns[0])), len(columns)
	var group sync.WaitGroup
	workers := runtime.GOMAXPROCS(0)
	for w := range workers {
		group.Go(func() {
			block := make([]float64, blockRows*width)
			for first := w * blockRows; first < len(scores) && ctx.Err() == nil; first += workers * blockRows {
				n := min(blockRows, len(scores)-first)
				for f, column := range columns {
					for i, x := range column[first:][:n] {
						block[i*width+f] = float64(x)
					}
				}
				score(block[:n*width], scores[first:][:n])
			}
		})
	}
	group.Wait()
	return scores, ctx.Err()
}
