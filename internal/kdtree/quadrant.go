package kdtree

// quadrant is the quarter of space, seen from some site, that lies strictly to one side of it
// along one axis, and not to the other side along a second. Four of them leave out only the site.
type quadrant struct {
	strict, loose         int
	strictSign, looseSign float64
}

func (q *quadrant) holds(p, from *Site) bool {
	return (p[q.strict]-from[q.strict])*q.strictSign > 0 && (p[q.loose]-from[q.loose])*q.looseSign >= 0
}

// meets reports whether the box's farthest corner lies in the quadrant.
func (q *quadrant) meets(b *box, from *Site) bool {
	corner := b.lo
	if q.strictSign > 0 {
		corner[q.strict] = b.hi[q.strict]
	}
	if q.looseSign > 0 {
		corner[q.loose] = b.hi[q.loose]
	}
	return q.holds(&corner, from)
}

// Surround appends to a's partners the nearest node of each quadrant that holds none of them.
// Such edges lead out of clusters and rows. Quadrants lie in the two axes along which the nodes
// around a spread most, so that they follow the surface of a globe.
func (s *Search) Surround(a int32, partners []int32) []int32 {
	const levels = 3 // how far above a's leaf to look at the spread
	x, y := s.boxes[max(1, s.leaf[a]>>levels)].axes()
	x, y = min(x, y), max(x, y)
	var best int32
	visit := func(b int32) int64 {
		best = b
		return s.weights.Of(s.Floor(a, b), s.weights.Potentials[b])
	}
quadrants:
	for _, q := range [4]quadrant{{x, y, 1, 1}, {y, x, 1, -1}, {x, y, -1, -1}, {y, x, -1, 1}} {
		for _, b := range partners {
			if q.holds(&s.Sites[b], &s.Sites[a]) {
				continue quadrants
			}
		}
		s.quadrant, best = q, -1
		s.From(a, Barred, visit)
		if best >= 0 {
			partners = append(partners, best)
		}
	}
	s.quadrant = quadrant{}
	return partners
}
