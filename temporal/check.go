package temporal

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/nocross-solver/nocross/internal/input"
)

// Options steer the reasoner. The zero value is the best default.
type Options struct {
	// Split is the fragment into whose members the search cuts labels:
	// Basic, Convex or Horn. It changes the time taken, never the verdict.
	// The default is Horn.
	Split Fragment
	// Linear forbids time to fork, which leaves Allen's Interval Algebra.
	// The six branching relations are then dropped from every label.
	Linear bool
	// TimeLimit stops the reasoning as the end of the context does. The default is none.
	TimeLimit time.Duration
}

func (o Options) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	if o.TimeLimit == 0 {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, o.TimeLimit)
}

// universe is the label that constrains nothing.
func (o Options) universe() Relation {
	if o.Linear {
		return Linear
	}
	return Any
}

// A Verdict tells whether some forest satisfies every label of a network.
type Verdict string

// The verdicts.
const (
	Consistent   Verdict = "consistent"
	Inconsistent Verdict = "inconsistent"
	Unknown      Verdict = "unknown" // the reasoning stopped short of a proof
)

// A Result is the answer of [Check].
type Result struct {
	Verdict  Verdict
	Scenario *Scenario // the proof of a consistent network; otherwise nil
	Nodes    int64     // the number of choices that the search made
}

// Check decides whether net is consistent. Its scenario has passed
// [Scenario.Verify]. If it is stopped first, the verdict is Unknown and there is no error.
func Check(ctx context.Context, net *Network, opts Options) (Result, error) {
	ctx, cancel := opts.limit(ctx)
	defer cancel()
	groups := net.groups(opts.universe())
	searches, result, err := beginEach(ctx, net, groups, opts)
	if err != nil {
		return Result{}, err
	}
	var nodes int64
	// A small group goes first, so that its contradiction does not wait behind a long search.
	for _, s := range slices.SortedStableFunc(slices.Values(searches), func(s, t *search) int { return s.n - t.n }) {
		if result == succeeded {
			result = s.run(ctx)
			nodes += s.nodes
		}
	}
	switch result {
	case failed:
		return Result{Verdict: Inconsistent, Nodes: nodes}, nil
	case stopped:
		return Result{Verdict: Unknown, Nodes: nodes}, nil
	}
	scenario, err := verified(inSequence(net.Len(), groups, searches), net)
	if err != nil {
		return Result{}, err
	}
	return Result{Verdict: Consistent, Scenario: scenario, Nodes: nodes}, nil
}

// begin sets up a search of net and enforces path consistency.
func begin(ctx context.Context, net *Network, opts Options) (*search, outcome, error) {
	if net.Len() == 0 {
		return nil, failed, input.Errorf("the network has no intervals")
	}
	if opts.TimeLimit < 0 {
		return nil, failed, input.Errorf("the time limit must not be negative")
	}
	split, err := opts.Split.splitter()
	if err != nil {
		return nil, failed, err
	}
	st, ok := newStore(net, opts.universe())
	s := newSearch(st, split)
	if !ok {
		return s, failed, nil
	}
	return s, s.propagate(ctx), nil
}

// scenario returns the forest of a search that has succeeded, once verified.
func (s *search) scenario(net *Network) (*Scenario, error) {
	return verified(newScenario(s.n, s.at), net)
}

func verified(scenario *Scenario, net *Network) (*Scenario, error) {
	if err := scenario.Verify(net); err != nil {
		return nil, fmt.Errorf("internal error: the search found a wrong scenario: %w", err)
	}
	return scenario, nil
}
