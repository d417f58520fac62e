package temporal

import "context"

// A Reduction is the answer of [Minimize] and [Propagate].
type Reduction struct {
	Verdict Verdict
	// Network has narrower labels than the given one, and the same scenarios.
	// It is nil if the verdict is Inconsistent.
	Network *Network
	// Complete is false if the reasoning was stopped. The labels are then still
	// true, but may be wider than they would have become.
	Complete bool
}

// Propagate enforces path consistency, in cubic time. That can refute a network
// but cannot confirm one, so the verdict is Inconsistent or Unknown.
func Propagate(ctx context.Context, net *Network, opts Options) (Reduction, error) {
	ctx, cancel := opts.limit(ctx)
	defer cancel()
	s, result, err := begin(ctx, net, opts)
	if err != nil {
		return Reduction{}, err
	}
	return s.reduction(net, result, Unknown), nil
}

// Minimize narrows each label to the basic relations that hold in some scenario.
func Minimize(ctx context.Context, net *Network, opts Options) (Reduction, error) {
	ctx, cancel := opts.limit(ctx)
	defer cancel()
	s, result, err := begin(ctx, net, opts)
	if err != nil {
		return Reduction{}, err
	}
	m := minimizer{search: s, net: net}
	s.seen = make([]Relation, len(s.labels))
	if result == succeeded {
		result, err = m.witness(ctx, pair{}, Equals) // asks nothing: interval 0 equals itself
	}
	if result != succeeded || err != nil {
		return s.reduction(net, result, Unknown), err
	}
	for i, j := range pairs(s.n) {
		if result, err = m.settle(ctx, newPair(i, j)); result != succeeded || err != nil {
			break
		}
	}
	return s.reduction(net, result, Consistent), err
}

func (s *search) reduction(net *Network, result outcome, unlessFailed Verdict) Reduction {
	if result == failed {
		return Reduction{Verdict: Inconsistent, Complete: true}
	}
	narrowed := net.clone()
	for i, j := range pairs(s.n) {
		narrowed.Constrain(i, j, s.at(i, j))
	}
	return Reduction{Verdict: unlessFailed, Network: narrowed, Complete: result == succeeded}
}

// A minimizer asks for a scenario with each basic relation of each label.
// One scenario answers for a relation of every pair, so most are never asked for.
type minimizer struct {
	*search
	net *Network
}

// settle leaves in the label of p only relations that were seen in a scenario.
func (m minimizer) settle(ctx context.Context, p pair) (outcome, error) {
	for !m.label(p).within(m.seen[m.index(p)]) {
		b := m.preferredBasic(p)
		result, err := m.witness(ctx, p, b)
		if result == failed {
			result = m.impose(ctx, p, m.label(p)&^b)
		}
		if result != succeeded || err != nil {
			return result, err
		}
	}
	return succeeded, nil
}

// witness looks for a scenario in which p has the basic relation b, and marks all
// its relations as seen. It leaves the labels as they were.
func (m minimizer) witness(ctx context.Context, p pair, b Relation) (outcome, error) {
	if ctx.Err() != nil {
		return stopped, nil
	}
	defer m.restore(m.save())
	result := m.impose(ctx, p, b)
	if result == succeeded {
		result = m.run(ctx)
	}
	if result != succeeded {
		return result, nil
	}
	if _, err := m.scenario(m.net); err != nil {
		return stopped, err
	}
	for k, label := range m.labels {
		m.seen[k] |= label
	}
	return succeeded, nil
}
