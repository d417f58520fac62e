package work

import "time"

// postEvery is how much work a meter gathers before it touches the ledger, which all share.
const postEvery = 1 << 16

// Meter counts the work of one goroutine.
type Meter struct {
	_       [64]byte // keeps the meters of two threads off one cache line
	ledger  *Ledger
	spent   int64
	posted  int64 // how much of it the ledger knows
	due     int64 // when to tell it next
	settled int64 // how much of it the parts know
	since   time.Time
	current *Part
	parts   []*Part
	_       [64]byte
}

// Free returns a meter with no limit, for work that nobody accounts for.
func Free() *Meter { return NewLedger(0, false).Meter("free") }

// Fork returns a meter for another goroutine, which starts in the present part.
func (m *Meter) Fork() *Meter { return m.ledger.Meter(m.current.Name) }

// Ledger returns the account that the meter belongs to.
func (m *Meter) Ledger() *Ledger { return m.ledger }

// Spend charges work to the present part.
func (m *Meter) Spend(units int) {
	if m.spent += int64(units); m.spent >= m.due {
		m.post()
	}
}

// Tally is Spend for the hottest loops. It is one addition, and leaves the limit to the next Spend.
func (m *Meter) Tally(units int) { m.spent += int64(units) }

func (m *Meter) post() {
	l := m.ledger
	left := l.limit - l.posted.Add(m.spent-m.posted)
	if left <= 0 {
		l.Stop()
		left = postEvery
	}
	m.posted, m.due = m.spent, m.spent+min(left, postEvery)
}

// Spent returns all that this meter has been charged. Budgets that are set in work, and not in
// time, keep a solve repeatable.
func (m *Meter) Spent() int64 { return m.spent }

// Stopped reports whether the solve is to wind up.
func (m *Meter) Stopped() bool { return m.ledger.Stopped() }

// Part registers a part, or finds it again.
func (m *Meter) Part(name string) *Part {
	for _, p := range m.parts {
		if p.Name == name {
			return p
		}
	}
	p := &Part{Name: name}
	m.parts = append(m.parts, p)
	return p
}

// Present returns the part that is being charged.
func (m *Meter) Present() *Part { return m.current }

// Enter counts a call of one of this meter's parts, and makes it the present one. It returns
// the one to go back to:
//
//	defer m.Leave(m.Enter(m.Part("combs")))
func (m *Meter) Enter(p *Part) (outer *Part) {
	p.Calls++
	outer = m.current
	m.Leave(p)
	return outer
}

// Leave goes back to the part that Enter returned.
func (m *Meter) Leave(outer *Part) {
	m.settle()
	m.current = outer
}

// Removed credits the present part with values removed from domains.
func (m *Meter) Removed(values int) { m.current.Removals += int64(values) }

// Failed credits the present part with a refuted search node.
func (m *Meter) Failed() { m.current.Failures++ }

func (m *Meter) settle() {
	m.current.Work, m.settled = m.current.Work+m.spent-m.settled, m.spent
	if m.ledger.timed {
		m.clock()
	}
}

func (m *Meter) clock() {
	now := time.Now()
	m.current.Time, m.since = m.current.Time+now.Sub(m.since), now
}
