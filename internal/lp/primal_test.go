package lp

import (
	"math/rand/v2"
	"testing"

	"github.com/nocross-solver/nocross/internal/work"
)

// growPartition solves a set partitioning program after each batch of columns, and at times after a new row. It returns the bounds.
func growPartition(t *testing.T, seed uint64, primal bool) (bounds []int64, spent int64) {
	t.Helper()
	const rows, batches = 40, 12
	random, meter := rand.New(rand.NewPCG(seed, 5)), work.Free()
	p := New(rows, 0, meter)
	p.Primal = primal
	for range rows {
		p.AddRow(Row{Terms: []Term{{p.AddColumn(2000), 2}}, Low: 1, High: 1})
	}
	for batch := range batches {
		var terms []Term
		for range rows {
			j := p.AddColumn(1000 + random.Int64N(3000))
			for _, i := range random.Perm(rows)[:2+random.IntN(5)] {
				p.Extend(i, Term{j, 2})
			}
			terms = append(terms, Term{j, 2})
		}
		proof, solved := p.Solve(1 << 30)
		if !solved {
			t.Fatalf("seed %d: batch %d is not solved", seed, batch)
		}
		bounds = append(bounds, proof.LowerBound())
		if batch%5 == 4 {
			p.AddRow(Row{Terms: terms, High: 1})
		}
	}
	return bounds, meter.Spent()
}

func TestThePrimalSimplexProvesTheSameBoundsInLessWork(t *testing.T) {
	var primal, dual int64
	for seed := range uint64(20) {
		got, spent := growPartition(t, seed, true)
		want, other := growPartition(t, seed, false)
		primal, dual = primal+spent, dual+other
		for i := range want {
			if max(got[i]-want[i], want[i]-got[i]) > 1 { // ties are broken by up to a fiftieth
				t.Fatalf("seed %d: got the bounds %v, want %v", seed, got, want)
			}
		}
	}
	if primal >= dual {
		t.Errorf("it took %d work, and the dual simplex alone %d", primal, dual)
	}
}
