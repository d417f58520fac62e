package cuts

import (
	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/lp"
)

// row is a cut as the LP holds it: less such multiples of the nodes' equations as make it sparser.
type row struct {
	*entry
	shifts []shift
	low    int32
	idle   int  // rounds since it was last binding; -1 until the LP has seen it
	served bool // it has been binding
	pinned bool // the search has branched on it
}

// shift says that a node's equation has been subtracted so many times.
type shift struct{ node, times int32 }

// maxShift is the most times that it is.
const maxShift = 7

// addRow adds a cut, unless the LP holds it already.
func (r *Relaxation) addRow(e *entry) {
	if _, ok := r.held[e.hash]; ok {
		return
	}
	n, b := r.problem.N, &r.builder
	b.start(&r.net, n, r.edges, e.Cut)
	made := row{entry: e, shifts: b.thin(), low: e.RHS(), idle: -1}
	for _, s := range made.shifts {
		made.low -= 2 * s.times
	}
	terms := b.finish()
	r.meter.Spend(300 + 25*len(b.listed))
	r.lp.AddRow(lp.Row{Terms: terms, Low: made.low, High: made.high(n), Reach: e.Reach() + 2*maxShift})
	r.rows, r.held[e.hash], r.solved = append(r.rows, made), struct{}{}, false
}

// high returns an activity that no tour exceeds, as it has n edges and loops.
func (w *row) high(n int) int32 {
	if c, ok := w.Cut.(*cut.Linear); ok && c.Equation {
		return w.low
	}
	return w.low + max(0, -w.RHS()) + int32(n)*w.Reach()
}

// removeRows takes the marked cuts out of the LP. Those that ever served go to the pool.
func (r *Relaxation) removeRows(gone []bool) {
	for i, row := range r.rows {
		if gone[i] {
			delete(r.held, row.hash)
			if row.served {
				r.pool.put(row.entry)
			}
		}
	}
	r.rows = lp.Without(r.rows, gone)
	r.lp.RemoveRows(append(make([]bool, r.problem.N, r.problem.N+len(gone)), gone...))
	r.meter.Spend(10 * r.lp.Rows())
}

// binding appends the cuts that hold up the last solution.
func (r *Relaxation) binding(cuts []separate.Known) []separate.Known {
	for i, w := range r.rows {
		if r.lp.Dual(r.problem.N+i) > 0 {
			cuts = append(cuts, separate.Known{Cut: w.Cut})
		}
	}
	return cuts
}

const maxIdle = 2 // rounds that a cut stays in the LP without binding

// age takes out the cuts that have been idle for some rounds.
func (r *Relaxation) age() {
	gone := make([]bool, len(r.rows))
	for i := range r.rows {
		w := &r.rows[i]
		w.idle++
		if !r.lp.RowStatus(r.problem.N + i).Basic {
			w.idle, w.served = 0, true
		}
		gone[i] = i >= r.kept && !w.pinned && (w.idle > maxIdle || w.idle > 0 && !w.served)
	}
	r.removeRows(gone)
}

// rowBuilder writes cuts as rows over the edges of a net.
type rowBuilder struct {
	net   *cut.Net
	edges []graph.Ends

	coefficient []int32 // by edge; zero between rows
	seen        []bool  // by edge: it is listed
	listed      []int32
	nonzeros    []int32 // by node; zero between rows
}

func (b *rowBuilder) start(net *cut.Net, n int, edges []graph.Ends, c cut.Cut) {
	b.net, b.edges, b.listed = net, edges, b.listed[:0]
	if len(b.coefficient) < len(edges) {
		b.coefficient, b.seen, b.nonzeros = make([]int32, 2*len(edges)), make([]bool, 2*len(edges)), make([]int32, n)
	}
	for _, t := range net.Terms(c) {
		b.add(t.Edge, t.Coefficient)
	}
}

func (b *rowBuilder) add(edge, k int32) {
	b.coefficient[edge] += k
	if !b.seen[edge] {
		b.seen[edge], b.listed = true, append(b.listed, edge)
	}
}

func (b *rowBuilder) shift(s shift) {
	for _, l := range b.net.At(s.node) {
		b.add(l.Edge, -s.times)
	}
}

// thin subtracts the commonest small coefficient at each node where that is not 0.
func (b *rowBuilder) thin() (shifts []shift) {
	listed := b.listed
	for _, e := range listed {
		b.nonzeros[b.edges[e].A]++
		b.nonzeros[b.edges[e].B]++
	}
	for _, e := range listed {
		for _, a := range [2]int32{b.edges[e].A, b.edges[e].B} {
			if links := b.net.At(a); 2*int(b.nonzeros[a]) > len(links) {
				if s := (shift{a, b.commonest(links)}); s.times > 0 {
					b.shift(s)
					shifts = append(shifts, s)
				}
			}
			b.nonzeros[a] = 0
		}
	}
	return shifts
}

func (b *rowBuilder) commonest(links []cut.Link) (common int32) {
	var count [maxShift + 1]int
	for _, l := range links {
		if k := uint32(b.coefficient[l.Edge]); k <= maxShift {
			count[k]++
		}
	}
	for k, n := range count {
		if n > count[common] {
			common = int32(k)
		}
	}
	return common
}

func (b *rowBuilder) finish() []lp.Term {
	terms := make([]lp.Term, 0, len(b.listed))
	for _, e := range b.listed {
		if k := b.coefficient[e]; k != 0 {
			terms = append(terms, lp.Term{Column: e, Coefficient: k})
		}
		b.coefficient[e], b.seen[e] = 0, false
	}
	return terms
}

// settleClaims tells the finders of the newest cuts what the LP has made of them.
func (r *Relaxation) settleClaims() {
	for i := len(r.rows) - 1; i >= 0 && r.rows[i].idle <= 0 && !r.rows[i].served; i-- {
		if e := r.rows[i].entry; e.settle != nil {
			e.settle(r.lp.Dual(r.problem.N + i))
			e.settle = nil
		}
	}
}
