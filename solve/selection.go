package solve

import (
	"cmp"
	"context"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/work"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/tsp"
)

const (
	selectRandom  Selection = "random"
	selectNearest Selection = "nearest"
	selectFile    Selection = "file"
)

// SelectRandom posts a share, from 0 to 1, of the candidates, drawn by Options.Seed.
func SelectRandom(share float64) Selection { return selectRandom.withShare(share) }

// SelectNearest posts a share, from 0 to 1, of the candidates: those whose two nodes are closest.
func SelectNearest(share float64) Selection { return selectNearest.withShare(share) }

func (s Selection) withShare(share float64) Selection {
	return s + ":" + Selection(strconv.FormatFloat(share, 'g', -1, 64))
}

func (s Selection) parse() (kind Selection, share float64, err error) {
	name, number, _ := strings.Cut(string(s), ":")
	switch kind = Selection(name); {
	case s == SelectPredicted || s == SelectAll || s == SelectNone:
		return s, 0, nil
	case kind == selectFile && number == "":
		return "", 0, input.Errorf("the selection %q needs the name of a file, as in file:pairs.csv", s)
	case kind == selectFile:
		return kind, 0, nil
	case kind != selectRandom && kind != selectNearest:
		return "", 0, input.Errorf("unknown selection %q: use one of predicted, all, none, random:P, nearest:P, file:F", s)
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
	if kind != selectFile {
		o.List = nil
	} else if o.List == nil {
		o.List, err = readListFile(strings.TrimPrefix(string(o.Select), "file:"))
	}
	return err
}

// selector returns what chooses the pair constraints, or nil for none. The options have been checked.
func (r *run) selector() selection.Selector {
	if r.options.Selector != nil {
		return r.ownSelector(models.Pairs, FeatureNames())
	}
	switch kind, share, _ := r.options.Select.parse(); kind {
	case SelectPredicted:
		return &r.model
	case SelectAll:
		return selection.All{}
	case selectFile:
		return r.listed.selector(models.Pairs)
	case selectRandom:
		return selection.Random{Share: share, Seed: r.options.Seed}
	case selectNearest:
		return selection.Nearest{Share: share, Cost: func(a, b int32) int64 { return r.instance.Cost(int(a), int(b)) }}
	}
	return nil
}

// Selected propagates the root node and returns the pair constraints that [Solve] would post, under
// any selection. There are none if the root settles the instance. It fails if ctx or the time limit ends first.
func Selected(ctx context.Context, in *tsp.Instance, o Options) ([]tsp.Edge, error) {
	o.WorkLimit = 0
	r, err := newRun(ctx, in, o, false)
	if err != nil {
		return nil, err
	}
	defer r.close()
	selector := r.config.Pairs.Selector
	if selector == nil {
		return nil, nil
	}
	var selected []tsp.Edge
	r.config.NodeLimit = 1 // for the case that nothing is offered
	r.config.Pairs.Selector = selection.Func(func(offer selection.Offer, meter *work.Meter) ([]int, error) {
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
