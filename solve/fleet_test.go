package solve_test

import (
	"flag"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/internal/testkit/sharedtest"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

var fleetCases = flag.Int("fleets", 300, "how many seeded cases with vehicles to hold against enumeration")

// fleetCase is a small job in plain numbers, for a naive solver to read.
type fleetCase struct {
	costs    [][]float64
	depot    int
	fleet    tsp.Fleet
	schedule *tsp.Schedule
	prizes   []float64 // NaN where a stop must be visited
	forbid   []tsp.Edge
	directed bool
}

func randomFleetCase(seed uint64) fleetCase {
	random := rand.New(rand.NewPCG(seed, 26))
	n, one := 1+random.IntN(9), func(in int) bool { return random.IntN(in) == 0 }
	c := fleetCase{costs: make([][]float64, n), depot: random.IntN(n), fleet: tsp.Fleet{Vehicles: random.IntN(5), Capacity: float64(10 + random.IntN(20))}}
	asymmetric, gaps, top := one(3), one(5), []int{3, 30, 30, 30}[random.IntN(4)]
	for a := range n {
		c.costs[a] = make([]float64, n)
		c.fleet.Demands = append(c.fleet.Demands, float64(random.IntN(20))/2)
		for b := range a {
			cost := func() float64 {
				if gaps && one(5) {
					return math.Inf(1)
				}
				return float64(random.IntN(top))
			}
			c.costs[a][b] = cost()
			c.costs[b][a] = c.costs[a][b]
			if asymmetric {
				c.costs[b][a] = cost()
			}
			c.directed = c.directed || c.costs[a][b] != c.costs[b][a]
		}
	}
	if a, b := random.IntN(n), random.IntN(n); a != b && one(3) {
		c.forbid = []tsp.Edge{{A: a, B: b}}
	}
	if one(8) {
		c.fleet.Capacity = 0
	}
	if one(2) {
		c.schedule = &tsp.Schedule{MaxDuration: float64(random.IntN(2) * (40 + random.IntN(40)))}
		for v := range n {
			w := tsp.Window{Close: math.Inf(1)}
			if v == c.depot && one(2) {
				w = tsp.Window{Open: float64(random.IntN(5)), Close: float64(80 + random.IntN(60))}
			} else if v != c.depot && !one(3) {
				w.Open = float64(random.IntN(60))
				w.Close = w.Open + float64(10+random.IntN(40))
			}
			c.schedule.Windows, c.schedule.Service = append(c.schedule.Windows, w), append(c.schedule.Service, float64(random.IntN(5)))
		}
	}
	if one(3) {
		for range n {
			c.prizes = append(c.prizes, []float64{math.NaN(), float64(random.IntN(top)), float64(random.IntN(2 * top))}[random.IntN(3)])
		}
		c.prizes[c.depot] = math.NaN()
	}
	return c
}

// inTime tries every whole time to leave the depot.
func (c fleetCase) inTime(route []int) bool {
	s := c.schedule
	if s == nil {
		return true
	}
	for start := s.Windows[c.depot].Open; start <= min(60, s.Windows[c.depot].Close); start++ {
		now, late := start, false
		for i, a := range route {
			b := route[(i+1)%len(route)]
			now = max(now+s.Service[a]+c.costs[a][b], s.Windows[b].Open)
			late = late || now > s.Windows[b].Close
		}
		if late {
			return false
		}
		if s.MaxDuration == 0 || now-start <= s.MaxDuration {
			return true
		}
	}
	return false
}

func (c fleetCase) leg(a, b int) float64 {
	if slices.Contains(c.forbid, tsp.Edge{A: a, B: b}) || !c.directed && slices.Contains(c.forbid, tsp.Edge{A: b, B: a}) {
		return math.Inf(1)
	}
	return c.costs[a][b]
}

// optimum finds the best route for each subset by trying all, and then the best partition. It is infinite if there is none.
func (c fleetCase) optimum() float64 {
	n := len(c.costs)
	routes := slices.Repeat([]float64{math.Inf(1)}, 1<<n)
	var extend func(route []int, set int, cost, load float64)
	extend = func(route []int, set int, cost, load float64) {
		last := route[len(route)-1]
		if whole := cost + c.leg(last, c.depot); whole < routes[set] && c.inTime(route) {
			routes[set] = whole
		}
		for v, demand := range c.fleet.Demands {
			if v != c.depot && set>>v&1 == 0 && (c.fleet.Capacity == 0 || load+demand <= c.fleet.Capacity) {
				extend(append(route, v), set|1<<v, cost+c.leg(last, v), load+demand)
			}
		}
	}
	extend([]int{c.depot}, 0, 0, 0)
	plans := slices.Repeat([]float64{math.Inf(1)}, 1<<n)
	plans[0] = 0
	for k := 0; k < n && (c.fleet.Vehicles == 0 || k < c.fleet.Vehicles); k++ {
		for set := 1<<n - 1; set > 0; set-- {
			for part := set; part > 0; part = (part - 1) & set {
				plans[set] = min(plans[set], plans[set^part]+routes[part])
			}
		}
	}
	best := math.Inf(1)
	for set, cost := range plans {
		best = min(best, cost+c.forgone(func(v int) bool { return set>>v&1 != 0 }))
	}
	return best
}

// forgone sums the prizes of the stops that are not visited. It is infinite if one of them has none.
func (c fleetCase) forgone(visited func(v int) bool) (sum float64) {
	for v := range c.costs {
		switch {
		case v == c.depot || visited(v):
		case c.prizes == nil || math.IsNaN(c.prizes[v]):
			return math.Inf(1)
		default:
			sum += c.prizes[v]
		}
	}
	return sum
}

func (c fleetCase) instance(t *testing.T) *tsp.Instance {
	t.Helper()
	in, err := tsp.FromDistances("case", c.costs)
	if err == nil && c.schedule != nil {
		in, err = in.WithSchedule(*c.schedule)
	}
	if err == nil && c.prizes != nil {
		in, err = in.WithPrizes(tsp.Prizes{Values: c.prizes})
	}
	if err == nil {
		in, err = in.WithFleet(c.fleet)
	}
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestVehiclesAgreeWithEnumeration(t *testing.T) {
	outcomes := map[solve.Status]int{}
	for seed := range uint64(*fleetCases) {
		c := randomFleetCase(seed)
		want := c.optimum()
		result, err := solve.Solve(t.Context(), c.instance(t), solve.Options{Start: c.depot, Forbid: c.forbid, Seed: seed, WorkLimit: 1e8, Threads: 1 + int(seed%8/7)})
		outcomes[result.Status]++
		switch {
		case math.IsInf(want, 1) && (result.Status == solve.Infeasible || err != nil && strings.Contains(err.Error(), "takes at least")):
		case err != nil || result.Status != solve.Optimal || float64(result.Cost)+c.forgone(func(v int) bool { return slices.Contains(result.Tour, v) }) != want:
			t.Errorf("seed %d: %s at %d, %v; want %v", seed, result.Status, result.Cost, err, want)
		case len(result.Loads) != len(result.Routes) || !slices.Equal(slices.Concat(result.Routes...), result.Tour) || result.Tour[0] != c.depot:
			t.Errorf("seed %d: the plan %v has the routes %v and the loads %v", seed, result.Tour, result.Routes, result.Loads)
		}
	}
	if outcomes[solve.Optimal] < *fleetCases/2 || outcomes[solve.Infeasible] == 0 {
		t.Errorf("the cases are one-sided: %v", outcomes)
	}
}

// The optima are CVRPLIB's. The work is too little for the last of them, whose bound must hold as it stands.
func TestVehiclesMeetPublishedOptima(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		file     string
		vehicles int
		optimum  int64
		proved   bool
	}{
		{"cvrp/A-n36-k5.vrp", 5, 799, true},
		{"cvrp/P-n22-k8.vrp", 8, 603, true},
		{"vrptw/C101.txt", 0, 8273, true},
		{"cvrp/B-n66-k9.vrp", 9, 1316, false},
	} {
		file, err := os.Open(sharedtest.Path(t, "data", c.file))
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { file.Close() })
		in, err := tsp.Read(file, c.file, tsp.ReadOptions{FleetOptions: tsp.FleetOptions{Vehicles: c.vehicles}})
		if err != nil {
			t.Fatal(err)
		}
		r := mustSolve(t, in, solve.Options{WorkLimit: 2e8})
		if r.LowerBound > c.optimum || r.Cost < c.optimum || c.proved && !isOptimal(r, c.optimum) {
			t.Errorf("%s: %s from %d to %d, and the optimum is %d", c.file, r.Status, r.LowerBound, r.Cost, c.optimum)
		}
	}
}

func TestArcsGoThroughEverySeam(t *testing.T) {
	t.Parallel()
	in, err := datasets.Family{Sizes: []int{22}, RouteSize: 5, Seed: 7}.Instance(t.Context(), 0)
	if err != nil {
		t.Fatal(err)
	}
	holdsTheOptimum(t, in, models.Arcs, mustSolve(t, in, solve.Options{}).Cost)
	listsWhatItCounts(t, in, models.Arcs)
}
