package kit

import (
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
)

// modelFiles is the flag that names models, one for each task.
type modelFiles struct {
	paths []string
}

func (m *modelFiles) Set(path string) error {
	if path == "" { // back to the embedded ones
		*m = modelFiles{}
	} else {
		m.paths = append(slices.Clip(m.paths), path)
	}
	return nil
}

func (m *modelFiles) String() string { return strings.Join(m.paths, ",") }

func (m *modelFiles) Type() string { return "string" }

// apply loads the models into the options. Of two for one task the later counts, as with any flag.
func (m *modelFiles) apply(opts solve.Options) (solve.Options, error) {
	for _, path := range m.paths {
		model, err := models.ReadFile(path)
		if err != nil {
			return opts, err
		}
		opts = withModel(opts, model)
	}
	return opts, nil
}

// withModel replaces the model of one task. Model holds the only one, or else that of the pairs.
func withModel(opts solve.Options, model *models.Model) solve.Options {
	switch {
	case opts.Model == nil || opts.Model.Task() == model.Task():
		opts.Model = model
	case model.Task() == models.Exchanges:
		opts.ExchangeModel = model
	default:
		opts.Model, opts.ExchangeModel = model, opts.Model
	}
	return opts
}
