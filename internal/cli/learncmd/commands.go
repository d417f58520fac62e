// Package learncmd holds the commands that make, measure and tune models.
package learncmd

import "github.com/spf13/cobra"

// Commands returns features, train, evaluate, predict, tune and study.
func Commands() []*cobra.Command {
	return []*cobra.Command{newFeatures(), newTrain(), newEvaluate(), newPredict(), newTune(), newStudy()}
}
