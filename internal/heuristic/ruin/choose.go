package ruin

import "math"

// choose keeps the first stop and the order of the visits, and takes the shortest route for them unless its
// fines outweigh that. It is a shortest path through layers (Fischetti, Salazar González and Toth).
func (s *Search) choose(r *route) {
	anchor := r.stops[:1]
	layer := anchor
	s.distance[anchor[0]] = 0
	for _, a := range r.stops[1:] {
		s.extend(layer, s.choices[a])
		layer = s.choices[a]
	}
	s.extend(layer, anchor)
	gain := r.length - s.distance[anchor[0]]
	if gain <= 0 {
		return
	}
	s.middle = append(s.middle[:0], r.stops[1:]...)
	for i, a := len(s.middle)-1, anchor[0]; i >= 0; i-- {
		a = s.from[a]
		s.middle[i] = a
	}
	if s.prices.rise(r, 1, s.middle, len(r.stops)) < gain {
		s.splice(r, 1, s.middle, len(r.stops))
	}
}

func (s *Search) extend(layer, next []int32) {
	for _, b := range next {
		least, from := int64(math.MaxInt64), int32(0)
		for _, a := range layer {
			if d := s.distance[a] + s.cost(a, b); d < least {
				least, from = d, a
			}
		}
		s.distance[b], s.from[b] = least-s.forfeits[b], from
	}
	s.meter.Spend(10 + len(next)*(5+2*len(layer)))
}
