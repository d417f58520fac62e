package label

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/solve"
)

// fingerprint hashes the tables of a few fixed instances. Counters follow the search step by
// step, so a change to the solver, to a feature or to the processor's rounding is very likely to
// show, while a release that leaves labels alone can go on with an older release's dataset.
func (l *Labeller) fingerprint(ctx context.Context) (string, error) {
	// Each bound gets instances that are large enough for its root node to leave a search.
	probes, probe := datasets.Family{Sizes: []int{70}}, *l
	probe.solver.NodeLimit = 20
	if l.solver.Bound == solve.BoundBasic {
		probes.Sizes, probe.solver.NodeLimit = []int{16}, 1000
	}
	digest := sha256.New()
	for i := range 6 {
		in, err := probes.Instance(ctx, i)
		if err != nil {
			return "", err
		}
		t, err := probe.Label(ctx, in)
		if err != nil {
			return "", err
		}
		fmt.Fprintln(digest, *t)
	}
	return hex.EncodeToString(digest.Sum(nil)[:8]), nil
}
