// Package learncmd holds the commands that make, measure and tune models.
package learncmd

import "github.com/spf13/cobra"

// Commands returns them in the order of the help.
func Commands() []*cobra.Command {
	return []*cobra.Command{newFeatures(), newTrain(), newEvaluate(), newPredict(), newTune(), newStudy(), newModel(), newExport()}
}
