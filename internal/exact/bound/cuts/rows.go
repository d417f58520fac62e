package cuts

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/lp"
)

// rowBuilder writes cuts as rows over the live columns.
type rowBuilder struct {
	ends     []graph.Ends // by column
	live     []int32
	incident [][]int32 // by node: its live columns, cheapest first

	coefficient []int32 // by column
	nonzeros    []int32 // by node
	terms       []lp.Term
}

func newRowBuilder(g *graph.Graph, arcs, live []int32) rowBuilder {
	r := rowBuilder{
		ends: make([]graph.Ends, len(arcs)), incident: make([][]int32, g.N),
		coefficient: make([]int32, len(arcs)), nonzeros: make([]int32, g.N),
	}
	for column, arc := range arcs {
		r.ends[column] = g.Edges[g.Arcs[arc].Edge].Ends
	}
	r.index(live)
	return r
}

// fork returns a builder for another worker. Neither may call index afterwards.
func (r *rowBuilder) fork() rowBuilder {
	return rowBuilder{
		ends: r.ends, live: r.live, incident: r.incident,
		coefficient: make([]int32, len(r.ends)), nonzeros: make([]int32, len(r.incident)),
	}
}

func (r *rowBuilder) index(live []int32) {
	r.live = append(r.live[:0], live...)
	degree := r.nonzeros
	clear(degree)
	for _, column := range live {
		degree[r.ends[column].A]++
		degree[r.ends[column].B]++
	}
	memory := make([]int32, 2*len(live))
	for a, d := range degree {
		r.incident[a], memory = memory[:0:d], memory[d:]
	}
	for _, column := range live {
		e := r.ends[column]
		r.incident[e.A], r.incident[e.B] = append(r.incident[e.A], column), append(r.incident[e.B], column)
	}
}

// build returns the cut's row, less such multiples of the nodes' equations as make it sparser.
func (r *rowBuilder) build(c *separate.Cut) *lp.Row {
	clear(r.nonzeros)
	for _, column := range r.live {
		e := r.ends[column]
		if r.coefficient[column] = c.Coefficient(e.A, e.B); r.coefficient[column] != 0 {
			r.nonzeros[e.A]++
			r.nonzeros[e.B]++
		}
	}
	row := &lp.Row{Low: c.Least}
	for a, columns := range r.incident {
		if 2*int(r.nonzeros[a]) > len(columns) {
			row.Low -= 2 * r.thin(columns)
		}
	}
	r.terms = r.terms[:0]
	for _, column := range r.live {
		if k := r.coefficient[column]; k != 0 {
			r.terms = append(r.terms, lp.Term{Column: column, Coefficient: k})
			row.High += max(k, 0)
		}
	}
	row.Terms, row.High = slices.Clone(r.terms), max(row.High, row.Low)
	return row
}

// thin subtracts the commonest small coefficient from those of a node's columns, and returns it.
func (r *rowBuilder) thin(columns []int32) (common int32) {
	var count [8]int
	for _, column := range columns {
		if k := uint32(r.coefficient[column]); k < uint32(len(count)) {
			count[k]++
		}
	}
	for k, n := range count {
		if n > count[common] {
			common = int32(k)
		}
	}
	for _, column := range columns {
		r.coefficient[column] -= common
	}
	return common
}
