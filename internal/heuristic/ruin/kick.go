package ruin

import (
	"math"
	"slices"
)

// mostRuined is the most stops that a kick sets out to take from a route.
const mostRuined = 25

// kick changes the route. It takes out some stops, or else reverses or swaps stretches and takes
// out what that breaks. It then puts them back, and improves the route where it has changed.
func (s *Search) kick() {
	r, n := &s.route, len(s.route.stops)
	if s.start < 0 {
		swap(r.stops, s.random.IntN(n))
	}
	for i, a := range r.stops {
		s.next[a] = r.at(i + 1)
	}
	s.meter.Spend(100 + 10*n)
	cuts := [...]int{1 + s.random.IntN(n), 1 + s.random.IntN(n), 1 + s.random.IntN(n)}
	slices.Sort(cuts[:])
	switch s.random.IntN(10) {
	case 0:
		slices.Reverse(r.stops[cuts[0]:cuts[2]])
		s.sift()
	case 1:
		swap(r.stops[cuts[0]:cuts[2]], cuts[1]-cuts[0])
		s.sift()
	default:
		s.ruin()
	}
	// What a constraint refuses may be just what the cheapest places and the local moves lead to.
	s.careless = s.wary && s.random.IntN(2) == 0
	s.recreate()
	for i, a := range r.stops {
		if !s.careless && s.next[a] != r.at(i+1) {
			s.awake = append(s.awake, a)
		}
	}
	s.descend()
}

// ruin takes out strings of stops around those nearest to one, or else stops anywhere.
func (s *Search) ruin() {
	stops := s.route.stops
	n := len(stops)
	count, seed := 1+s.random.IntN(min(n, mostRuined)), stops[s.random.IntN(n)]
	length := 1
	switch s.random.IntN(4) {
	case 0:
		for range count {
			s.take(stops[s.random.IntN(n)])
		}
	case 1:
		length = count
	}
	s.index()
	for k := 0; len(s.missing) < count && k < len(s.near[seed]); k++ {
		if at := s.place[s.near[seed][k]]; at >= 0 {
			from := at + n - s.random.IntN(length)
			for i := range length {
				s.take(stops[(from+i)%n])
			}
		}
	}
	s.closeUp()
}

// take adds a stop's visit to the missing ones, unless the route begins with it.
func (s *Search) take(a int32) {
	if v := s.visit[a]; !s.out[v] && v != s.visit[s.route.stops[0]] {
		s.out[v], s.missing = true, append(s.missing, v)
	}
}

// closeUp removes the stops of the missing visits.
func (s *Search) closeUp() {
	r := &s.route
	s.meter.Spend(3 * len(r.stops))
	r.stops, r.stale = slices.DeleteFunc(r.stops, func(a int32) bool { return s.out[s.visit[a]] }), true
}

// sift takes out the chains that are broken, and then each stop without which the fines are less.
func (s *Search) sift() {
	r := &s.route
	if s.required > 0 {
		links := make([]int, len(s.ways))
		for i, a := range r.stops {
			if s.cost(a, r.at(i+1)) < 0 {
				links[s.visit[a]]++
			}
		}
		for v, ways := range s.ways {
			if links[v] < len(ways[0])-1 {
				s.take(ways[0][0])
			}
		}
	}
	s.closeUp()
	stops := slices.Clone(r.stops[1:])
	if s.random.IntN(2) == 0 {
		slices.Reverse(stops)
	}
	s.index()
	for _, a := range stops {
		if s.prices.of(r.load()) == 0 || s.meter.Stopped() {
			break
		}
		if i := s.place[a]; !s.out[s.visit[a]] && s.prices.rise(r, i, nil, i+1) < 0 {
			s.take(a)
			s.closeUp()
			s.index()
		}
	}
}

// recreate inserts the missing visits in random order, each in the way and at the place that cost least.
func (s *Search) recreate() {
	r := &s.route
	s.random.Shuffle(len(s.missing), func(i, j int) { s.missing[i], s.missing[j] = s.missing[j], s.missing[i] })
	for _, v := range s.missing {
		best := insertion{cost: math.MaxInt64}
		for _, way := range s.ways[v] {
			s.try(r, way, &best)
		}
		r.splice(best.at, best.way, best.at)
		s.out[v] = false
	}
	s.missing = s.missing[:0]
}

type insertion struct {
	cost int64
	way  []int32
	at   int
}

// try improves on an insertion. It asks the summaries only where the length alone would do so.
func (s *Search) try(r *route, way []int32, best *insertion) {
	first, last := way[0], way[len(way)-1]
	within, onward, b := s.along(way), s.row(last), r.stops[0]
	for i, a := range slices.Backward(r.stops) {
		from := s.row(a)
		if cost := within + from[first] + onward[b] - from[b]; cost < best.cost && !s.blinks(best) {
			if cost += s.prices.rise(r, i+1, way, i+1); cost < best.cost {
				*best = insertion{cost, way, i + 1}
			}
		}
		b = a
	}
	s.meter.Spend(20 + 2*len(r.stops))
}

func (s *Search) blinks(best *insertion) bool {
	return s.careless && best.way != nil && s.random.IntN(2) == 0
}
