package routes

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/lp"
)

// weigh takes multipliers from the solution, moved by a share towards the best so far, which damps their swings
// (Wentges). It charges them to the legs, and returns their proof for no columns.
func (m *master) weigh(share float64) *lp.Proof {
	duals := make([]float64, len(m.rows))
	for i := range m.rows {
		r := &m.rows[i]
		r.trial = share*r.centre + (1-share)*r.multiplier(m.lp.Dual(i))
		duals[i] = r.trial
	}
	proof := m.lp.Lagrangian(duals)
	n, both := len(m.Demands), !m.Problem.Directed
	m.potentials = append(m.potentials[:0], proof.Duals[:n]...)
	m.entered = append(m.entered[:0], make([]int64, n)...)
	for _, l := range m.links {
		m.reduced[m.index(l.from, l.to)] = proof.Scaled(m.cost(l.from, l.to))
	}
	for i := n; i < len(m.rows); i++ {
		if y := proof.Duals[i]; y != 0 {
			m.charge(m.rows[i].form, y)
		}
	}
	for _, l := range m.links {
		reduced := &m.reduced[m.index(l.from, l.to)]
		*reduced -= m.potentials[l.from] + m.entered[l.to]
		if both {
			*reduced -= m.potentials[l.to]
			m.reduced[m.index(l.to, l.from)] = *reduced
		}
	}
	m.meter.Spend(8 * len(m.links))
	m.priceSkips(proof)
	return proof
}

// charge takes a cut's multiplier off the links that it counts. A subset row is the pricer's to charge.
func (m *master) charge(f form, y int64) {
	switch f := f.(type) {
	case boundary:
		// The legs that leave a set are those that leave its stops, less those within it.
		stops, within := slices.Collect(f.inside.All), y*int64(m.passes(1))
		for _, a := range stops {
			m.potentials[a] += y
			row := m.reduced[m.index(a, 0):]
			for _, b := range stops {
				row[b] += within
			}
		}
		m.meter.Spend(50 + len(stops)*(5+len(stops)))
	case entries:
		m.entered[f] += y
	case link:
		m.reduced[m.index(f.from, f.to)] -= y
	}
}

// prove keeps a proof that has priced every column.
func (m *master) prove(proof *lp.Proof) { m.proof, m.bound = proof, max(m.bound, proof.LowerBound()) }
