package trial

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/task"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// Panel is the instances that models are tried on, with the work of each under all and none.
type Panel struct {
	All, None []int64

	options   solve.Options
	instances []*tsp.Instance
	// every is the work when all that is offered to a model is chosen, and spent the part of it that
	// goes to the candidates. Exchange tests are offered at more efforts than all runs them at.
	every, spent []int64
	// typical is the position of the instance that features are priced on.
	typical int
}

// NewPanel takes, of the instances, those that offer candidates of o.Task and are proved within
// o.NodeLimit when all are chosen. It stops once it has a few seconds' worth.
func NewPanel(ctx context.Context, instances []*tsp.Instance, o solve.Options) (*Panel, error) {
	const batch, fewest, budget = 8, 16, 2_000_000_000
	p, total := &Panel{options: o}, int64(0)
	var all []solve.Result
	for some := range slices.Chunk(instances, batch) {
		if len(all) >= fewest && total >= budget {
			break
		}
		offered := make([]bool, len(some))
		results, err := Each(ctx, some, func(i int) solve.Options {
			return p.choosingAll(func(solve.Offer) error { offered[i] = true; return nil })
		})
		if err != nil {
			return nil, err
		}
		for i, r := range results {
			total += r.Work
			if offered[i] && r.Stop == solve.Proved {
				p.instances, p.every, all = append(p.instances, some[i]), append(p.every, r.Work), append(all, r)
			}
		}
	}
	if len(all) == 0 {
		return nil, input.Errorf("none of the %d instances to try models on both needs a search and is proved in %d search nodes", len(instances), o.NodeLimit)
	}
	p.typical = slices.Index(p.every, slices.Sorted(slices.Values(p.every))[len(all)/2])
	o.Select = solve.SelectNone
	none, err := p.run(ctx, o)
	for i := 0; err == nil && i < len(none); i++ {
		p.None, p.spent = append(p.None, none[i].Work), append(p.spent, workBeyond(all[i], none[i]))
	}
	p.All = p.every
	if err == nil && task.Named(o.Task).Steps {
		o.Select = solve.SelectAll
		p.All, err = p.work(ctx, o)
	}
	return p, err
}

// choosingAll returns options under which every candidate is chosen, and visit sees each offer.
func (p *Panel) choosingAll(visit func(solve.Offer) error) solve.Options {
	o := p.options
	o.Selector = func(offer solve.Offer) (chosen []int, err error) {
		for i := range offer.Candidates {
			chosen = append(chosen, i)
		}
		return chosen, visit(offer)
	}
	return o
}

// run gives up on a solve that is far behind that of all, and counts the work until then.
func (p *Panel) run(ctx context.Context, o solve.Options) ([]solve.Result, error) {
	const patience = 10
	return Each(ctx, p.instances, func(i int) solve.Options {
		limited := o
		limited.NodeLimit, limited.WorkLimit = 0, patience*p.every[i]
		return limited
	})
}

// workBeyond returns the work of those components of a solve that another has not.
func workBeyond(r, other solve.Result) (work int64) {
	for _, c := range r.Components {
		if Work(other, c.Name) == 0 {
			work += c.Work
		}
	}
	return work
}

// Try returns the work of each solve with a model.
func (p *Panel) Try(ctx context.Context, model *models.Model) ([]int64, error) {
	return p.work(ctx, Options(model))
}

func (p *Panel) work(ctx context.Context, o solve.Options) ([]int64, error) {
	results, err := p.run(ctx, o)
	work := make([]int64, len(results))
	for i, r := range results {
		work[i] = r.Work
	}
	return work, err
}

// ErrUnknownFeature is what Price returns for a feature that no solve computes.
var ErrUnknownFeature = errors.New("no solve computes this feature")

// Price returns the work of computing some features throughout a typical solve.
func (p *Panel) Price(ctx context.Context, names []string) (int64, error) {
	o := p.choosingAll(func(offer solve.Offer) error {
		_, err := offer.Features(names...)
		if input.Is(err) {
			return ErrUnknownFeature
		}
		return err
	})
	if !task.Named(o.Task).Steps {
		o.NodeLimit = 2 // they are offered once, ahead of the search
	}
	result, err := solve.Solve(ctx, p.instances[p.typical], o)
	return Work(result, Features), cmp.Or(err, ctx.Err())
}

// Forecast estimates the work of a model over that of all, as a geometric mean. The model keeps
// shares of the candidates' benefit and of their cost, and has a price of its own for each solve.
//
// Each unit of benefit is taken to shorten the search by the same factor, so the work outside the
// candidates runs geometrically from that with none to that with every one. The candidates add to it
// in proportion to the share of their cost.
func (p *Panel) Forecast(benefit, cost float64, price int64) float64 {
	sum := 0.0
	for i, all := range p.All {
		spent := float64(p.spent[i])
		rest := max(float64(p.every[i])-spent, 1)
		search := rest * math.Pow(float64(p.None[i])/rest, 1-benefit)
		sum += math.Log((search*(1+cost*spent/rest) + float64(price)) / float64(all))
	}
	return math.Exp(sum / float64(len(p.All)))
}

// Ratio returns the geometric mean of some work over that of all.
func (p *Panel) Ratio(work []int64) float64 {
	sum := 0.0
	for i, all := range p.All {
		sum += math.Log(float64(work[i]) / float64(all))
	}
	return math.Exp(sum / float64(len(work)))
}
