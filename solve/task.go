package solve

import (
	"cmp"
	"errors"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/rule/exchange"
	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/pairfeatures"
	"github.com/nocross-solver/nocross/internal/learn/setup"
	"github.com/nocross-solver/nocross/internal/learn/task"
	"github.com/nocross-solver/nocross/internal/work"
	"github.com/nocross-solver/nocross/models"
)

// defaultEffort is the effort of exchange tests that pays best, with a model and without.
const defaultEffort = 2

// FeatureNames returns the features of a pair constraint: those of package features, then those
// that describe the pair after the root node, whose names start with "root_" or "dive_".
// A later release may append more.
func FeatureNames() []string { return FeatureNamesOf(models.Pairs) }

// FeatureNamesOf returns the features of a task's candidates. No name belongs to two tasks.
func FeatureNamesOf(name models.Task) []string { return task.Named(name).Features() }

// featureNames adds those of one's own.
func (o Options) featureNames(name models.Task) []string {
	names := FeatureNamesOf(name)
	for _, f := range o.Features {
		names = append(names, f.Name)
	}
	return names
}

// ModelOf returns the model that scores a task's candidates: the caller's, or else the embedded one.
func (o Options) ModelOf(name models.Task) (*models.Model, error) {
	if m := o.givenModel(name); m != nil {
		return m, nil
	}
	if task.Named(name).Steps {
		return models.DefaultOf(name)
	}
	o, err := o.Resolve()
	if err != nil {
		return nil, err
	}
	return models.Default(setup.Trained(string(o.Bound)), string(o.Rule))
}

func (o Options) givenModels() []*models.Model {
	return slices.DeleteFunc(append([]*models.Model{o.Model, o.ExchangeModel}, o.Models...), func(m *models.Model) bool { return m == nil })
}

func (o Options) givenModel(name models.Task) *models.Model {
	for _, m := range o.givenModels() {
		if m.Task() == name {
			return m
		}
	}
	return nil
}

func (o Options) underCuts() bool { return o.Bound == BoundCuts || o.Bound == BoundAuto }

// offers reports whether a task's candidates are listed at all. The options must be resolved.
func (o Options) offers(name models.Task) bool {
	switch t := task.Named(name); {
	case o.Task != "":
		return o.Task == name
	case t.Routine:
		// Selections that were written for the other tasks leave these to their routine.
		rule, err := o.Select.threshold()
		return o.underCuts() && (o.Select == SelectPredicted || err == nil && slices.Contains(t.Features(), rule.Feature))
	case t.Steps:
		return o.underCuts()
	}
	// Cuts leave the pair constraints too little to prune to repay listing them.
	return !o.underCuts() || o.Select != SelectPredicted || o.givenModel(name) != nil
}

func (o Options) checkTask() error {
	switch t := task.Named(o.Task); {
	case !task.Known(o.Task):
		return input.Errorf("unknown task %q: use one of %s", o.Task, task.Listed())
	case t.Steps && !o.underCuts():
		return input.Errorf("%s read a linear program, so they need the bound cuts or auto, not %s", t.Noun, o.Bound)
	case o.Effort < 0 || o.Effort > exchange.MaxEffort:
		return input.Errorf("the effort must be from 1 to %d, not %d", exchange.MaxEffort, o.Effort)
	case o.ExchangeModel != nil && o.ExchangeModel.Task() != models.Exchanges:
		return input.Errorf("the model for exchange tests scores %s", o.ExchangeModel.Task())
	}
	scored := map[models.Task]bool{}
	for _, m := range o.givenModels() {
		if scored[m.Task()] {
			return input.Errorf("there are two models for %s", m.Task())
		}
		scored[m.Task()] = true
	}
	return nil
}

// checkModels refuses a caller's model that reads an unknown feature, and warns of one that is
// unused or was trained under other settings.
func (o Options) checkModels() (warnings []string, err error) {
	if o.Select != SelectPredicted {
		return nil, nil
	}
	for _, m := range o.givenModels() {
		for _, name := range m.Features() {
			switch {
			case slices.Contains(o.featureNames(m.Task()), name):
			case name == EdgeScore:
				return nil, input.Errorf("the model reads the scores of edges, so it needs Options.EdgeScores")
			default:
				return nil, input.Errorf("the model needs the feature %q, which this version does not compute; "+
					"a Go program can supply it in solve.Options.Features", name)
			}
		}
		if o.offers(m.Task()) {
			warnings = append(warnings, setup.Of(m.Info()).Mismatches(setup.Of(o))...)
		} else {
			warnings = append(warnings, "the model is not used: it scores "+string(m.Task())+", and these settings have none")
		}
	}
	return warnings, nil
}

// loadWork is the price of decoding a model of the embedded ones' size. A caller's model is
// charged the same, so that the two can be compared.
const loadWork = 100_000

// predictor returns the selector that asks a task's model.
func (r *run) predictor(name models.Task) *selection.Model {
	m := &selection.Model{Load: func(meter *work.Meter) (selection.Scorer, error) {
		meter.Spend(loadWork)
		return r.options.ModelOf(name)
	}}
	r.predictors = append(r.predictors, m)
	return m
}

// openDesks gives a desk to each task that has a selector.
func (r *run) openDesks() {
	c := &r.config
	c.Desks, c.Effort = selection.Desks{}, cmp.Or(r.options.Effort, defaultEffort)
	c.Pairs.Features = pairfeatures.NewSource(r.ctx, r.instance).Of
	for _, name := range task.Names() {
		if selector := r.selector(models.Task(name)); selector != nil {
			c.Desks[name] = &selection.Desk{Selector: selector}
		}
	}
}

// selectorError returns the first error of a selector, and makes notes of those that let the solve go on.
func (r *run) selectorError() error {
	for _, t := range task.All() {
		err := r.config.Desks[t.Name].Err()
		if why, ok := errors.AsType[selection.Unavailable](err); ok {
			r.result.Notes = append(r.result.Notes, t.Noun+" off: "+string(why))
		} else if err != nil {
			return err
		}
	}
	return nil
}

func (r *run) reportChoices(result *Result) {
	for _, name := range task.Names() {
		desk := r.config.Desks[name]
		if desk == nil || desk.Candidates.Load() == 0 {
			continue
		}
		c := Choice{models.Task(name), desk.Candidates.Load(), desk.Chosen.Load()}
		result.Choices = append(result.Choices, c)
		switch decided := r.solver.Exchanges; c.Task {
		case models.Pairs:
			result.Constraints = Constraints{Candidates: int(c.Candidates), Posted: r.solver.Posted}
		case models.Exchanges:
			result.Exchanges = Exchanges{c.Candidates, c.Chosen, decided.Removed.Load(), decided.Required.Load()}
		default:
		}
	}
}
