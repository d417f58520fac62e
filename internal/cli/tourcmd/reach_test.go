package tourcmd

import (
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

func TestOnlyALargeSolveWithNoLimitIsWarnedOf(t *testing.T) {
	for _, c := range []struct {
		nodes   int
		options solve.Options
		want    string
	}{
		{5000, solve.Options{}, ""},
		{5001, solve.Options{}, "may take days"},
		{20001, solve.Options{}, "out of reach: Ctrl-C ends the run with the best tour and its bound, as --time-limit"},
		{20001, solve.Options{TimeLimit: 1}, ""},
	} {
		in, _ := tsp.New("heap", tsp.Euc2D, make([]tsp.Point, c.nodes))
		var cmd cobra.Command
		var said strings.Builder
		cmd.SetErr(&said)
		if warnIfEndless(&cmd, in, c.options); !strings.Contains(said.String(), c.want) || (said.Len() == 0) != (c.want == "") {
			t.Errorf("%d nodes: %q", c.nodes, said.String())
		}
	}
}
