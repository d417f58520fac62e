package solve

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/task"
	"github.com/nocross-solver/nocross/internal/work"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/tsp"
)

const (
	selectRandom  Selection = "random"
	selectNearest Selection = "nearest"
	selectFile    Selection = "file"
	selectAbove   Selection = "above"
	selectBelow   Selection = "below"
)

// SelectRandom posts a share, from 0 to 1, of the candidates, drawn by Options.Seed.
func SelectRandom(share float64) Selection { return selectRandom.withNumber(share) }

// SelectNearest posts a share, from 0 to 1, of the candidates: those whose two nodes are closest.
func SelectNearest(share float64) Selection { return selectNearest.withNumber(share) }

// SelectAbove chooses the candidates whose feature is above a value, and none of another task.
func SelectAbove(feature string, value float64) Selection {
	return (selectAbove + ":" + Selection(feature)).withNumber(value)
}

// SelectBelow is the opposite of [SelectAbove].
func SelectBelow(feature string, value float64) Selection {
	return (selectBelow + ":" + Selection(feature)).withNumber(value)
}

// threshold parses a selection by one feature.
func (s Selection) threshold() (t selection.Threshold, err error) {
	kind, rest, _ := strings.Cut(string(s), ":")
	name, number, _ := strings.Cut(rest, ":")
	value, err := strconv.ParseFloat(number, 64)
	if err != nil || math.IsNaN(value) {
		return t, input.Errorf("the selection %q needs a feature and a number, as in %s:edge_share:0.5", s, kind)
	}
	return selection.Threshold{Feature: name, Value: value, Above: Selection(kind) == selectAbove}, nil
}

func (s Selection) withNumber(x float64) Selection {
	return s + ":" + Selection(strconv.FormatFloat(x, 'g', -1, 64))
}

func (s Selection) parse() (kind Selection, share float64, err error) {
	name, number, _ := strings.Cut(string(s), ":")
	switch kind = Selection(name); {
	case s == SelectPredicted || s == SelectAll || s == SelectNone:
		return s, 0, nil
	case kind == selectFile && number == "":
		return "", 0, input.Errorf("the selection %q needs the name of a file, as in file:pairs.csv", s)
	case kind == selectFile, kind == selectAbove, kind == selectBelow:
		return kind, 0, nil
	case kind != selectRandom && kind != selectNearest:
		return "", 0, input.Errorf("unknown selection %q: use one of predicted, all, none, random:P, nearest:P, above:FEATURE:X, below:FEATURE:X, file:F", s)
	}
	if share, err = strconv.ParseFloat(number, 64); err != nil || !(share >= 0 && share <= 1) {
		return "", 0, input.Errorf("the selection %q needs a share from 0 to 1, as in %s:0.5", s, kind)
	}
	return kind, share, nil
}

// resolveSelection fills in Select, unless there is a Selector, and leaves a List just where one is used.
func (o *Options) resolveSelection() error {
	switch {
	case o.Selector != nil && (o.Select != "" || o.List != nil):
		return input.Errorf("set only one of Selector, and Select or List")
	case o.Selector != nil:
		return nil
	case o.Select == "" && o.List != nil:
		o.Select = selectFile + ":" + Selection(cmp.Or(o.List.file, "list"))
	case o.Select == "":
		o.Select = SelectPredicted
	}
	kind, _, err := o.Select.parse()
	if kind == selectAbove || kind == selectBelow {
		err = o.checkThreshold()
	}
	if kind != selectFile {
		o.List = nil
	} else if o.List == nil {
		o.List, err = readListFile(strings.TrimPrefix(string(o.Select), "file:"))
	}
	return err
}

func (o Options) checkThreshold() error {
	t, err := o.Select.threshold()
	if err == nil && !o.hasFeature(t.Feature, len(o.Features)) {
		return input.Errorf("the selection %q reads an unknown feature, %q", o.Select, t.Feature)
	}
	return err
}

// selector returns what chooses among a task's candidates, or nil for none. The options have been checked.
func (r *run) selector(name models.Task) selection.Selector {
	if !r.options.offers(name) {
		return nil
	}
	if r.options.Selector != nil {
		return r.ownSelector(name)
	}
	switch kind, share, _ := r.options.Select.parse(); kind {
	case SelectPredicted:
		if pays := task.Named(name).Pays; pays == nil || r.options.Task == name || r.options.givenModel(name) != nil || pays(r.instance) {
			return r.predictor(name)
		}
	case SelectNone:
		if task.Named(name).Routine {
			return selection.Random{} // without a selector, the routine would run
		}
	case SelectAll:
		return selection.All{}
	case selectFile:
		return r.listed.selector(name)
	case selectAbove, selectBelow:
		if t, _ := r.options.Select.threshold(); slices.Contains(r.options.featureNames(name), t.Feature) {
			return t
		}
	case selectRandom:
		return selection.Random{Share: share, Seed: r.options.Seed}
	case selectNearest:
		return selection.Nearest{Share: share, Cost: r.distance}
	}
	return nil
}

// distance is 0 for a node that the reduction has added, such as the free end of a path.
func (r *run) distance(a, b int32) int64 {
	if int(max(a, b)) >= r.instance.Len() {
		return 0
	}
	return r.instance.Cost(int(a), int(b))
}

// Selected propagates the root node and returns the pair constraints that [Solve] would post, under
// any selection. There are none if the root settles the instance. It fails if ctx or the time limit ends first.
func Selected(ctx context.Context, in *tsp.Instance, o Options) ([]tsp.Edge, error) {
	o.Task, o.WorkLimit, o.Gap, o.Certificate = models.Pairs, 0, 0, nil
	r, err := newRun(ctx, in, o, false)
	if err != nil {
		return nil, err
	}
	defer r.close()
	desk := r.config.Desks[string(models.Pairs)]
	if desk == nil {
		return nil, nil
	}
	var selected []tsp.Edge
	r.config.NodeLimit = 1 // for the case that nothing is offered
	selector := desk.Selector
	desk.Selector = selection.Func(func(offer selection.Offer, meter *work.Meter) ([]int, error) {
		defer r.solver.Stop()
		chosen, err := selector.Select(offer, meter)
		for _, i := range chosen {
			selected = append(selected, tsp.Edge{A: int(offer.Candidates[i].A), B: int(offer.Candidates[i].B)})
		}
		return nil, err
	})
	if err = cmp.Or(r.solve(), r.ctx.Err()); err != nil {
		return nil, err
	}
	return selected, nil
}
