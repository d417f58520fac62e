package label

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"runtime"

	"github.com/nocross-solver/nocross/datasets"
)

// Only a probe that outlasts its root node has counters, and under a strong bound few do.
const enoughProbes, mostProbes = 3, 12

// fingerprint hashes the tables of a few fixed instances. Counters follow the search step by
// step, so a change to the solver or to a feature is very likely to show, while a release that
// leaves labels alone can go on with an older release's dataset.
func (l *Labeller) fingerprint(ctx context.Context) (string, error) {
	sample, digest := l.task.Sample(string(l.solver.Bound)), sha256.New()
	probes, probe := datasets.Family{Sizes: []int{sample.Nodes}, Orders: sample.Orders, RouteSize: sample.RouteSize}, *l
	probe.solver.NodeLimit, probe.solver.WorkLimit = sample.FewNodes, 0
	if l.solver.Model != nil {
		_ = l.solver.Model.Write(digest) // a model that was read can be written, and a hash never fails
		fmt.Fprintln(digest, l.explore)
	}
	for i, searched := 0, 0; i < mostProbes && searched < enoughProbes; i++ {
		in, err := probes.Instance(ctx, i)
		if err != nil {
			return "", err
		}
		t, err := probe.Label(ctx, in)
		if err != nil {
			return "", err
		}
		writeTable(digest, t)
		if t.Len() > 0 {
			searched++
		}
		if l.solver.WorkLimit > 0 { // where a search ends then depends on the prices of work too
			result, _, err := probe.measure(ctx, in)
			if err != nil {
				return "", err
			}
			fmt.Fprintln(digest, result.Work)
		}
	}
	return hex.EncodeToString(digest.Sum(nil)[:8]) + arithmetic(runtime.GOARCH, fuses(0x1p-30)), nil
}

// arithmetic names how a build rounds. The bounds compute in floating point, and a few probes may
// agree where a longer search would not. Plain amd64 has no name, as in the first datasets.
func arithmetic(architecture string, fused bool) string {
	switch {
	case architecture != "amd64":
		return "-" + architecture
	case fused:
		return "-amd64-fma"
	}
	return ""
}

// fuses reports whether the compiler has joined products and sums, as it does under GOAMD64=v3.
// The product is 1 - tiny², which rounds to 1 unless it is fused.
//
//go:noinline
func fuses(tiny float64) bool { return (1+tiny)*(1-tiny)-1 != 0 }

// writeTable names each field, so that one which a later release adds does not make every dataset
// foreign. Stored fingerprints rest on this exact text.
func writeTable(w io.Writer, t *datasets.Table) {
	fmt.Fprintf(w, "{{%s %s %d %t %d} %v %v %v %v %v %v}\n",
		t.Name, t.Hash, t.Nodes, t.Finished, t.SearchNodes, t.A, t.B, t.Features, t.Activations, t.Pruned, t.Failures)
	if e := t.Effects; e != nil {
		fmt.Fprintln(w, e.Work, e.Shift, e.Gain, e.Benefit)
	}
}
