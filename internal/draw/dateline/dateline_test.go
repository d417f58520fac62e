package dateline_test

import (
	"fmt"
	"testing"

	"github.com/nocross-solver/nocross/internal/draw/dateline"
	"github.com/nocross-solver/nocross/tsp"
)

func TestCut(t *testing.T) {
	for want, route := range map[string][]tsp.Point{
		"[[{5 5}]]":          {{X: 5, Y: 5}},
		"[[{-90 0} {90 8}]]": {{X: -90}, {X: 90, Y: 8}},
		"[[{170 0} {180 2}] [{-180 2} {-150 8}]]":       {{X: 170}, {X: -150, Y: 8}},
		"[[{-180 1} {-180 1}] [{180 1} {180 3} {9 9}]]": {{X: -180, Y: 1}, {X: 180, Y: 3}, {X: 9, Y: 9}},
	} {
		if got := fmt.Sprint(dateline.Cut(route)); got != want {
			t.Errorf("%v: got %s, want %s", route, got, want)
		}
	}
}
