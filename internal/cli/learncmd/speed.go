package learncmd

import (
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/study"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/train"
	"github.com/nocross-solver/nocross/tsp"
)

const goalAccuracy, goalSpeed = "accuracy", "speed"

// speedFlags are those of train --for.
type speedFlags struct {
	goal      string
	instances []string
}

func (f *speedFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.goal, "for", goalAccuracy, "the `goal`: accuracy, or speed, which picks the features, size and cut-off")
	cmd.Flags().StringArrayVar(&f.instances, "try-on", nil, "speed: solve the instances in this `path`, not generated ones like the dataset's; may be repeated")
	kit.Complete(cmd, "for", goalAccuracy, goalSpeed)
}

func (f *speedFlags) check(cmd *cobra.Command) error {
	switch {
	case f.goal != goalAccuracy && f.goal != goalSpeed:
		return input.Errorf("--for must be accuracy or speed, not %q", f.goal)
	case f.goal == goalAccuracy && f.instances != nil:
		return input.Errorf("--try-on needs --for speed")
	case f.goal == goalAccuracy:
		return nil
	}
	for _, name := range []string{"target", "cutoff", "trees", "depth", "min-leaf", "tries", "layers", "folds", "learning-curve", "plot"} {
		if cmd.Flags().Changed(name) {
			return input.Errorf("--for speed designs the model itself, so --%s does not apply", name)
		}
	}
	return nil
}

// speedReport is what train --for speed chose, and how that did by work on the instances that it chose by.
type speedReport struct {
	Trees     int    `json:"trees"`
	Depth     int    `json:"depth"`
	Layers    string `json:"layers,omitempty"`
	Instances int    `json:"instances"`
	study.Verdict
}

func (f *speedFlags) fitForSpeed(cmd *cobra.Command, data *train.Data, opts train.Options) (_ *models.Model, e evaluation, err error) {
	var instances []*tsp.Instance
	if f.instances != nil {
		if instances, err = readInstances(cmd, &kit.InputFlags{}, f.instances); err != nil {
			return nil, e, err
		}
	}
	model, report, trials, err := train.FitForSpeed(cmd.Context(), data, opts, instances)
	if err != nil {
		return nil, e, err
	}
	e = newEvaluation(model, report, data)
	e.Speed = &speedReport{trials.Forest.Trees, trials.Forest.MaxDepth, trials.MLP.Layers, len(trials.All), study.Judge(trials.Predicted, trials.All, trials.None)}
	return model, e, nil
}

// estimateCost returns nil, and the reason, for a model that no solve here can run.
func estimateCost(cmd *cobra.Command, model *models.Model, data *train.Data) (*train.Cost, error) {
	cost, err := train.EstimateCost(cmd.Context(), model, data)
	if err != nil {
		return nil, err
	}
	return &cost, nil
}

func (e evaluation) printCost(w io.Writer) {
	if e.costErr != nil {
		fmt.Fprintf(w, "\nWhat it will cost a solve is unknown: %s.\n", kit.WithFlags(e.costErr.Error()))
	}
	if c := e.Cost; c != nil {
		share := float64(c.Total()) / float64(c.Solve)
		fmt.Fprintf(w, "\nIt will cost a solve about %v: %v to load, %v for features and %v for scores.\n",
			roughly(c.Total()), roughly(c.Loading), roughly(c.Features), roughly(c.Scoring))
		fmt.Fprintf(w, "That is %.1f%% of a typical solve of these instances, which takes %v.\n", 100*share, roughly(c.Solve))
		if share > 0.05 && e.Speed == nil {
			fmt.Fprintln(w, "It may well cost more than it saves. To solve fast, train with --for speed.")
		}
	}
	if s := e.Speed; s != nil {
		size := fmt.Sprintf("--trees %d --depth %d", s.Trees, s.Depth)
		if s.Layers != "" {
			size = "--layers " + s.Layers
		}
		fmt.Fprintf(w, "\nChosen for speed: %s --features %s\n", size, strings.Join(e.Model.Features, ","))
		fmt.Fprintf(w, "By work, on the %d instances that settled its cut-off:\n%v", s.Instances, s.Sentences())
	}
}

// roughly gives work as a time, to two digits.
func roughly(work int64) time.Duration {
	unit := time.Duration(1)
	for rest := work; rest >= 100; rest /= 10 {
		unit *= 10
	}
	return time.Duration(work).Round(unit)
}
