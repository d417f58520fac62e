package ruin

import "math"

// choose keeps the first stop and the order of the visits, and takes the shortest route for them unless its
// fines outweigh that. It is a shortest path through layers (Fischetti, Salazar González and Toth).
func (s *Search) choose() {
	r := &s.route
	anchor := r.stops[:1]
	layer := anchor
	s.distance[anchor[0]] = 0
	for _, a := range r.stops[1:] {
		s.extend(layer, s.choices[a])
		layer = s.choices[a]
	}
	s.extend(layer, anchor)
	before, length := s.length(r.stops)+s.prices.of(r.load()), s.distance[anchor[0]]+s.required*s.penalty
	if length >= before {
		return
	}
	s.middle = append(s.middle[:0], r.stops...)
	for i, a := len(r.stops)-1, anchor[0]; i > 0; i-- {
		a = s.from[a]
		r.stops[i], r.stale = a, true
	}
	if length+s.prices.of(r.load()) >= before {
		r.set(s.middle)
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
		s.distance[b], s.from[b] = least, from
	}
	s.meter.Spend(10 + len(next)*(5+2*len(layer)))
}
