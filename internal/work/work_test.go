package work_test

import (
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/work"
)

func TestWorkGoesToTheInnermostPartAndAddsUpOverMeters(t *testing.T) {
	ledger := work.NewLedger(0, false)
	first := ledger.Meter("search")
	for _, m := range []*work.Meter{first, first.Fork()} {
		m.Spend(1)
		search := m.Enter(m.Part("bound"))
		m.Spend(10)
		bound := m.Enter(m.Part("cuts"))
		m.Spend(100)
		m.Leave(bound)
		m.Removed(3)
		m.Failed()
		m.Leave(search)
		m.Part("unused")
	}
	want := []work.Part{
		{Name: "search", Calls: 2, Work: 2},
		{Name: "bound", Calls: 2, Removals: 6, Failures: 2, Work: 20},
		{Name: "cuts", Calls: 2, Work: 200},
	}
	if got := ledger.Parts(); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTheLimitStopsAtTheChargeThatMeetsIt(t *testing.T) {
	for _, limit := range []int64{1, 70, 1_000_003} {
		ledger := work.NewLedger(limit, false)
		m := ledger.Meter("loop")
		for !m.Stopped() {
			m.Spend(7)
		}
		if m.Spent() < limit || m.Spent() >= limit+7 || !ledger.Exhausted() {
			t.Errorf("a limit of %d stopped at %d", limit, m.Spent())
		}
	}
}
