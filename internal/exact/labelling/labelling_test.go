package labelling

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

// randomNetwork has ties, legs that take no time, negative costs, and no triangle inequality.
func randomNetwork(seed uint64) *Network {
	r := rand.New(rand.NewPCG(seed, 0))
	size := 2 + r.Int32N(7)
	n, scale := NewNetwork(int(size), r.Int32N(size)), []int64{1, 1000, 1 << 40}[r.IntN(3)]
	n.Offset = 10 * scale * int64(size)
	for a := range size {
		for b := range size {
			if a != b && r.IntN(10) > 0 {
				n.Legs = append(n.Legs, Leg{a, b, r.Int64N(30*scale) - 10*scale, max(0, r.Int64N(24)-4)})
			}
		}
		if r.IntN(4) > 0 && a != n.Start {
			n.Open[a] = r.Int64N(8 * int64(size))
			n.Close[a] = n.Open[a] + r.Int64N(60)
		}
		switch b := r.Int32N(size); {
		case a == n.Start || b == n.Start || b >= a:
		case seed%4 == 0 && r.IntN(2) == 0:
			n.Group[a] = n.Group[b]
		case seed%3 == 0 && seed%4 != 0:
			n.Before[a].Add(b)
		}
		if seed%5 == 0 && a != n.Start && r.IntN(2) == 0 {
			n.Optional.Add(a)
		}
	}
	if seed%2 == 0 {
		n.Close[n.Start], n.Return, n.MaxDuration = r.Int64N(30), 14*int64(size), 5*int64(size)+r.Int64N(50)
	}
	return n
}

// costOf tries every time of departure.
func costOf(n *Network, tour []int32) (cost int64, ok bool) {
	var legs []Leg
	cost, seen := n.Offset, map[int32]bool{}
	for i, a := range tour {
		at := slices.IndexFunc(n.Legs, func(l Leg) bool { return l.From == a && l.To == tour[(i+1)%len(tour)] })
		if at < 0 || seen[n.Group[a]] || slices.ContainsFunc(tour[i+1:], n.Before[a].Has) {
			return 0, false
		}
		legs, cost, seen[n.Group[a]] = append(legs, n.Legs[at]), cost+n.Legs[at].Cost, true
	}
	if slices.ContainsFunc(n.Group, func(g int32) bool { return !seen[g] && !n.Optional.Has(g) }) {
		return 0, false
	}
	for departure := int64(0); departure == 0 || departure <= n.Close[n.Start] && n.MaxDuration < Never; departure++ {
		time, late := departure, false
		for _, leg := range legs {
			time = max(time+leg.Time, n.Open[leg.To])
			late = late || time > n.deadline(leg.To)
		}
		if !late && time-departure <= n.MaxDuration {
			return cost, true
		}
	}
	return 0, false
}

func cheapest(n *Network, tour []int32, none int64) int64 {
	best, time := none, int64(0)
	for i, b := range tour[1:] {
		at := slices.IndexFunc(n.Legs, func(l Leg) bool { return l.From == tour[i] && l.To == b })
		if at < 0 {
			return none
		}
		time = max(time+n.Legs[at].Time, n.Open[b])
		if time > n.Close[b] {
			return none
		}
	}
	if cost, ok := costOf(n, tour); ok {
		best = cost
	}
	for v := range n.stops() {
		if !slices.Contains(tour, v) {
			best = min(best, cheapest(n, append(tour, v), none))
		}
	}
	return best
}

func TestAgreesWithEnumeration(t *testing.T) {
	const none = 1 << 52
	feasible := 0
	for seed := range uint64(oracle.Draws(testing.Short(), 150)) {
		n, meter := randomNetwork(seed), work.Free()
		want, got := cheapest(n, []int32{n.Start}, none), int64(none)
		p := New(randomNetwork(seed), none, meter)
		for !p.Done() {
			if tour := p.Step(none, meter); tour != nil {
				got, _ = costOf(n, tour)
			}
			if p.Bound() > want {
				t.Fatalf("seed %d: the bound %d is above the optimum %d", seed, p.Bound(), want)
			}
		}
		if got != want || p.Bound() != want {
			t.Fatalf("seed %d: got %d with the bound %d, want %d", seed, got, p.Bound(), want)
		}
		if want < none {
			feasible++
		}
	}
	if all := oracle.Draws(testing.Short(), 150); 3*feasible < all || feasible == all {
		t.Errorf("%d of the cases have a tour, want some of both kinds", feasible)
	}
}

// A search that is too narrow for a proof must still give a valid bound, and the graph must keep the best tour.
func TestNarrowSearchKeepsItsBoundValid(t *testing.T) {
	const none = 1 << 52
	for seed := range uint64(oracle.Draws(testing.Short(), 50)) {
		n, meter := randomNetwork(seed), work.Free()
		want := cheapest(n, []int32{n.Start}, none)
		p := New(n, want+1, meter)
		for round := 0; round < 3 && want < none; round++ {
			p.sublimate(meter)
			if p.Bound() > want {
				t.Fatalf("seed %d: the graph's bound %d is above the optimum %d", seed, p.Bound(), want)
			}
		}
		if want < none {
			_, bound := p.search(1, meter)
			if bound > want {
				t.Fatalf("seed %d: the search's bound %d is above the optimum %d", seed, bound, want)
			}
		}
	}
}
