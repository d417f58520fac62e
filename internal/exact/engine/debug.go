package engine

import (
	"cmp"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/nocross-solver/nocross/internal/graph"
)

// DebugSolution is a test aid: an optimal tour that is known beforehand, and that no part of the solver may
// lose while it beats the incumbent. The engine holds it against every run of a propagator. A part
// that deduces something else, such as a cut, reports that itself.
//
// A solve has none unless a test sets [Shared.Debug].
type DebugSolution struct {
	// Margin, if above 0, keeps the cutoff at least so far above the tour's cost, since a bound that
	// prunes too much cannot be caught once the incumbent is optimal. The search then follows the tour:
	// each node whose decisions exclude it fails at once.
	Margin int64
	// Checked, if set, is told of the part that made each cut.
	Checked func(part string)

	tour []int32
	cost int64

	reached atomic.Bool // the search has got down to the tour itself
	mu      sync.Mutex
	loss    error // the first that has a culprit
	excess  error // the first bound on all tours that is too high
}

// NewDebugSolution takes an optimal tour of p.
func NewDebugSolution(p *graph.Problem, tour []int32) *DebugSolution {
	cost, _ := p.TourCost(tour)
	return &DebugSolution{tour: tour, cost: cost}
}

// Err names the part that first lost the tour, and says how. It is nil if none did.
func (w *DebugSolution) Err() error {
	w.mu.Lock()
	defer w.mu.Unlock()
	return cmp.Or(w.loss, w.excess)
}

// Tour returns the optimal tour.
func (w *DebugSolution) Tour() []int32 { return w.tour }

// CheckCut is told how far the tour falls short of a cut that the named part has made.
func (w *DebugSolution) CheckCut(part string, violation float64) {
	if w.Checked != nil {
		w.Checked(part)
	}
	if violation > 0 {
		w.record(&w.loss, "%s made a cut that the optimal tour misses by %g", part, violation)
	}
}

// Within reports whether the tour beats the incumbent and lies within the store's domains.
func (w *DebugSolution) Within(s *Store) bool {
	return w != nil && w.cost < s.Cutoff() && w.obstacle(s) == ""
}

// check follows a step of the named part, before which the tour was within the domains.
func (w *DebugSolution) check(s *Store, part string, outcome Outcome) {
	switch why := w.obstacle(s); {
	case w.cost >= s.Cutoff():
	case why != "":
		w.record(&w.loss, "%s lost the optimal tour at depth %d: %s", part, s.Depth(), why)
	case s.NodeBound() > w.cost:
		w.record(&w.loss, "%s proved %d at depth %d, above the optimal tour's %d", part, s.NodeBound(), s.Depth(), w.cost)
	case outcome == Failed:
		w.record(&w.loss, "%s refuted a node at depth %d that holds the optimal tour", part, s.Depth())
	}
}

// admits is asked before a node is propagated, and reports whether it is worth that.
func (w *DebugSolution) admits(s *Store) bool {
	if s.Depth() == 0 {
		w.check(s, "a step outside the propagators", Fixpoint)
	}
	return w.Margin == 0 || s.Depth() == 0 || w.Within(s)
}

// settle is told of each node that reaches its fixpoint.
func (w *DebugSolution) settle(s *Store) {
	for word := range int32(s.Words()) {
		if s.Open(word) != 0 {
			return
		}
	}
	if w.Within(s) {
		w.reached.Store(true)
	}
}

// checkBound checks a bound on all tours that beat the incumbent. It so catches a search that skips a subtree.
func (w *DebugSolution) checkBound(lowerBound, cutoff int64) {
	if w != nil && w.cost < min(lowerBound, cutoff) && !w.reached.Load() {
		w.record(&w.excess, "the opening or the search proved %d, above the optimal tour's %d", min(lowerBound, cutoff), w.cost)
	}
}

// cutoff returns the cutoff that follows from a tour of the given cost.
func (w *DebugSolution) cutoff(cost int64) int64 {
	if w == nil {
		return cost
	}
	if cost < w.cost {
		w.record(&w.loss, "the known tour of %d is not optimal: there is one of %d", w.cost, cost)
	}
	return max(cost, w.cost+w.Margin)
}

// obstacle says what excludes the tour from the domains, or returns "" if one of its directions is left.
func (w *DebugSolution) obstacle(s *Store) string {
	forth, back := true, true
	for i, a := range w.tour {
		next, previous, found := w.at(i+1), w.at(i-1), false
		for k, arc := range s.Out(a) {
			switch at := s.FirstArc(a) + int32(k); {
			case arc.Head == next:
				found, forth, back = s.IsAlive(at), forth && s.HasArc(at), back && s.HasArc(arc.Reverse)
			case arc.Head != previous && s.IsMandatory(at):
				return fmt.Sprintf("the edge %d:%d is required", a, arc.Head)
			}
		}
		if !found {
			return fmt.Sprintf("the edge %d:%d is removed", a, next)
		}
	}
	if a := w.intruder(s); a >= 0 {
		return fmt.Sprintf("the node %d must be visited", a)
	}
	if !forth && !back {
		return "both its directions are removed"
	}
	for region, once := range s.Confinements {
		if (w.passes(region) == 1) != once {
			return "a decision about a region excludes it"
		}
	}
	return ""
}

// intruder returns a node that the store has chosen and the tour skips, or -1.
func (w *DebugSolution) intruder(s *Store) int32 {
	for a := range int32(s.N) {
		if s.Optional(a) && s.IsChosen(a) && !slices.Contains(w.tour, a) {
			return a
		}
	}
	return -1
}

// passes returns how often the tour enters a region.
func (w *DebugSolution) passes(r *Region) (times int) {
	for i, a := range w.tour {
		if slices.Contains(r.Nodes, a) && !slices.Contains(r.Nodes, w.at(i-1)) {
			times++
		}
	}
	return times
}

func (w *DebugSolution) at(i int) int32 { return w.tour[(i+len(w.tour))%len(w.tour)] }

func (w *DebugSolution) record(first *error, format string, args ...any) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if *first == nil {
		*first = fmt.Errorf(format, args...)
	}
}
