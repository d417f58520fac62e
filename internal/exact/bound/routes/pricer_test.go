package routes

import (
	"math/rand/v2"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

// lightMaster has some stops that weigh far less than a sweep of the labels spans, and random multipliers.
func lightMaster(t *testing.T, seed uint64) *master {
	t.Helper()
	const n = 36
	random := rand.New(rand.NewPCG(seed, 2))
	points := oracle.Points(random, n)
	p, err := graph.NewProblem(t.Context(), n, oracle.Rounded(points), points)
	if err != nil {
		t.Fatal(err)
	}
	w, meter := &Network{Problem: p, Depots: []int32{0}, Demands: make([]int64, n), Capacity: 640}, work.Free()
	m := &master{Network: w, shared: engine.NewShared(p, meter, func() {}), meter: meter, pause: func(*work.Meter) {}, reduced: make([]int64, n*n)}
	prizes := make([]int64, n)
	for a := range w.customers {
		w.Demands[a] = 1 + random.Int64N(3) + int64(min(a%4, 1))*(10+random.Int64N(100))
		prizes[a] = random.Int64N(p.MaxCost / 8)
		for b := range a {
			cost := w.cost(a, b) - prizes[a] - prizes[b]
			m.links, m.reduced[m.index(a, b)], m.reduced[m.index(b, a)] = append(m.links, w.link(a, b)), cost, cost
		}
	}
	m.begin()
	return m
}

// cheapestNgRoute keeps every state of every load.
func cheapestNgRoute(m *master, ng *memory) (least int64) {
	type end struct {
		stop       int32
		remembered uint64
	}
	byLoad, lighter := make([]map[end]int64, m.Capacity+1), map[end]int64{}
	for load := range byLoad {
		byLoad[load] = map[end]int64{}
	}
	byLoad[0][end{}] = 0
	for load, ends := range byLoad {
		for e, cost := range ends {
			if known, ok := lighter[e]; ok && known <= cost {
				continue
			}
			lighter[e], least = cost, min(least, cost+m.reduced[m.index(e.stop, 0)])
			for b := range m.customers {
				kept, total := e.remembered&ng.neighbours[b]&ng.common[e.stop][b], int64(load)+m.Demands[b]
				if b == e.stop || kept&ng.bit[b] != 0 || total > m.Capacity {
					continue
				}
				next, sum := end{b, kept | ng.bit[b]}, cost+m.reduced[m.index(e.stop, b)]
				if known, ok := byLoad[total][next]; !ok || sum < known {
					byLoad[total][next] = sum
				}
			}
		}
	}
	return least
}

func TestExactPricingFindsTheCheapestRouteAndLetsNoLabelsLag(t *testing.T) {
	for seed := uint64(1); seed <= 3; seed++ { // under others, light stops make walks too long for a proof
		m := lightMaster(t, seed)
		p := newPricer(m, newMemory(m.Network))
		_, got, exact := p.price(m.lp.Lagrangian(make([]float64, len(m.rows))), exhaustive, m.links)
		if want := cheapestNgRoute(m, p.memory); got != want || want == 0 || !exact {
			t.Errorf("seed %d: got %d (exact: %t), want %d", seed, got, exact, want)
		}
		var lag int64
		for _, shelf := range p.forward.shelves {
			for _, b := range shelf.batches {
				lag = max(lag, b.latest-b.earliest)
			}
		}
		if most := 3 * (p.middle/sweeps + 1); lag > most {
			t.Errorf("seed %d: a label came %d late, want at most %d", seed, lag, most)
		}
	}
}
