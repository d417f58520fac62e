package ruin

import "slices"

// breadth is how many of a stop's nearest the local moves try.
const breadth = 16

// descend makes improving moves at the stops that are awake, if any are, and then chooses the stops anew.
func (s *Search) descend(r *route) {
	if len(s.awake) == 0 {
		return
	}
	s.index(r)
	for len(s.awake) > 0 {
		if a := s.awake[len(s.awake)-1]; s.meter.Stopped() || !s.improveAt(r, a) {
			s.awake = s.awake[:len(s.awake)-1]
		}
	}
	if s.choices != nil {
		s.choose(r)
	}
}

// index notes where the route's stops are.
func (s *Search) index(r *route) {
	for i, a := range r.stops {
		s.place[a], s.home[a] = i, r
	}
	s.meter.Spend(len(r.stops))
}

// improveAt gives a a cheaper successor b. Either the stretch between them is reversed, or two stretches
// trade places (Gambardella and Dorigo's SOP-3-exchange). Positions count to n, the return to the start.
func (s *Search) improveAt(r *route, a int32) bool {
	entry := func(v int32) int {
		switch {
		case s.home[v] != r:
			return -1
		case s.place[v] == 0:
			return len(r.stops)
		}
		return s.place[v]
	}
	i := s.place[a] + 1
	for _, b := range s.near[a][:min(breadth, len(s.near[a]))] {
		gain, j := s.cost(a, r.at(i))-s.cost(a, b), entry(b)
		s.meter.Spend(5)
		if gain <= 0 {
			return false
		}
		if j < 0 {
			continue
		}
		if s.reverse(r, min(i, s.place[b]+1), max(i, s.place[b]+1)) {
			return true
		}
		c := r.stops[j-1]
		gain += s.cost(c, b)
		for _, d := range s.near[c][:min(breadth, len(s.near[c]))] {
			k := entry(d)
			s.meter.Tally(6)
			if gain <= s.cost(c, d) {
				break
			}
			if cyclic := i < j && j < k || j < k && k < i || k < i && i < j; k < 0 || !cyclic {
				continue
			}
			e := r.stops[k-1]
			if total := gain - s.cost(c, d) + s.cost(e, d) - s.cost(e, r.at(i)); total > 0 && s.trade(r, total, i, j, k) {
				return true
			}
		}
	}
	return false
}

// reverse turns the stretch from i up to j round, if that pays.
func (s *Search) reverse(r *route, i, j int) bool {
	a, b, c, d := r.stops[i-1], r.stops[i], r.stops[j-1], r.at(j)
	gain := s.cost(a, b) + s.cost(c, d) - s.cost(a, c) - s.cost(b, d)
	s.meter.Tally(20)
	if gain <= 0 {
		return false
	}
	s.middle = append(s.middle[:0], r.stops[i:j]...)
	slices.Reverse(s.middle)
	if s.problem.Directed {
		gain += s.along(r.stops[i:j]) - s.along(s.middle)
	}
	s.meter.Tally(3 * (j - i))
	return gain > 0 && s.replace(r, gain, i, j, b)
}

// trade swaps the two stretches between three cuts, if that pays.
func (s *Search) trade(r *route, gain int64, cuts ...int) bool {
	slices.Sort(cuts)
	stops, i, j, k := r.stops, cuts[0], cuts[1], cuts[2]
	s.meter.Tally(30 + (k-i)/4)
	s.middle = append(append(s.middle[:0], stops[j:k]...), stops[i:j]...)
	return s.replace(r, gain, i, k, stops[j-1])
}

// replace puts the middle between two positions, unless the fines would eat up the gain in length.
func (s *Search) replace(r *route, gain int64, head, tail int, woken int32) bool {
	if s.prices.rise(r, head, s.middle, tail) >= gain {
		return false
	}
	s.awake = append(s.awake, r.stops[head-1], r.stops[tail-1], woken)
	s.splice(r, head, s.middle, tail)
	s.index(r)
	return true
}
