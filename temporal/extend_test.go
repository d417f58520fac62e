package temporal

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"
)

// Bertagnon's thesis finds none for Horn, a chain of five for point,
// and nine for lin, of which three take more than one relation.
func TestExtensionsAreThoseOfTheThesis(t *testing.T) {
	for f, want := range map[Fragment]struct{ below, added string }{
		Horn:  {"[[]]", "[0]"},
		Point: {"[[] [0] [1] [2] [3] [4]]", "[0 1 1 1 1 1]"},
		Lin:   {"[[] [0] [1] [1] [3] [2 3] [4 5] [5] [6 7] [8]]", "[0 1 1 1 1 2 2 1 2 1]"},
	} {
		if testing.Short() && f != Horn {
			continue
		}
		extensions, err := f.Extensions(t.Context())
		var below [][]int
		var added []int
		for _, e := range extensions {
			below, added = append(below, e.Below), append(added, len(e.Added))
			if f == Point && ClosureOf(e.Members) != (Closure{true, true, true}) {
				t.Errorf("point with %v is not closed", e.Added)
			}
		}
		if err != nil || fmt.Sprint(below) != want.below || fmt.Sprint(added) != want.added {
			t.Errorf("%s: got the graph %v and the additions %v (error %v), want %v", f, below, added, err, want)
		}
	}
}

// The thesis calls an extension hard if it holds one of six sets of relations.
// It prints fi for the f of the first set, with which lin and ( si d ) would hold none.
func TestALinearRelationOutsideHornIsTheThesisTestOfHardness(t *testing.T) {
	var sets [][]Relation
	for _, set := range [][]string{
		{"< di fi m o", "< d m o s", "d di f oi si"}, {"< di fi m o", "< d m o s", "di fi o oi si"},
		{"< >", "o oi"}, {"< >", "m mi o oi"}, {"m mi", "< > f fi s si"}, {"< > m mi", "o oi"},
	} {
		var relations []Relation
		for _, text := range set {
			r, err := ParseRelation(text)
			if err != nil {
				t.Fatal(err)
			}
			relations = append(relations, r)
		}
		if sets = append(sets, relations); hornFamily().hasAll(relations) {
			t.Errorf("%v is in Horn", relations)
		}
	}
	for _, f := range []Fragment{Point, Horn, Lin} {
		shown, closure := newFamily(), newFamily()
		hard := func(r Relation) bool { return shown.has(r) || slices.ContainsFunc(sets, closure.hasAll) }
		for r := range Linear + 1 {
			if hornFamily().has(r) {
				continue
			}
			closure.set(f.family())
			if _, reached := closure.closeWith(t.Context(), r, hard); !reached {
				t.Fatalf("%s with %v holds none of the sets", f, r)
			}
			shown.add(r)
		}
	}
}

func TestExtensionsStopWithTheirContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Lin.Extensions(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
