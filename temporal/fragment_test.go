package temporal_test

import (
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/temporal"
)

func TestFragments(t *testing.T) {
	for _, c := range []struct {
		fragment     temporal.Fragment
		size, linear int
		composition  bool
	}{
		{temporal.Basic, 20, 14, false},
		{temporal.Convex, 92, 83, false},
		{temporal.Point, 961, 188, true},
		{temporal.Horn, 4510, 868, true},
		{temporal.Lin, 4790, 868, true},
	} {
		members := must(c.fragment.Members())
		linear := count(members, func(r temporal.Relation) bool { return r&^temporal.Linear == 0 })
		if len(members) != c.size || linear != c.linear {
			t.Errorf("%s has %d members, %d of them linear; want %d and %d", c.fragment, len(members), linear, c.size, c.linear)
		}
		if testing.Short() && c.size > 1000 {
			continue
		}
		if got, want := temporal.ClosureOf(members), (temporal.Closure{Converse: true, Intersection: true, Composition: c.composition}); got != want {
			t.Errorf("%s: closure %+v, want %+v", c.fragment, got, want)
		}
	}
	if _, err := temporal.Fragment("round").Members(); !input.Is(err) {
		t.Errorf("an unknown fragment gives %v", err)
	}
}

func TestClosureOfFindsGaps(t *testing.T) {
	got := temporal.ClosureOf([]temporal.Relation{temporal.Meets, temporal.Starts})
	if got != (temporal.Closure{}) {
		t.Errorf("got %+v, want closure under nothing", got)
	}
}

func TestHowFragmentsRelate(t *testing.T) {
	convex, point := must(temporal.Convex.Members()), must(temporal.Point.Members())
	inConvex, inPoint, inHorn, inLin := memberOf(temporal.Convex), memberOf(temporal.Point), memberOf(temporal.Horn), memberOf(temporal.Lin)
	for _, c := range []struct {
		what      string
		got, want int
	}{
		{"convex relations in horn", count(convex, inHorn), 92},
		{"convex relations in point", count(convex, inPoint), 92},
		{"point relations in horn", count(point, inHorn), 634},
		{"basic relations in convex", count(basicsOf(temporal.Any), inConvex), 19},
		{"linear basic relations in lin", count(basicsOf(temporal.Linear), inLin), 13},
		{"branching basic relations in lin", count(basicsOf(temporal.Any&^temporal.Linear), inLin), 0},
		{"universal relations in convex", count([]temporal.Relation{temporal.Any}, inConvex), 0},
	} {
		if c.got != c.want {
			t.Errorf("%s: %d, want %d", c.what, c.got, c.want)
		}
	}
	for _, r := range convex {
		for _, s := range convex {
			for _, u := range convex {
				if !inConvex(r.Compose(s) & u) {
					t.Fatalf("(%v ⋄ %v) ∩ %v is not convex", r, s, u)
				}
			}
		}
	}
}

func memberOf(f temporal.Fragment) func(temporal.Relation) bool {
	members := must(f.Members())
	return func(r temporal.Relation) bool {
		_, found := slices.BinarySearch(members, r)
		return found
	}
}

func count(relations []temporal.Relation, test func(temporal.Relation) bool) int {
	n := 0
	for _, r := range relations {
		if test(r) {
			n++
		}
	}
	return n
}
