package temporal_test

import (
	"testing"

	"github.com/nocross-solver/nocross/temporal"
)

func TestIntervalsThatNoConstraintJoinsCostNoSearch(t *testing.T) {
	for _, linear := range []bool{false, true} {
		net := must(temporal.New(temporal.MaxIntervals))
		net.Constrain(700, 3, temporal.During)
		result := must(temporal.Check(t.Context(), net, temporal.Options{Linear: linear}))
		if result.Verdict != temporal.Consistent || result.Nodes != 0 {
			t.Fatalf("got %s after %d choices", result.Verdict, result.Nodes)
		}
		for p := range result.Scenario.Points() {
			if result.Scenario.Parent(p) != p-1 {
				t.Fatalf("time forks without need at point %d", p)
			}
		}
	}
}

func TestGroupsThatForkAreJoined(t *testing.T) {
	net := must(temporal.New(7))
	net.Constrain(0, 4, temporal.Unrelated)
	net.Constrain(1, 5, temporal.Unrelated)
	net.Constrain(6, 2, temporal.InitiallyMeets)
	if result := must(temporal.Check(t.Context(), net, temporal.Options{})); result.Verdict != temporal.Consistent || result.Scenario.Verify(net) != nil {
		t.Errorf("got %+v", result)
	}
	net.Constrain(3, 3, temporal.Before)
	if result := must(temporal.Check(t.Context(), net, temporal.Options{})); result.Verdict != temporal.Inconsistent {
		t.Errorf("an interval before itself is %s", result.Verdict)
	}
}
