package work_test

import (
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/work"
)

func TestErrandsRunOnlyOnIdleThreads(t *testing.T) {
	var crew work.Crew
	var first, second work.Errand
	ledger, release := work.NewLedger(0, false), make(chan struct{})
	task := func(m *work.Meter) {
		m.Spend(5)
		<-release
	}
	if first.Start(&crew, ledger, "tours", task) {
		t.Fatal("a task started with no idle thread")
	}
	crew.Rest(1)
	if !first.Start(&crew, ledger, "tours", task) || second.Start(&crew, ledger, "combs", task) || crew.Idle() {
		t.Fatal("one idle thread did not take exactly one task")
	}
	close(release)
	if first.Wait(); !second.Start(&crew, ledger, "combs", task) {
		t.Fatal("the thread was not given back")
	}
	crew.Wait()
	want := []work.Part{{Name: "tours", Calls: 1, Work: 5}, {Name: "combs", Calls: 1, Work: 5}}
	if got := ledger.Parts(); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
