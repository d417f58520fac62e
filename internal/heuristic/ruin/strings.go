package ruin

import "slices"

// ruinRoutes takes a string out of each of a few routes that pass near one stop, which leaves room in all of
// them at the same place. A string may spare some stops in its middle (Christiaens and Vanden Berghe).
func (s *Search) ruinRoutes() {
	const mean, longest, enough = 10.0, 10.0, 0.1 // stops in all and in one string; the chance to spare no more
	length := min(longest, float64(s.n)/float64(len(s.routes)))
	seed, strings := s.seed(), 1+int(s.random.Float64()*(4*mean/(1+length)-1))
	s.cross(seed)
	s.round++
	for k := -1; strings > 0 && k < len(s.near[seed]); k++ {
		a := seed
		if k >= 0 {
			a = s.near[seed][k]
		}
		r := s.home[a]
		if r == nil || r.tried == s.round || a == s.start {
			continue
		}
		stops := r.stops[1:]
		r.tried, strings = s.round, strings-1
		taken, spared := 1+int(s.random.Float64()*min(length, float64(len(stops)))), 0
		if 1 < taken && taken < len(stops) && s.random.IntN(2) == 0 {
			for spared = 1; taken+spared < len(stops) && s.random.Float64() > enough; {
				spared++
			}
		}
		at, span := slices.Index(stops, a), taken+spared
		earliest, latest := max(0, at+1-span), min(at, len(stops)-span)
		from, gap := earliest+s.random.IntN(1+latest-earliest), s.random.IntN(taken)
		for i, b := range stops[from : from+span] {
			if i <= gap || i > gap+spared {
				s.take(b)
			}
		}
		s.closeUp(r)
	}
	s.recall(seed)
}

// cross may make a route go on from a stop to the tail of another that passes near, which gets its tail in return
// (Potvin and Rousseau's 2-opt*). Strings alone seldom get that far. The other may be empty, which splits the route.
func (s *Search) cross(a int32) {
	const neighbours = 8
	r := s.home[a]
	if r == nil || a == s.start || len(s.near[a]) == 0 {
		return
	}
	i := slices.Index(r.stops, a) + 1
	bearable := s.present.length / int64(s.n)
	b, q, j := s.near[a][s.random.IntN(min(neighbours, len(s.near[a])))], s.spare(), 1
	if s.home[b] != r && b != s.start {
		q = s.home[b]
	}
	if q == nil {
		return
	}
	j = max(j, slices.Index(q.stops, b))
	loss := s.cost(a, q.at(j)) + s.cost(q.stops[j-1], r.at(i)) - r.legs[i-1] - q.legs[j-1]
	s.meter.Spend(50 + len(r.stops))
	if loss < bearable && loss+s.prices.rise(r, i, q.stops[j:], len(r.stops))+s.prices.rise(q, j, r.stops[i:], len(q.stops)) < bearable {
		s.middle = append(s.middle[:0], r.stops[i:]...)
		s.splice(r, i, q.stops[j:], len(r.stops))
		s.splice(q, j, s.middle, len(q.stops))
	}
}
