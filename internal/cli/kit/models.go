package kit

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/task"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
)

// modelFiles is the flag that names models, one for each task.
type modelFiles []string

func (m *modelFiles) Set(path string) error {
	*m = append(slices.Clip(*m), path)
	if path == "" { // back to the embedded ones
		*m = nil
	}
	return nil
}

func (m *modelFiles) String() string { return strings.Join(*m, ",") }

func (m *modelFiles) Type() string { return "string" }

// load returns the models in the order of the tasks. Of two for one task the later counts, as with any flag.
func (m *modelFiles) load() ([]*models.Model, error) {
	names := task.Names()
	loaded := make([]*models.Model, len(names))
	for _, path := range *m {
		model, err := models.ReadFile(path)
		if err != nil {
			return nil, err
		}
		loaded[slices.Index(names, string(model.Task()))] = model
	}
	return slices.DeleteFunc(loaded, func(m *models.Model) bool { return m == nil }), nil
}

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
	implied := models.Pairs
	switch {
	case len(opts.Models) > 1 && opts.Task == "":
		return opts, input.Errorf("--cutoff cannot serve two models: set each one's own with `tune cutoff` or `train --cutoff`")
	case len(opts.Models) > 0:
		implied = opts.Models[0].Task()
	case resolved.Bound == solve.BoundAuto || resolved.Bound == solve.BoundCuts:
		implied = models.Exchanges
	}
	model, err := opts.ModelOf(cmp.Or(opts.Task, implied))
	if err != nil {
		return opts, err
	}
	opts.Models = append(slices.DeleteFunc(opts.Models, func(m *models.Model) bool { return m == model }), model.WithCutoff(c.score))
	return opts, nil
}
