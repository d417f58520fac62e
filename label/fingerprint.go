package label

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/solve"
)

// Only a probe that outlasts its root node has counters, and under a strong bound few do.
const enoughProbes, mostProbes = 3, 12

// fingerprint hashes the tables of a few fixed instances. Counters follow the search step by
// step, so a change to the solver, to a feature or to the processor's rounding is very likely to
// show, while a release that leaves labels alone can go on with an older release's dataset.
func (l *Labeller) fingerprint(ctx context.Context) (string, error) {
	probes, probe := datasets.Family{Sizes: []int{70}}, *l
	probe.solver.NodeLimit = 20
	if l.solver.Bound == solve.BoundBasic {
		probes.Sizes, probe.solver.NodeLimit = []int{16}, 1000
	}
	digest := sha256.New()
	for i, searched := 0, 0; i < mostProbes && searched < enoughProbes; i++ {
		in, err := probes.Instance(ctx, i)
		if err != nil {
			return "", err
		}
		t, err := probe.Label(ctx, in)
		if err != nil {
			return "", err
		}
		if fmt.Fprintln(digest, *t); t.Len() > 0 {
			searched++
		}
	}
	return hex.EncodeToString(digest.Sum(nil)[:8]), nil
}
