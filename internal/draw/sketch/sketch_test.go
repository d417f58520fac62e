package sketch

import (
	"math"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/tsp"
)

func TestBadgesLieAtTheirStopsAndApart(t *testing.T) {
	in, err := tsp.New("day", tsp.Euclidean, []tsp.Point{{X: 0, Y: 0}, {X: 10, Y: 0}, {X: 10, Y: 5}, {X: 5, Y: 3}, {X: 5, Y: 3}, {X: 5, Y: 3}, {X: 0, Y: 5}})
	if err != nil {
		t.Fatal(err)
	}
	s := Of(in, []int{0, 1, 2, 3, 4, 5, 0}, []int{6})
	if want := (Badge{margin, s.Height - margin, "S", true}); len(s.Badges) != 6 || s.Badges[0] != want {
		t.Fatalf("got %v, want six badges from %v", s.Badges, want)
	}
	if want := (Badge{width - margin, margin, "2", false}); s.Badges[2] != want || s.Skipped[0] != (Badge{X: margin, Y: margin}) {
		t.Errorf("got %v and %v, want the stops at the top in its corners", s.Badges[2], s.Skipped)
	}
	for i, a := range s.Badges {
		for _, b := range s.Badges[:i] {
			if math.Hypot(a.X-b.X, a.Y-b.Y) < 2*s.Radius {
				t.Errorf("the badge %v covers %v", a, b)
			}
		}
	}
	if !strings.HasPrefix(s.Arrows, "M205 200L195.1 ") || strings.Count(s.Route, "L") != 6 {
		t.Errorf("got the route %s with the arrows %s, want six legs, the first eastwards", s.Route, s.Arrows)
	}
}

func TestOneVehiclesRouteFillsThePicture(t *testing.T) {
	in, err := tsp.New("day", tsp.Euclidean, []tsp.Point{{X: 0, Y: 0}, {X: 1, Y: 0}, {X: 100, Y: 100}})
	if err != nil {
		t.Fatal(err)
	}
	if s := Of(in, []int{0, 1, 0}, nil); s.Badges[0].X != margin || s.Badges[1].X != width-margin {
		t.Errorf("got %v, want the two stops at its sides", s.Badges)
	}
}
