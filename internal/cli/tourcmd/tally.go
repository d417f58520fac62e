package tourcmd

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/solve"
)

// tally counts the outcomes of a batch.
type tally struct {
	total    int64
	byStatus map[solve.Status]int64
	faults   int64 // the errors that are not the input's
}

func (t *tally) add(o outcome) {
	t.total++
	if t.byStatus == nil {
		t.byStatus = map[solve.Status]int64{}
	}
	t.byStatus[o.status]++
	if o.err != nil && !input.Is(o.err) {
		t.faults++
	}
}

func (t *tally) String() string {
	var parts []string
	for _, status := range []solve.Status{solve.Optimal, solve.Feasible, solve.Infeasible, solve.Unknown, statusError} {
		if n := t.byStatus[status]; n > 0 && status == statusError {
			parts = append(parts, count(n, "error"))
		} else if n > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", n, status))
		}
	}
	return count(t.total, "instance") + ": " + cmp.Or(strings.Join(parts, ", "), "none solved")
}

func (t *tally) exit(interrupted bool) error {
	failed := fmt.Errorf("%d of %s could not be solved", t.byStatus[statusError], count(t.total, "instance"))
	switch {
	case interrupted:
		return kit.Exit(kit.StatusInterrupted, nil)
	case t.faults > 0:
		return kit.Exit(kit.StatusFailure, failed)
	case t.byStatus[statusError] > 0:
		return kit.Exit(kit.StatusBadInput, failed)
	case t.byStatus[solve.Infeasible]+t.byStatus[solve.Unknown] > 0:
		return kit.Exit(kit.StatusNoTour, nil)
	}
	return nil
}
