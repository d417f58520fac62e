package solve

import (
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/input"
)

const (
	selectRandom  Selection = "random"
	selectNearest Selection = "nearest"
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
	case kind != selectRandom && kind != selectNearest:
		return "", 0, input.Errorf("unknown selection %q: use one of predicted, all, none, random:P, nearest:P", s)
	}
	if share, err = strconv.ParseFloat(number, 64); err != nil || !(share >= 0 && share <= 1) {
		return "", 0, input.Errorf("the selection %q needs a share from 0 to 1, as in %s:0.5", s, kind)
	}
	return kind, share, nil
}

// selector returns what chooses the pair constraints, or nil for none. The options have been checked.
func (r *run) selector() selection.Selector {
	switch kind, share, _ := r.options.Select.parse(); kind {
	case SelectPredicted:
		return &r.model
	case SelectAll:
		return selection.All{}
	case selectRandom:
		return selection.Random{Share: share, Seed: r.options.Seed}
	case selectNearest:
		return selection.Nearest{Share: share, Cost: func(a, b int32) int64 { return r.instance.Cost(int(a), int(b)) }}
	}
	return nil
}
