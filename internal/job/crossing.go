package job

import (
	"github.com/nocross-solver/nocross/internal/geom"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

// MaxConstrained is the most nodes of a job with any constraint but the edges that it requires and forbids.
// Its solver looks at every edge.
const MaxConstrained = 2000

func (j *Job) setDrawing(s Sides) error {
	in := j.Instance
	if !s.NoCrossing {
		return nil
	}
	if j.Drawing = in.Points(); j.Drawing == nil {
		j.Drawing = in.Coordinates()
	}
	switch {
	case j.Drawing == nil || in.Heights() != nil:
		return input.Errorf("Options.NoCrossing needs coordinates in a plane or on a map, and %s has none", in.Name())
	case in.Len() > MaxConstrained:
		return input.Errorf("%s has %d nodes; Options.NoCrossing takes at most %d", in.Name(), in.Len(), MaxConstrained)
	}
	return nil
}

func (j *Job) checkCrossings(tour tsp.Tour) error {
	if j.Drawing == nil {
		return nil
	}
	legs, at := j.Legs(tour), j.Drawing
	for i, e := range legs {
		for _, f := range legs[:i] {
			if geom.Cross(at[e.A], at[e.B], at[f.A], at[f.B]) {
				return input.Errorf("the %s's leg %s crosses that %s", j.Noun(), j.Between(f), j.Between(e))
			}
		}
	}
	return nil
}
