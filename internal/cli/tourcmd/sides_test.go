package tourcmd

import (
	"fmt"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/tsp"
)

// chain returns n named stops, and the list of the edges from each to the next.
func chain(t testing.TB, n int) (*tsp.Instance, string) {
	t.Helper()
	rows, edges := []string{"name,x,y"}, []string{}
	for v := range n {
		rows, edges = append(rows, fmt.Sprintf("Stop %d,%d,1", v, v)), append(edges, fmt.Sprintf("STOP %d:%d", v, (v+1)%n+1))
	}
	in, err := tsp.Read(strings.NewReader(strings.Join(rows, "\n")), "chain.csv", tsp.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return in, strings.Join(edges, ",")
}

func TestALongListOfEdges(t *testing.T) {
	const n = 5000
	in, list := chain(t, n)
	sides, _, err := sideFlags{forbid: []string{list}}.resolve(in)
	if err != nil || len(sides.Forbid) != n {
		t.Fatalf("got %d edges: %v", len(sides.Forbid), err)
	}
	for v, e := range sides.Forbid {
		if e != (tsp.Edge{A: v, B: (v + 1) % n}) {
			t.Fatalf("edge %d is %v", v, e)
		}
	}
}

func BenchmarkListOfEdges(b *testing.B) {
	for _, n := range []int{500, 5000} {
		in, list := chain(b, n)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				if _, _, err := (sideFlags{forbid: []string{list}}).resolve(in); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
