package windows

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// latePaths finds the tournament cuts of Ascheuer, Fischetti and Grötschel (2000). Take a path of k legs that no
// tour can follow in time. Of all legs that lead forwards between its stops, a tour has at most k-1, since only
// the path itself has k.
type latePaths struct {
	*Windows
	out   [][]share // by stop
	place []int     // by stop: on the path, from 1
	path  []int32
	in    [][]share
	found []cut.Cut
	most  int
	steps int
}

type share struct {
	stop int32
	x    float64
}

// Name implements [separate.Separator].
func (*latePaths) Name() string { return "late paths" }

// Separate implements [separate.Separator].
func (l *latePaths) Separate(x *separate.Solution, most int, meter *work.Meter) []cut.Cut {
	n := len(l.Open)
	l.out, l.in, l.place, l.found, l.most = make([][]share, n), make([][]share, n), make([]int, n), nil, most
	for i, e := range x.Edges {
		if a, b := graph.Leg(x.Nodes(e)); a != b {
			l.out[a], l.in[b] = append(l.out[a], share{b, x.X[i]}), append(l.in[b], share{a, x.X[i]})
		}
	}
	meter.Spend(80 * len(x.Edges))
	for a := range int32(n) {
		l.steps = 0
		l.extend(a, l.narrow.visit(a), 0)
		meter.Spend(25 * l.steps)
	}
	return l.found
}

// extend adds a stop to the path. The lack is how far its forward legs fall short of their number, and never shrinks.
func (l *latePaths) extend(a int32, sofar stretch, lack float64) {
	t := l.narrow
	l.path = append(l.path, a)
	l.place[a] = len(l.path)
	l.steps++
	for _, next := range l.out[a] {
		b, visit, more := next.stop, t.visit(next.stop), lack+1
		for _, from := range l.in[b] {
			if l.place[from.stop] > 0 {
				more -= from.x
			}
		}
		if b == l.start {
			visit = t.homecoming()
		}
		if l.place[b] > 0 || more > 1-separate.Short || len(l.found) >= l.most || l.steps > 20*len(l.place) {
			continue
		}
		if joined := sofar.then(t.leg(a, b), visit); l.isLate(joined) {
			l.keep(append(slices.Clip(l.path), b))
		} else if b != l.start {
			l.extend(b, joined, more)
		}
	}
	l.path, l.place[a] = l.path[:len(l.path)-1], 0
}

func (l *latePaths) isLate(s stretch) bool { return l.excess(s) > 0 }

// keep makes the cut of a late path, unless it would be late without its first stop too.
func (l *latePaths) keep(path []int32) {
	t := l.narrow
	rest := t.visit(path[1])
	for i, b := range path[2:] {
		visit := t.visit(b)
		if b == l.start {
			visit = t.homecoming()
		}
		rest = rest.then(t.leg(path[i+1], b), visit)
	}
	if len(path) > 2 && l.isLate(rest) {
		return
	}
	c := &cut.Linear{Least: int32(2 - len(path))}
	for i, a := range path {
		for _, b := range path[i+1:] {
			if e := (graph.Ends{A: graph.Departure(a), B: graph.Arrival(b)}); l.problem.Mark(e.A, e.B) != graph.Forbidden {
				c.Add(-1, e)
			}
		}
	}
	l.steps += len(path) * len(path) / 2
	l.found = append(l.found, c)
}
