package prizes

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/property"
	"github.com/nocross-solver/nocross/internal/heuristic/ruin"
	"github.com/nocross-solver/nocross/internal/work"
)

// Budget limits the length of a tour.
//
// Only the prize counts then, but every heuristic and the LP's choice of edges go by costs. So an edge still costs
// its length, in the units of [Scale], and a unit of prize costs more than the whole budget. With that for the
// problem's grain, tours of equal prize are equally good, and among them the search still prefers the shorter.
type Budget struct {
	constraint.Lazy
	problem *graph.Problem
	start   int32
	limit   int64
	length  [][]int64 // by stop
	barred  []graph.Bits
}

// Scale returns by how much lengths are divided to give costs, and what a unit of prize costs.
func Scale(limit int64) (unit, grain int64) {
	unit = cut.Coarsen(limit)
	return unit, limit/unit + 1
}

// NewBudget takes a problem with those costs, and the exact lengths. It forbids the legs that are out of reach.
func NewBudget(p *graph.Problem, start int32, length [][]int64, limit int64, meter *work.Meter) *Budget {
	defer meter.Leave(meter.Enter(meter.Part("budget")))
	b := &Budget{problem: p, start: start, limit: limit, length: length, barred: graph.NewBits(len(length), len(length))}
	_, p.Grain = Scale(limit)
	out := distances(start, len(length), func(from, to int32) int64 { return length[from][to] })
	back := distances(start, len(length), func(from, to int32) int64 { return length[to][from] })
	p.ForbidWhere(func(u, v int) bool {
		from, to := int32(u), int32(v)
		if p.Directed {
			from, to = graph.Leg(graph.Ends{A: from, B: to})
		}
		if from == to || p.Mark(int32(u), int32(v)) != graph.Free || out[from]+length[from][to]+back[to] <= limit {
			return false
		}
		b.barred[from].Add(to)
		return true
	})
	meter.Spend(8 * p.N * p.N)
	return b
}

// distances is Dijkstra's method on a complete graph.
func distances(start int32, n int, length func(from, to int32) int64) []int64 {
	least, done := slices.Repeat([]int64{math.MaxInt64}, n), make([]bool, n)
	least[start] = 0
	for from := start; from >= 0; {
		done[from] = true
		next := int32(-1)
		for to := range int32(n) {
			least[to] = min(least[to], least[from]+length(from, to))
			if !done[to] && (next < 0 || least[to] < least[next]) {
				next = to
			}
		}
		from = next
	}
	return least
}

// Keeps implements [graph.Constraint]. Where costs are coarser than lengths, a cheaper tour may be longer.
func (b *Budget) Keeps() (property.Set, string) {
	kept := property.Stops | property.EveryNode | property.Unoriented
	if unit, _ := Scale(b.limit); unit == 1 {
		kept |= property.Plane | property.Reversible | property.Movable | property.Dominance
	}
	return kept, "there is a budget"
}

// Admits implements [graph.Constraint].
func (b *Budget) Admits(cycle []int32) bool {
	return b.NewSummary(work.Free()).Load(b.problem.Route(cycle, b.start)) == 0
}

// Rows implements [constraint.Constraint].
func (b *Budget) Rows() []cut.Cut {
	return []cut.Cut{&cut.Knapsack{Name: 'b', Limit: int32(b.problem.Grain - 1), Weight: b.problem.Cost, OfCosts: true}}
}

// Evaluator implements [constraint.Constraint].
func (b *Budget) Evaluator() ruin.Evaluator { return b }

// Terms implements [ruin.Evaluator].
func (b *Budget) Terms() ruin.Terms {
	bars := func(from, to int32) bool {
		return b.barred[from].Has(to) || !b.problem.Directed && b.barred[to].Has(from)
	}
	return ruin.Terms{Starts: []int32{b.start}, Bars: bars}
}

// NewSummary implements [ruin.Evaluator].
func (b *Budget) NewSummary(meter *work.Meter) ruin.Summary {
	return &odometer{Budget: b, meter: meter}
}

type odometer struct {
	*Budget
	meter *work.Meter
	route []int32
	upTo  []int64 // by position, and then back at the start
}

// Load implements [ruin.Summary].
func (o *odometer) Load(route []int32) int64 {
	o.route, o.upTo = route, append(o.upTo[:0], 0)
	var sum int64
	for i, a := range route {
		sum += o.length[a][o.at(i+1)]
		o.upTo = append(o.upTo, sum)
	}
	o.meter.Tally(3 * len(route))
	return max(sum-o.limit, 0)
}

func (o *odometer) at(position int) int32 {
	if position == len(o.route) {
		return o.route[0]
	}
	return o.route[position]
}

// Splice implements [ruin.Summary].
func (o *odometer) Splice(head int, middle []int32, tail int) int64 {
	sum, last := o.upTo[head-1]+o.upTo[len(o.route)]-o.upTo[tail], o.route[head-1]
	for _, v := range middle {
		sum, last = sum+o.length[last][v], v
	}
	o.meter.Tally(6 + 2*len(middle))
	return max(sum+o.length[last][o.at(tail)]-o.limit, 0)
}
