package solve

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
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

// choose returns the candidates to post, in their order.
func (r *run) choose() ([]pairs.Pair, error) {
	kind, share, err := r.options.Select.parse()
	switch kind {
	case SelectAll:
		return r.candidates, nil
	case SelectPredicted:
		return r.predicted()
	case selectRandom:
		return keepFirst(r.candidates, share, rand.New(rand.NewPCG(r.options.Seed, 2)).Perm(len(r.candidates))), nil
	case selectNearest:
		order, cost := make([]int, len(r.candidates)), make([]int64, len(r.candidates))
		for i, p := range r.candidates {
			order[i], cost[i] = i, r.instance.Cost(int(p.A), int(p.B))
		}
		slices.SortFunc(order, func(i, j int) int { return cmp.Or(cmp.Compare(cost[i], cost[j]), i-j) })
		return keepFirst(r.candidates, share, order), nil
	}
	return nil, err
}

// keepFirst returns the share of the candidates that comes first in a permutation.
func keepFirst(candidates []pairs.Pair, share float64, order []int) []pairs.Pair {
	order = order[:int(math.Round(share*float64(len(order))))]
	slices.Sort(order)
	kept := make([]pairs.Pair, len(order))
	for k, i := range order {
		kept[k] = candidates[i]
	}
	return kept
}
