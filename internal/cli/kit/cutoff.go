package kit

import (
	"errors"
	"strconv"

	"github.com/nocross-solver/nocross/internal/learn/predictor"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
)

// cutoff is the flag that replaces a model's cut-off.
type cutoff struct {
	score float64
	given bool
}

func (c *cutoff) Set(s string) error {
	score, err := strconv.ParseFloat(s, 64)
	if err != nil || !(score >= 0 && score <= 1) {
		return errors.New("want a score from 0 to 1")
	}
	*c = cutoff{score, true}
	return nil
}

func (c *cutoff) String() string { return strconv.FormatFloat(c.score, 'g', -1, 64) }

func (c *cutoff) Type() string { return "float" }

// apply gives the cut-off to the user's model, or else to the embedded one for pair constraints.
func (c *cutoff) apply(opts solve.Options) (solve.Options, error) {
	if opts.Model == nil {
		resolved, err := opts.Resolve()
		if err != nil {
			return opts, err
		}
		if opts.Model, err = models.Default(predictor.TrainedBound(string(resolved.Bound)), string(resolved.Rule)); err != nil {
			return opts, err
		}
	}
	opts.Model = opts.Model.WithCutoff(c.score)
	return opts, nil
}
