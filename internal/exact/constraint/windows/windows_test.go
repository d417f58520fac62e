package windows

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/constraint/direction"
	"github.com/nocross-solver/nocross/internal/exact/constraint/dynamic"
	"github.com/nocross-solver/nocross/internal/exact/labelling"
	"github.com/nocross-solver/nocross/internal/testkit/kindtest"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

func randomTimes(random *rand.Rand, n int) *Times {
	t := &Times{Return: 110, MaxDuration: []int64{Never, 60 + random.Int64N(30)}[random.IntN(2)]}
	for range n {
		open, travel := random.Int64N(50), make([]int64, n)
		for b := range travel {
			travel[b] = random.Int64N(20)
		}
		t.Open, t.Close = append(t.Open, open), append(t.Close, open+20+random.Int64N(50))
		t.Service, t.Travel = append(t.Service, random.Int64N(4)), append(t.Travel, travel)
	}
	t.Open[0] = 0
	return t
}

// inTime tries every time of departure.
func inTime(t *Times, route []int32) bool {
	for start := t.Open[route[0]]; start <= t.Close[route[0]]; start++ {
		now, late := start, false
		for i, v := range route {
			now = max(now, t.Open[v])
			late = late || now > t.Close[v]
			now += t.Service[v] + t.Travel[v][route[(i+1)%len(route)]]
		}
		if !late && now <= t.Return && now-start <= t.MaxDuration {
			return true
		}
	}
	return false
}

func TestAgainstTheDefinition(t *testing.T) {
	tally := kindtest.Check(t, true, func(m *constraint.Model, points []oracle.Point, random *rand.Rand) func([]int32) bool {
		times := randomTimes(random, len(points))
		var network *labelling.Network
		if random.IntN(2) == 0 {
			network = dynamic.Network(m.Problem, 0, nil)
		}
		m.Impose(direction.New(m.Problem))
		m.Impose(New(m.Problem, 0, times, network, work.Free()))
		return func(route []int32) bool { return len(route) == len(points) && inTime(times, route) }
	})
	if tally.Rejected == 0 || tally.Pruned == 0 || tally.Cuts == 0 {
		t.Errorf("got %+v, want some of each", tally)
	}
}

func TestSpliceIsTheRouteThatItStandsFor(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 25))
	for range 2000 {
		times, stops := randomTimes(random, 7), []int32{0}
		for _, v := range random.Perm(6) {
			stops = append(stops, int32(v+1))
		}
		size := 1 + random.IntN(6)
		route, middle := stops[:size], stops[size:size+random.IntN(8-size)]
		head := 1 + random.IntN(size)
		tail := head + random.IntN(1+size-head)
		s, spliced := times.NewSummary(work.Free()), slices.Concat(route[:head], middle, route[tail:])
		s.Load(route)
		if excess := s.Splice(head, middle, tail); (excess == 0) != inTime(times, spliced) {
			t.Fatalf("the route %v has the excess %d under %+v", spliced, excess, times)
		}
	}
}
