package lp

// Lagrangian returns the proof of any multipliers for a program with these rows and no columns, so that the
// caller can price all of them by its own means. A row's terms are not looked at: its Reach must cover them.
func (p *Program) Lagrangian(duals []float64) *Proof {
	rows := make([]row, len(p.rows))
	for i, r := range p.rows {
		rows[i] = row{Row: Row{Low: r.Low, High: r.High, Reach: r.Reach}, dual: duals[i]}
	}
	bare := Program{rows: rows, largest: p.largest, meter: p.meter}
	bare.prove()
	proof := bare.proof
	return &proof
}
