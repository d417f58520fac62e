package lp

import (
	"math"
	"slices"
)

// Most columns of a large program never leave their bound. So the simplex sees only a working set,
// and the proof, which prices every column, shows whether that was enough.

// A column that comes too late undoes many pivots, so each time the next working sets are larger, up to a limit.
// Each solve then takes a share of that back.
const maxCaution, calming = 4, 0.8

// narrow starts the working set afresh: the basic columns, and those whose reduced costs were nearest to 0.
func (p *Program) narrow() {
	const stride = 8 // a sample finds the threshold well enough
	p.sample = p.sample[:0]
	for j := 0; j < len(p.columns); j += stride {
		if c := &p.columns[j]; !c.Basic && c.low < c.high {
			p.sample = append(p.sample, max(c.Reduced, -c.Reduced))
		}
	}
	threshold := float32(math.MaxFloat32)
	if k := int(float64(p.spare)*(1+p.caution)) / stride; k < len(p.sample) {
		slices.Sort(p.sample)
		threshold = max(p.sample[k], perturbation)
	}
	for j := range p.columns {
		c := &p.columns[j]
		if c.working = c.Basic || c.low < c.high && max(c.Reduced, -c.Reduced) <= threshold; !c.working {
			c.AtHigh = c.Reduced < 0
		}
	}
	p.meter.Spend(10 * len(p.columns))
}

// widen adds the columns that the proof wants at their other bound, and reports whether there were any.
func (p *Program) widen() (added bool) {
	noise := float32(100 * p.simplex.tolerance)
	for j := range p.columns {
		if c := &p.columns[j]; !c.working && c.low < c.high && (c.AtHigh && c.Reduced > noise || !c.AtHigh && c.Reduced < -noise) {
			c.working, added = true, true
		}
	}
	return added
}
