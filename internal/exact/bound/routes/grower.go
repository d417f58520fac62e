package routes

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/graph/flow"
)

// grower holds a set of customers, and what the solution does about it.
type grower struct {
	*master
	around  [][]usage // by customer: its links to others
	home    []float64 // and those to the depot
	fleet   float64
	total   int64
	covered []int // by stop: the violated sets that have it

	inside         []bool
	pull           []float64 // by stop: the flow between it and the set
	near           []int32   // the stops that have had any since the set was empty
	listed         []bool
	size           int
	carried        int64
	passes, direct float64 // the vehicles that enter the set, and its flow to and from the depot
	hash           uint64

	found []overload
	seen  map[uint64]bool
}

func (m *master) newGrower(flows []usage) *grower {
	n := m.stops()
	g := &grower{
		master: m, around: make([][]usage, n), home: make([]float64, n), covered: make([]int, n),
		inside: make([]bool, n), pull: make([]float64, n), listed: make([]bool, n), seen: map[uint64]bool{},
	}
	for _, f := range flows {
		if m.atDepot(f.link) {
			g.home[f.from+f.to-m.depot()] += f.x
			g.fleet += f.x / 2
			continue
		}
		g.around[f.from] = append(g.around[f.from], f)
		g.around[f.to] = append(g.around[f.to], usage{link{f.to, f.from}, f.x})
	}
	for _, d := range m.Demands {
		g.total += d
	}
	return g
}

func (g *grower) list(a int32) {
	if !g.listed[a] {
		g.near, g.listed[a] = append(g.near, a), true
	}
}

// flip puts a stop into the set, or takes it out.
func (g *grower) flip(a int32) {
	sign := 1
	if g.inside[a] {
		sign = -1
	}
	x := float64(sign)
	g.inside[a], g.size, g.carried, g.hash = !g.inside[a], g.size+sign, g.carried+int64(sign)*g.Demands[a], g.hash^cut.Mix(uint64(a)+1)
	g.passes, g.direct = g.passes+x*(1-g.pull[a]), g.direct+x*g.home[a]
	for _, f := range g.around[a] {
		g.list(f.to)
		g.pull[f.to] += x * f.x
	}
	g.meter.Tally(15 + 3*len(g.around[a]))
}

func (g *grower) violation() float64 { return float64(g.vehicles(g.carried)) - g.passes }

// note keeps the set if it is violated, and likewise the set of all other customers.
func (g *grower) note() {
	if violation := g.violation(); violation > minViolation {
		g.keep(true, g.hash, g.vehicles(g.carried), violation)
	}
	vehicles := g.vehicles(g.total - g.carried)
	if violation := float64(vehicles) - (g.passes + g.fleet - g.direct); violation > minViolation && g.size < len(g.Demands)-1 {
		g.keep(false, ^g.hash, vehicles, violation)
	}
}

func (g *grower) keep(inside bool, hash uint64, vehicles int32, violation float64) {
	g.meter.Tally(20)
	if g.seen[hash] {
		return
	}
	g.seen[hash] = true
	s := overload{boundary: g.boundaryOf(), vehicles: vehicles}
	for a := range g.customers {
		if g.inside[a] == inside {
			s.inside.Add(a)
			s.size++
		}
	}
	s.score = violation / math.Sqrt(float64(5+min(s.size, len(g.Demands)-s.size)))
	g.found = append(g.found, s)
	g.meter.Spend(80 + 2*len(g.Demands))
}

// grow adds the stop that is most tied to the set, again and again. With greed it also counts the share of a vehicle that
// the stop fills. Each time that the set needs another vehicle, it is polished.
func (g *grower) grow(a int32, greed float64) {
	const hopeless = 0.7
	greed /= float64(g.Capacity)
	g.list(a)
	best, peak, size := minViolation, math.Inf(-1), 0
	var order []int32
	for ; a >= 0; a = g.next(greed) {
		before := g.vehicles(g.carried)
		g.flip(a)
		order = append(order, a)
		if violation := g.violation(); violation > peak-fractional || g.vehicles(g.carried) > before {
			peak = violation
			g.note()
			if violation > best {
				best, size = violation, g.size
			}
		}
		if g.vehicles(g.carried) > before && g.violation() > -hopeless {
			g.polish()
		}
	}
	for _, a := range order[:size] {
		g.covered[a]++
	}
	g.empty()
}

func (g *grower) empty() {
	for _, a := range g.near {
		g.inside[a], g.pull[a], g.listed[a] = false, 0, false
	}
	g.near, g.size, g.carried, g.passes, g.direct, g.hash = g.near[:0], 0, 0, 0, 0, 0
}

func (g *grower) next(greed float64) int32 {
	next, most := int32(-1), 0.0
	for _, b := range g.near {
		if worth := g.pull[b] + greed*float64(g.Demands[b]); !g.inside[b] && g.pull[b] > fractional/2 && worth > most {
			next, most = b, worth
		}
	}
	g.meter.Spend(10 + 2*len(g.near))
	return next
}

// polish is a short tabu search among the sets that need as many vehicles (Augerat and co-authors). It leaves the set as it was.
func (g *grower) polish() {
	const moves, tenure = 12, 4
	if g.seen[g.hash+1] {
		return
	}
	g.seen[g.hash+1] = true
	least, peak := int64(g.vehicles(g.carried)-1)*g.Capacity, g.violation()
	var made []int32
	for range moves {
		next, most := int32(-1), math.Inf(-1)
		for _, b := range g.near {
			gain := g.pull[b] - 1
			if g.inside[b] {
				gain = -gain
			}
			if gain > most && (!g.inside[b] || g.carried-g.Demands[b] > least) && !slices.Contains(made[max(0, len(made)-tenure):], b) {
				next, most = b, gain
			}
		}
		g.meter.Spend(10 + 3*len(g.near))
		if next < 0 {
			break
		}
		g.flip(next)
		made = append(made, next)
		if g.violation() > peak+fractional {
			peak = g.violation()
			g.note()
		}
	}
	for _, a := range made {
		g.flip(a)
	}
}

// drain finds the sets that fall shortest of their loads before these are rounded up, by one maximum flow to the depot
// (Harche and Rinaldi). They are often whole regions, which growth reaches only by luck, and without which the bound stalls.
func (g *grower) drain(scale float64) {
	var network flow.Network
	var sources []flow.Terminal
	network.Reset(len(g.Demands))
	for a := range g.customers {
		sources = append(sources, flow.Terminal{Node: a, Amount: 2 * scale * float64(g.Demands[a]) / float64(g.Capacity)})
		network.Add(a, g.depot(), g.home[a])
		for _, f := range g.around[a] {
			network.Add(a, f.to, f.x)
		}
	}
	network.Max(sources, []flow.Terminal{{Node: g.depot(), Amount: math.Inf(1)}}, math.Inf(1), g.meter)
	left := network.SourceSide()
	for a := range g.customers {
		for stack := []int32{a}; len(stack) > 0; {
			b := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if left[b] {
				left[b] = false
				g.list(b)
				g.flip(b)
				for _, f := range g.around[b] {
					stack = append(stack, f.to)
				}
			}
		}
		if g.size > 0 {
			g.note()
			g.polish()
			g.empty()
		}
	}
}
