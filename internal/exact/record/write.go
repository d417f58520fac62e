package record

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"slices"
	"strconv"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// Claim is what a solve has come to.
type Claim struct {
	Nodes      int   // of the graph
	Tour       []int // in the user's terms; nil if there is none
	Bound      int64
	Infeasible bool           // the bound, if the solver has one, is above every tour
	Problem    *graph.Problem // nil if the solve needed none
	OneTree    *OneTree       // nil if there was none
}

// Write writes the certificate, once the solve is over.
func (r *Recorder) Write(out io.Writer, c Claim, meter *work.Meter) error {
	defer meter.Leave(meter.Enter(meter.Part("certificate")))
	first, enough := r.firstStep(c, meter)
	w := &writer{Recorder: r, out: bufio.NewWriterSize(out, 64<<10), bound: c.Bound, number: make([]int64, len(r.cuts)), meter: meter}
	w.line("nocross-certificate", 1)
	w.line("tour", wide(c.Tour)...)
	if c.Infeasible {
		w.line("bound infinite")
	} else {
		w.line("bound", c.Bound)
	}
	w.line("order", wide(r.order)...)
	w.duals(first)
	if enough {
		w.line("close")
	} else {
		w.subtree(0)
	}
	w.line("end")
	return cmp.Or(r.spool.err, w.err, w.out.Flush())
}

// firstStep returns the duals for the complete graph, and whether they are the whole proof. If they
// are, no cut of the search is written, and so the places may be chosen afresh.
func (r *Recorder) firstStep(c Claim, meter *work.Meter) (first step, enough bool) {
	if i := slices.IndexFunc(r.priced, func(s step) bool { return s.bound >= c.Bound }); i >= 0 {
		return r.priced[i], true
	}
	switch t := c.OneTree; {
	case c.Bound > 0 && r.assignment.bound >= c.Bound:
		r.SetOrder(inTurn(c.Nodes))
		return r.keep(r.assignment.duals(meter), meter), true
	case t == nil || c.Bound == 0:
		r.SetOrder(inTurn(c.Nodes))
		return r.keep(plainDuals(c), meter), c.Bound == 0
	case t.Bound >= c.Bound:
		r.SetOrder(nil)
		return r.keep(r.restate(t, t.Best, meter), meter), true
	case len(r.priced) == 0:
		return r.keep(r.restate(t, t.Last, meter), meter), false
	}
	return r.priced[len(r.priced)-1], false
}

// plainDuals are for a claim that needs no search. They are zero, unless a node has fewer than
// two edges. Its multiplier then spares the checker a list of all the others' edges.
func plainDuals(c Claim) Duals {
	d := Duals{Places: make([]int64, c.Nodes)}
	for a := int32(0); int(a) < c.Nodes && c.Infeasible && c.Problem != nil; a++ {
		edges := 0
		for b := int32(0); int(b) < c.Nodes && edges < 2; b++ {
			if a != b && c.Problem.Mark(a, b) != graph.Forbidden {
				edges++
			}
		}
		if edges < 2 {
			d.Places[a] = c.Bound
			break
		}
	}
	return d
}

func inTurn(n int) []int32 {
	order := make([]int32, n)
	for a := range order {
		order[a] = int32(a)
	}
	return order
}

// writer writes steps. It defines each cut where it is first needed, and again once that case is closed.
type writer struct {
	*Recorder
	out     *bufio.Writer // which keeps its first error
	bound   int64
	number  []int64 // by cut: its number in the file, from 1, or 0 if it has none now
	defined []int   // the cuts that have one
	text    []byte
	meter   *work.Meter
	err     error
}

// subtree writes a case up to the first duals that reach the bound. All below those is needless.
func (w *writer) subtree(at int32) {
	before, n := len(w.defined), &w.cases[at]
	defer func() {
		for _, i := range w.defined[before:] {
			w.number[i] = 0
		}
		w.defined = w.defined[:before]
	}()
	for _, s := range n.steps {
		if s.fixed || s.bound >= w.bound {
			w.duals(s)
		}
		if s.bound >= w.bound {
			w.line("close")
			return
		}
	}
	switch {
	case n.children == [2]int32{}:
		// Either the edges are in conflict, or all are decided, and then no multiplier is needed to add up their costs.
		w.line("duals", make([]int64, 1+len(w.order))...)
		w.line("close")
		return
	case slices.Contains(n.children[:], 0):
		w.err = errors.New("internal error: the solver's bound rests on a case that it has not searched")
		return
	case n.cut > 0:
		w.line("tight", w.cut(n.cut-1))
	default:
		w.line("edge", int64(n.edge.A), int64(n.edge.B))
	}
	w.subtree(n.children[0])
	w.subtree(n.children[1])
}

func (w *writer) duals(s step) {
	w.numbers = w.spool.get(w.numbers[:0], s.span)
	for i := 1 + len(w.order); i < len(w.numbers); i += 2 {
		w.numbers[i] = w.cut(int(w.numbers[i]))
	}
	w.line("duals", w.numbers...)
}

// cut returns a cut's number in the file.
func (w *writer) cut(i int) int64 {
	if w.number[i] == 0 {
		w.line("cut", w.spool.get(nil, w.cuts[i])...)
		w.defined = append(w.defined, i)
		w.number[i] = int64(len(w.defined))
	}
	return w.number[i] - 1
}

// writeWork is the price of taking one number from the spool to the file.
const writeWork = 35

func (w *writer) line(step string, numbers ...int64) {
	w.text = append(w.text[:0], step...)
	for _, x := range numbers {
		w.text = strconv.AppendInt(append(w.text, ' '), x, 10)
	}
	w.text = append(w.text, '\n')
	_, _ = w.out.Write(w.text)
	w.meter.Spend(writeWork * len(numbers))
}

func wide[T int | int32](nodes []T) []int64 {
	numbers := make([]int64, len(nodes))
	for i, a := range nodes {
		numbers[i] = int64(a)
	}
	return numbers
}
