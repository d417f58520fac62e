package solve

import (
	"context"

	"github.com/nocross-solver/nocross/tsp"
)

// MaxNodes is the size of the largest instance that is solved. Beyond 20,000 nodes no proof
// is tried, so a solve goes on improving its tour until a limit is met or its context ends.
const MaxNodes = 1_000_000

// Solve returns the shortest tour of an instance, or the best one found when a limit is met
// or ctx ends. It fails only on bad options, an instance of more than [MaxNodes] nodes, or a
// [Constraint] that panics.
func Solve(ctx context.Context, in *tsp.Instance, o Options) (Result, error) {
	r, err := newRun(ctx, in, o, false)
	if err != nil {
		return Result{}, err
	}
	defer r.close()
	err = r.solve()
	if ctx.Err() != nil {
		<-r.ctx.Done() // a selector can see ctx end a moment before the run's own context does
	}
	if err != nil && r.ctx.Err() == nil {
		return Result{}, err
	}
	return r.finish()
}
