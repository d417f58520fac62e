package temporal_test

import (
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/nocross-solver/nocross/temporal"
)

// The oracle finds scenarios by placing endpoints in a forest in every possible
// way. It shares nothing with the package but the names of the constants.

// A forest lists the parent of each point, with -1 for a root.
type forest []int

func (f forest) precedes(p, q int) bool {
	for q = f[q]; q >= 0; q = f[q] {
		if q == p {
			return true
		}
	}
	return false
}

func (f forest) order(p, q int) byte {
	switch {
	case p == q:
		return '='
	case f.precedes(p, q):
		return '<'
	case f.precedes(q, p):
		return '>'
	default:
		return '|'
	}
}

var bySignature = map[string]temporal.Relation{
	"<<<<": temporal.Before, ">>>>": temporal.After,
	"<<=<": temporal.Meets, ">=>>": temporal.MetBy,
	"<<><": temporal.Overlaps, "><>>": temporal.OverlappedBy,
	"=<><": temporal.Starts, "=<>>": temporal.StartedBy,
	"><><": temporal.During, "<<>>": temporal.Contains,
	"><>=": temporal.Finishes, "<<>=": temporal.FinishedBy,
	"<<||": temporal.InitiallyBefore, ">|>|": temporal.InitiallyAfter,
	"<<>|": temporal.InitiallyMeets, "><>|": temporal.InitiallyMetBy,
	"=<>=": temporal.Equals, "=<>|": temporal.InitiallyEquals, "||||": temporal.Unrelated,
}

// relation returns the relation of interval i to j, given the points of their starts and ends in turn.
func (f forest) relation(ends []int, i, j int) temporal.Relation {
	a, b, c, d := ends[2*i], ends[2*i+1], ends[2*j], ends[2*j+1]
	return bySignature[string([]byte{f.order(a, c), f.order(a, d), f.order(b, c), f.order(b, d)})]
}

// place puts one more endpoint on an old point, or on a new child or root that
// adopts any subset of its siblings.
func (f forest) place(visit func(f forest, point int)) {
	for p := range f {
		visit(f, p)
	}
	for parent := -1; parent < len(f); parent++ {
		var siblings []int
		for p := range f {
			if f[p] == parent {
				siblings = append(siblings, p)
			}
		}
		for adopted := range 1 << len(siblings) {
			next := append(slices.Clone(f), parent)
			for k, p := range siblings {
				if adopted>>k&1 == 1 {
					next[p] = len(f)
				}
			}
			visit(next, len(f))
		}
	}
}

// A placement holds the basic relation of i to j, for i < j.
type placement [5][5]temporal.Relation

// placements visits the placements that satisfy net, some more than once.
func placements(net *temporal.Network, visit func(*placement)) {
	var current placement
	var extend func(f forest, ends []int)
	extend = func(f forest, ends []int) {
		j := len(ends) / 2
		if j == net.Len() {
			visit(&current)
			return
		}
		f.place(func(f forest, from int) {
			f.place(func(f forest, to int) {
				if !f.precedes(from, to) {
					return
				}
				ends := append(ends[:2*j:2*j], from, to)
				for i := range j {
					if current[i][j] = f.relation(ends, i, j); current[i][j]&net.Label(i, j) == 0 {
						return
					}
				}
				extend(f, ends)
			})
		})
	}
	extend(nil, nil)
}

// triples holds the scenarios of three intervals.
var triples = sync.OnceValue(func() map[placement]bool {
	net, _ := temporal.New(3)
	return scenarios(net)
})

func scenarios(net *temporal.Network) map[placement]bool {
	found := map[placement]bool{}
	placements(net, func(p *placement) { found[*p] = true })
	return found
}

// requireScenario checks a scenario against net by walking its parents.
func requireScenario(t *testing.T, net *temporal.Network, s *temporal.Scenario, universe temporal.Relation) {
	t.Helper()
	var f forest
	for p := range s.Points() {
		f = append(f, s.Parent(p))
	}
	var ends []int
	for j := range net.Len() {
		from, to := s.Span(j)
		ends = append(ends, from, to)
		for i := range j + 1 {
			if r := f.relation(ends, i, j); r&net.Label(i, j)&universe == 0 || r != s.Relation(i, j) {
				t.Fatalf("the forest has %d %d %v and the scenario says %v, in\n%s", i, j, r, s.Relation(i, j), format(t, net))
			}
		}
	}
}

func format(t testing.TB, net *temporal.Network) string {
	t.Helper()
	var text strings.Builder
	if err := net.Write(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func parse(t testing.TB, text string) *temporal.Network {
	t.Helper()
	nets, err := readAll(text)
	if err != nil || len(nets) != 1 {
		t.Fatalf("read %d networks, error %v", len(nets), err)
	}
	return nets[0]
}

func readAll(text string) ([]*temporal.Network, error) {
	var nets []*temporal.Network
	for net, err := range temporal.Read(strings.NewReader(text), "f.csp") {
		if err != nil {
			return nil, err
		}
		nets = append(nets, net)
	}
	return nets, nil
}

// must returns v. It is for calls whose arguments are known to be good.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func basicsOf(r temporal.Relation) []temporal.Relation {
	var list []temporal.Relation
	for ; r != 0; r &= r - 1 {
		list = append(list, r&-r)
	}
	return list
}
