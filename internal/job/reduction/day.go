package reduction

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/constraint/dynamic"
	"github.com/nocross-solver/nocross/internal/exact/constraint/windows"
	"github.com/nocross-solver/nocross/internal/exact/labelling"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/job"
	"github.com/nocross-solver/nocross/internal/work"
)

// start returns the stop from which order and time are counted.
func (r *Reduction) start() int32 {
	if r.job.First == job.Free {
		return int32(r.n)
	}
	return int32(r.job.First)
}

// stops returns their number, with the hub.
func (r *Reduction) stops() int {
	if r.hub {
		return r.n + 1
	}
	return r.n
}

// table holds a measure of each leg. Those that only close a path have none.
func (r *Reduction) table(measure func(from, to int) int64) [][]int64 {
	rows := make([][]int64, r.stops())
	for a := range rows {
		rows[a] = make([]int64, len(rows))
		for b := range r.n {
			if a < r.n && (a != r.job.Last || b != r.job.First) {
				rows[a][b] = measure(a, b)
			}
		}
	}
	if r.hasBothEnds() && !r.doubled {
		rows[r.job.First][r.job.Last] = 0
	}
	return rows
}

// times returns the job's schedule. The hub is always open.
func (r *Reduction) times() *windows.Times {
	j, s := r.job, r.job.Instance.Schedule()
	t := &windows.Times{
		Open: make([]int64, r.stops()), Close: slices.Repeat([]int64{windows.Never}, r.stops()), Service: make([]int64, r.stops()),
		Travel: r.table(j.TravelTicks), Return: windows.Never, MaxDuration: windows.Never,
	}
	for v, w := range s.Windows {
		t.Open[v], t.Close[v], t.Service[v] = job.Ticks(w.Open), job.Ticks(w.Close), job.Ticks(s.Service[v])
	}
	if !j.Open {
		t.Return = t.Close[j.First]
	}
	if s.MaxDuration > 0 {
		t.MaxDuration = job.Ticks(s.MaxDuration)
	}
	return t
}

// imposeSequence adds the windows, and the labelling program where it has a chance. It must know which stops are
// optional. The program does not know a budget, without which its bound says little.
func (r *Reduction) imposeSequence(m *constraint.Model, before []graph.Bits, meter *work.Meter) {
	j := r.job
	if !j.Timed && before == nil {
		return
	}
	network := dynamic.Network(m.Problem, r.start(), before)
	r.joinGroups(network)
	build := func(int64) *labelling.Network {
		network.CountSteps()
		return network
	}
	headStart := int64(dynamic.Lag)
	if j.Timed {
		w := windows.New(m.Problem, r.start(), r.times(), network, meter)
		m.Impose(w)
		build, headStart = w.Network, dynamic.Lead
	}
	if network != nil && !j.Limited() && (j.Timed || dynamic.IsNarrow(network)) {
		m.Impose(dynamic.New(build, headStart))
	}
}

func (r *Reduction) joinGroups(n *labelling.Network) {
	skippable := r.skippable()
	for k, group := range r.groups() {
		if n != nil {
			n.Join(group, skippable[k])
		}
	}
}

// Conflict explains a job with no tour. It returns a few stops that no tour can all visit in time or, if
// overBudget is set, within the budget. They are nil if it finds none.
func (r *Reduction) Conflict(meter *work.Meter) (stops []int, overBudget bool) {
	j := r.job
	if j.Fleet != nil {
		return r.unserved(), false
	}
	if r.stops() > labelling.MaxStops {
		return nil, false
	}
	if j.Timed {
		t := r.times()
		n := r.bareNetwork(func(a, b int) int64 { return t.Service[a] + t.Travel[a][b] })
		n.Open, n.Close, n.Return, n.MaxDuration = t.Open, t.Close, t.Return, t.MaxDuration
		stops = r.realStops(n.Conflict(meter))
	}
	if stops == nil && j.Limited() {
		lengths := r.table(j.Instance.Cost)
		n := r.bareNetwork(func(a, b int) int64 { return lengths[a][b] })
		n.Return = j.Objective.Budget
		stops, overBudget = r.realStops(n.Conflict(meter)), true
	}
	return stops, overBudget
}

func (r *Reduction) realStops(stops []int32) (nodes []int) {
	for _, v := range stops {
		if int(v) < r.n {
			nodes = append(nodes, int(v))
		}
	}
	return nodes
}

// bareNetwork has the ways that exist, the stops that must be visited, and their order.
func (r *Reduction) bareNetwork(time func(a, b int) int64) *labelling.Network {
	j, n := r.job, labelling.NewNetwork(r.stops(), r.start())
	end := j.Last
	if r.hub && j.First != job.Free {
		end = r.n
	}
	for a := range r.stops() {
		for b := range r.stops() {
			closing := b == int(n.Start) && end != job.Free
			if a != b && (closing && a == end || !closing && a != end && (max(a, b) == r.n || j.Allows(a, b))) {
				n.Legs = append(n.Legs, labelling.Leg{From: int32(a), To: int32(b), Time: time(a, b)})
			}
		}
		n.Optional.Add(int32(a))
	}
	r.joinGroups(n)
	for _, e := range j.Order {
		n.Before[e.B].Add(int32(e.A))
	}
	return n
}
