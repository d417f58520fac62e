package engine

// Subject is what the search branches on.
type Subject uint8

// The subjects. To take one is to use the edge, to visit the node, or to pass through the region just once.
const (
	OnEdge Subject = iota
	OnNode
	OnBoundary
)

// Candidate is something worth branching on. Of Edge, Node and Region, only that of its subject is set.
type Candidate struct {
	Subject    Subject
	Edge, Node int32
	Region     *Region
	Value      float64 // how far the relaxation takes it, between 0 and 1
	Dual       float64 // what the duals of the cuts about it weigh, in units of cost
	Key        uint64  // the same wherever a node or region comes up again
	Pivots     int     // the most that a probe of an LP may take
}

// Decision is one side of a binary choice.
type Decision struct {
	Subject   Subject
	Arc, Node int32
	Region    *Region
	Directed  bool // about the arc alone, not its edge
	Take      bool
}

// Decision returns one side of the candidate.
func (c Candidate) Decision(s *Store, take bool) Decision {
	return Decision{Subject: c.Subject, Arc: s.Edges[c.Edge].Arc, Node: c.Node, Region: c.Region, Take: take}
}

// Opposite returns the other side.
func (d Decision) Opposite() Decision {
	d.Take = !d.Take
	return d
}

// Apply makes the decision in the store, and tells the proof log.
func (d Decision) Apply(s *Store) {
	switch {
	case d.Subject == OnBoundary:
		s.Confine(d.Region, d.Take)
	case d.Subject == OnNode && d.Take:
		s.Choose(d.Node)
	case d.Subject == OnNode:
		s.Drop(d.Node)
	case d.Take && d.Directed:
		s.Require(d.Arc)
		s.RemoveArc(s.Arcs[d.Arc].Reverse)
	case d.Take:
		s.Require(d.Arc)
	case d.Directed:
		s.RemoveArc(d.Arc)
	default:
		s.RemoveEdge(d.Arc)
	}
	switch {
	case s.Log == nil:
	case d.Subject == OnBoundary:
		s.Set(s.recorded, uint64(s.Log.Region(s.Case(), d.Region.Nodes, d.Take)))
	default:
		s.Set(s.recorded, uint64(s.Log.Edge(s.Case(), s.Edges[s.Arcs[d.Arc].Edge].Ends, d.Take)))
	}
}
