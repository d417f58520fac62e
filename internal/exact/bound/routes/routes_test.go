package routes

import (
	"flag"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/rule/circuit"
	"github.com/nocross-solver/nocross/internal/exact/search"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/property"
	"github.com/nocross-solver/nocross/internal/work"
)

var cases = flag.Int("cases", 35, "how many seeded networks to hold against enumeration")

const none = math.MaxInt64 / 2

type fitting struct{ *Network }

func (fitting) Keeps() (property.Set, string) { return 0, "" }

// randomNetwork has more customers than a label remembers. By its seed it has no direction, or has one, or
// windows, or a longest duration too. In every fifth, most stops are optional.
func randomNetwork(t *testing.T, seed uint64) *Network {
	t.Helper()
	const n = 12
	random, directed := rand.New(rand.NewPCG(seed, 1)), seed%4 > 0
	w := &Network{Depots: []int32{0}, Demands: []int64{0}, Capacity: 15 + random.Int64N(7)}
	var costs [n][n]int64
	for a := 1; a < n; a++ {
		w.Demands = append(w.Demands, (3+random.Int64N(7))*int64(min(a-1, 1)))
		for b := range a {
			costs[a][b] = 10 + random.Int64N(30) + 40*int64(1-min(b, 1))
			costs[b][a] = costs[a][b] + int64(seed%4)*random.Int64N(4)
		}
	}
	for k := range w.vehicles(w.load(slices.Collect(w.customers))) - random.Int32N(2) + 2*int32(seed%4/2) {
		w.Depots = append(w.Depots, n+k)
	}
	nodes := n + len(w.Depots) - 1
	if directed {
		nodes *= 2
	}
	w.Problem = &graph.Problem{Directed: directed}
	p, err := graph.NewProblem(t.Context(), nodes, func(a, b int) int64 {
		l := w.linkOf(graph.Ends{A: int32(a), B: int32(b)})
		return costs[l.from][l.to]
	}, nil)
	if err != nil {
		t.Fatal(err)
	}
	w.Problem, p.Directed = p, directed
	for a := int32(3); seed%5 == 4 && a < n; a++ {
		p.SetOptional(a, 20+random.Int64N(50))
	}
	for a := int32(0); directed && int(a) < p.Stops(); a++ {
		if !w.optional(a) {
			p.SetMark(graph.Arrival(a), graph.Departure(a), graph.Required)
		}
	}
	if seed%4 > 1 {
		w.Clock = &Clock{Open: []int64{5}, Close: []int64{400}, Horizon: 400, MaxDuration: int64(seed%2) * 230, Leg: w.cost}
		for range n - 1 {
			open := random.Int64N(200)
			w.Clock.Open, w.Clock.Close = append(w.Clock.Open, open), append(w.Clock.Close, open+100+random.Int64N(100))
		}
	}
	w.Fits = func(route []int32) bool { return fits(w, route) }
	p.Impose(fitting{w})
	return w
}

// fits tries every time to leave the depot.
func fits(w *Network, route []int32) bool {
	var load int64
	for _, a := range route {
		load += w.Demands[a]
	}
	c := w.Clock
	if c == nil || load > w.Capacity {
		return load <= w.Capacity
	}
	for start := c.Open[0]; ; start++ {
		now := start
		for i, a := range route {
			b := route[(i+1)%len(route)]
			now = max(now+c.Leg(a, b), c.Open[b])
			if now > c.Close[b] {
				return false
			}
		}
		if c.MaxDuration == 0 || now-start <= c.MaxDuration {
			return true
		}
	}
}

// enumerate returns the cost of the best plan, and the best of the dearer plans that it meets on the way.
func enumerate(w *Network) (least int64, runnerUp [][]int32) {
	all := 1<<(w.stops()-1) - 1
	costs, routes := slices.Repeat([]int64{none}, all+1), make([][]int32, all+1)
	var extend func(route []int32, set int, cost, load int64)
	extend = func(route []int32, set int, cost, load int64) {
		last := route[len(route)-1]
		if whole := cost + w.cost(last, 0); whole < costs[set] && w.Fits(route) {
			costs[set], routes[set] = whole, slices.Clone(route)
		}
		for a := range w.customers {
			if bit := 1 << (a - 1); set&bit == 0 && load+w.Demands[a] <= w.Capacity {
				extend(append(route, a), set|bit, cost+w.cost(last, a), load+w.Demands[a])
			}
		}
	}
	extend([]int32{0}, 0, 0, 0)
	plans := [][]int64{append([]int64{0}, slices.Repeat([]int64{none}, all)...)}
	for set := 1; set <= all; set++ {
		if a := int32(bits.Len(uint(set))); w.optional(a) {
			plans[0][set] = min(none, plans[0][set^1<<(a-1)]+w.forfeit(a))
		}
	}
	for k := range w.Depots {
		next := slices.Clone(plans[k])
		for set := range next {
			for part := set; part > set^part || part > 0 && w.Problem.HasOptional(); part = (part - 1) & set {
				next[set] = min(next[set], plans[k][set^part]+costs[part])
			}
		}
		plans = append(plans, next)
	}
	least = plans[len(w.Depots)][all]
	for k, set, above := len(w.Depots)-1, all, least; k >= 0 && set > 0; k, above = k-1, 0 {
		best, cost := 0, int64(none)
		for part := set; part > 0; part = (part - 1) & set {
			if c := plans[k][set^part] + costs[part]; c > above && c < cost {
				best, cost = part, c
			}
		}
		if best == 0 || cost >= none {
			return least, nil
		}
		runnerUp, set = append(runnerUp, routes[best]), set^best
	}
	return least, runnerUp
}

// TestTheBoundAloneFindsTheOptimum has no heuristic to hide a fault behind. Half the searches begin with a plan that
// is only just too dear, under which the most links are removed.
func TestTheBoundAloneFindsTheOptimum(t *testing.T) {
	effects := map[string]int64{}
	for seed := range uint64(*cases) {
		w := randomNetwork(t, seed)
		want, runnerUp := enumerate(w)
		meter := work.NewLedger(1e10, false).Meter("test")
		shared := engine.NewShared(w.Problem, meter, func() {})
		shared.Proving = func(bound int64) {
			if bound > want {
				t.Errorf("seed %d: a bound of %d passes the optimum of %d", seed, bound, want)
			}
		}
		b := New(w, shared, func(*work.Meter) {})
		// Such small networks leave nothing to branch on, unless the bound does without some of its means.
		switch seed % 7 {
		case 1, 2:
			b.tooMany, b.subsets = 1e-9, 0
		case 3:
			b.tooMany = 1e-9
		case 4:
			if w.Clock == nil && runnerUp != nil { // legs take long to show that there is no plan
				b.legGap = math.Inf(1)
			}
		}
		if seed%8 < 4 {
			b.offer(runnerUp)
		}
		if edges, ok := b.Survivors(math.MaxInt32); ok {
			store := engine.NewStore(graph.New(w.Problem, edges), shared)
			if e := engine.New(store, circuit.New(store), b); e.Propagate() {
				tree := search.New(e, search.Strong, search.Limits{Threads: 1 + int(seed%3/2), Nodes: math.MaxInt64, OpenBytes: search.MaxOpenBytes})
				tree.Run()
				effects["search"] += tree.Nodes()
			}
		}
		if plan, cost := shared.Best(); meter.Stopped() || plan == nil && want < none || plan != nil && cost != want {
			t.Errorf("seed %d: the plan %v costs %d after %d work, want %d", seed, plan, cost, meter.Spent(), want)
		}
		for _, part := range meter.Ledger().Parts() {
			effects[part.Name] += part.Calls
		}
	}
	for _, name := range []string{"search", "capacity cuts", "subset-row cuts", "labelling", "link elimination", "route enumeration"} {
		if effects[name] == 0 {
			t.Errorf("no case called for %s", name)
		}
	}
	t.Log(effects)
}
