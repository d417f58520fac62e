package exchange

import "github.com/nocross-solver/nocross/internal/exact/engine"

// prices are exact: no tour beats the incumbent if those that it pays add up to more than the
// slack. It pays a positive price by having the edge, and a negative one by lacking it.
type prices struct {
	slack  int64
	byEdge []int64
}

// view is the relaxation's solution as one pass of tests sees it. Only its prices must be exact.
type view struct {
	prices
	gap   float32 // the slack in units of cost
	depth int
	edges []edgeView
	nodes []nodeView
	live  []int32 // the edges that were alive when it was read
	spent int
}

type edgeView struct {
	share  float32
	strain float32 // its price as a share of the slack, or ±decided
}

// decided is the strain of a dead edge: at one end alone it topples a failure. A mandatory edge has its opposite.
const decided = 4

type nodeView struct {
	relief    float32 // the strain of lacking all its edges
	degree    float32
	mandatory float32
	doubt     float32 // the shares of its edges, each as far as it lies from 0 or 1
	scale     float32 // the mean cost of its edges, weighted by their shares
	tour      [2]int32
}

// epsilon is how far from 0 and 1 a share must be to count as neither.
const epsilon = 1e-3

func newView(s *engine.Store) *view {
	v := &view{edges: make([]edgeView, len(s.Edges)), nodes: make([]nodeView, s.N)}
	v.byEdge = make([]int64, len(s.Edges))
	for i := range v.edges {
		v.edges[i].strain = decided
	}
	return v
}

// read takes in the solution of the search node that s is at.
func (v *view) read(s *engine.Store, relaxation engine.Fractional) {
	for _, edge := range v.live {
		v.edges[edge] = edgeView{strain: decided}
	}
	v.live, v.depth = v.live[:0], s.Depth()
	v.slack, v.gap = relaxation.Slack(), max(float32(float64(s.Cutoff())-relaxation.Value()), 1)
	clear(v.nodes)
	for w := range int32(s.Words()) {
		for set := s.Alive(w); set != 0; set &= set - 1 {
			if arc := engine.Lowest(w, set); s.Arcs[arc].Tail < s.Arcs[arc].Head {
				v.add(s, relaxation, arc)
			}
		}
	}
	tour, _ := s.Best()
	for i, a := range tour {
		b := tour[(i+1)%len(tour)]
		v.nodes[a].tour[1], v.nodes[b].tour[0] = b+1, a+1
	}
	v.spent += 20*s.N + 40*len(v.live)
}

func (v *view) add(s *engine.Store, relaxation engine.Fractional, arc int32) {
	a := &s.Arcs[arc]
	e, price, mandatory := edgeView{1, -decided}, int64(0), float32(1)
	if !s.IsMandatory(arc) {
		price, mandatory = relaxation.Penalty(a.Edge), 0
		e = edgeView{float32(relaxation.LPValue(a.Edge)), max(-decided, min(float32(price)/float32(max(v.slack, 1)), decided))}
	}
	v.edges[a.Edge], v.byEdge[a.Edge], v.live = e, price, append(v.live, a.Edge)
	for _, node := range [2]int32{a.Tail, a.Head} {
		n := &v.nodes[node]
		n.relief += max(-e.strain, 0)
		n.degree++
		n.mandatory += mandatory
		n.doubt += min(e.share, 1-e.share)
		n.scale += float32(e.share*float32(a.Cost)) / 2
	}
}

// inTour reports whether the incumbent has the edge ab.
func (v *view) inTour(a, b int32) bool { return v.nodes[a].tour[0] == b+1 || v.nodes[a].tour[1] == b+1 }

// shift returns how far the solution lies from what a test would decide.
func (v *view) shift(t test) float32 {
	shift := v.edges[t.edge].share
	if t.require {
		shift = 1 - shift
	}
	if shift < epsilon {
		return 0
	}
	return min(shift, 1)
}

// price returns the share of the slack that a test's assumption uses by itself.
func (v *view) price(t test) float32 {
	if t.require {
		return max(-v.edges[t.edge].strain, 0)
	}
	return max(v.edges[t.edge].strain, 0)
}

// charge passes the work done on the view to the store's meter.
func (v *view) charge(s *engine.Store) {
	s.Spend(v.spent)
	v.spent = 0
}
