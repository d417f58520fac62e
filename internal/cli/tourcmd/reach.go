package tourcmd

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/exact/solver"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// warnIfEndless speaks up before a solve that nothing but Ctrl-C is likely to end.
func warnIfEndless(cmd *cobra.Command, in *tsp.Instance, o solve.Options) {
	const manyForVehicles = 100
	large := in.Len() >= solver.MinLarge || in.Fleet() != nil && in.Len() > manyForVehicles
	if !large || cmp.Or(int64(o.TimeLimit), o.NodeLimit, o.WorkLimit) > 0 || o.Gap > 0 {
		return
	}
	chance := "may take days, or never come"
	if in.Len() > solver.MaxProved || in.Fleet() != nil && in.Len() > 3*manyForVehicles {
		chance = "is out of reach"
	}
	kit.Warnf(cmd, "%s has %d nodes, so a proof %s: Ctrl-C ends the run with the best tour and its bound, as --time-limit, --gap or --work-limit would",
		in.Name(), in.Len(), chance)
}
