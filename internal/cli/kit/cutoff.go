package kit

import (
	"cmp"
	"errors"
	"strconv"

	"github.com/nocross-solver/nocross/internal/input"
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

// apply gives the cut-off to the model of --task, or else to the user's, or else to the embedded one that the bound uses.
func (c *cutoff) apply(opts solve.Options) (solve.Options, error) {
	resolved, err := opts.Resolve()
	if err != nil {
		return opts, err
	}
	task := models.Pairs
	switch {
	case opts.ExchangeModel != nil && opts.Task == "":
		return opts, input.Errorf("--cutoff cannot serve two models: set each one's own with `tune cutoff` or `train --cutoff`")
	case opts.Model != nil:
		task = opts.Model.Task()
	case resolved.Bound == solve.BoundAuto || resolved.Bound == solve.BoundCuts:
		task = models.Exchanges
	}
	model, err := opts.ModelOf(cmp.Or(opts.Task, task))
	if err != nil {
		return opts, err
	}
	return withModel(opts, model.WithCutoff(c.score)), nil
}
