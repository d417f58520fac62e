package primal

import "github.com/nocross-solver/nocross/internal/work"

// Annealing gives ever longer runs of ruin and recreate a share of the work. It is for problems whose proof may be far
// off, where one long run finds more than many short ones.
type Annealing struct {
	RuinAndRecreate
	Kicks int     // of the next run
	Share float64 // of one thread's work
	// Last is the share of the solve's limits that goes to one last run, unless a proof is near by then.
	Last float64
	// Enough is the work beyond which a run gains next to nothing. The last one begins no sooner than that before the limit.
	Enough int64

	errand work.Errand
	spent  int64
}

// Run makes the next run. The last one has no end of its own, and cools as the limit nears.
func (a *Annealing) Run(m *work.Meter) {
	const growth, endless = 3, 1 << 29
	before := m.Spent()
	if a.lastIsDue(m) {
		a.Kicks = endless
	}
	a.resume(m)
	a.Search.Kick(a.Kicks)
	a.Shared.Offer(a.Search.Tour())
	a.Kicks, a.spent = min(growth*a.Kicks, endless), a.spent+m.Spent()-before
}

func (a *Annealing) lastIsDue(m *work.Meter) bool {
	const proving = 0.995
	left := m.Ledger().Left()
	near := float64(m.Spent())*left < float64(a.Enough)*(1-left)
	return a.spent > 0 && left < a.Last && near && float64(a.Shared.LowerBound()) < proving*float64(a.Shared.Cutoff())
}

// Try does so on another thread if one is idle, and otherwise if a run is due. With a limit in sight, those before
// the last need little.
func (a *Annealing) Try(m *work.Meter) {
	const inSight, little = 0.99, 0.15
	if m.Stopped() || a.errand.Busy() || a.errand.Start(&a.Shared.Crew, m.Ledger(), "heuristic", a.Run) {
		return
	}
	share := a.Share
	if m.Ledger().Left() < inSight {
		share = min(share, little)
	}
	if float64(a.spent) < share*float64(m.Spent()) || a.lastIsDue(m) {
		a.Run(m)
	}
}

// Wait returns once no other thread is running.
func (a *Annealing) Wait() { a.errand.Wait() }
