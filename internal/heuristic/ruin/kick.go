package ruin

import "slices"

// kick changes the tour. It takes out some stops and puts them back, and improves the routes where they have changed.
func (s *Search) kick() {
	s.meter.Spend(200)
	if s.several() {
		s.blinking = 100
		s.ruinRoutes()
		s.recreate()
		for _, r := range s.touched {
			s.shed(r)
		}
		return
	}
	r := s.routes[0]
	s.ruinRoute(r)
	// What a constraint refuses may be just what the cheapest places and the local moves lead to.
	if s.wary && s.random.IntN(2) == 0 {
		s.blinking = 2
		s.recreate()
		return
	}
	s.blinking = 0
	s.recreate()
	for i, a := range r.saved.stops {
		s.next[a] = r.saved.at(i + 1)
	}
	for i, a := range r.stops {
		if s.next[a] != r.at(i+1) {
			s.awake = append(s.awake, a)
		}
	}
	s.meter.Tally(3 * len(r.stops))
	s.descend(r)
	s.shed(r)
}

// ruinRoute takes stops out of a tour's one route. Now and then it reverses or swaps stretches, and takes out what that breaks.
func (s *Search) ruinRoute(r *route) {
	n := len(r.stops)
	s.touch(r)
	if s.start < 0 {
		swap(r.stops, s.random.IntN(n))
	}
	cuts := [...]int{1 + s.random.IntN(n), 1 + s.random.IntN(n), 1 + s.random.IntN(n)}
	slices.Sort(cuts[:])
	switch s.random.IntN(10) {
	case 0:
		slices.Reverse(r.stops[cuts[0]:cuts[2]])
		s.sift(r)
	case 1:
		swap(r.stops[cuts[0]:cuts[2]], cuts[1]-cuts[0])
		s.sift(r)
	default:
		s.takeSome(r)
	}
}

// swap exchanges stops[:i] and stops[i:].
func swap(stops []int32, i int) {
	slices.Reverse(stops[:i])
	slices.Reverse(stops[i:])
	slices.Reverse(stops)
}

// takeSome takes out strings of stops around those nearest to one, or else stops anywhere.
func (s *Search) takeSome(r *route) {
	const most = 25
	n := len(r.stops)
	count, seed, length := 1+s.random.IntN(min(n, most)), s.seed(), 1
	switch s.random.IntN(4) {
	case 0:
		for range count {
			s.take(r.stops[s.random.IntN(n)])
		}
	case 1:
		length = count
	}
	s.index(r)
	for k := 0; len(s.missing) < count && k < len(s.near[seed]); k++ {
		if a := s.near[seed][k]; s.home[a] != nil {
			from := s.place[a] + n - s.random.IntN(length)
			for i := range length {
				s.take(r.stops[(from+i)%n])
			}
		}
	}
	s.closeUp(r)
	s.recall(seed)
}

// seed returns a stop of any visit: the one that the tour has, if it has one.
func (s *Search) seed() int32 {
	ways := s.ways[s.random.IntN(len(s.ways))]
	return ways[max(0, slices.IndexFunc(ways, func(way []int32) bool { return s.home[way[0]] != nil }))][0]
}

// take adds a stop's visit to the missing ones, unless routes begin with it.
func (s *Search) take(a int32) {
	if v := s.visit[a]; !s.out[v] && v != s.visit[s.routes[0].stops[0]] {
		s.out[v], s.missing = true, append(s.missing, v)
	}
}

// recall gives some of the skipped visits near a stop another chance.
func (s *Search) recall(seed int32) {
	const most = 20
	if !s.skipping {
		return
	}
	skipped := func(v int32) bool {
		return s.optional[v] && !slices.ContainsFunc(s.ways[v], func(way []int32) bool { return s.home[way[0]] != nil })
	}
	enough := len(s.missing) + 1 + s.random.IntN(most)
	for k := -1; len(s.missing) < enough && k < len(s.near[seed]); k++ {
		a := seed
		if k >= 0 {
			a = s.near[seed][k]
		}
		s.meter.Tally(5)
		if s.visit[a] >= 0 && skipped(s.visit[a]) {
			s.take(a)
		}
	}
}

// closeUp removes the stops of the missing visits from a route.
func (s *Search) closeUp(r *route) {
	s.middle = s.middle[:0]
	for _, a := range r.stops {
		if !s.out[s.visit[a]] {
			s.middle = append(s.middle, a)
		}
	}
	s.set(r, s.middle)
}

// sift takes out the chains that are broken, and then each stop without which the fines are less.
func (s *Search) sift(r *route) {
	if s.required > 0 {
		links := make([]int, len(s.ways))
		for i, a := range r.stops {
			if s.cost(a, r.at(i+1)) < 0 {
				links[s.visit[a]]++
			}
		}
		for _, a := range r.stops {
			if links[s.visit[a]] < len(s.ways[s.visit[a]][0])-1 {
				s.take(a)
			}
		}
	}
	s.closeUp(r)
	stops := slices.Clone(r.stops[1:])
	if s.random.IntN(2) == 0 {
		slices.Reverse(stops)
	}
	s.index(r)
	for _, a := range stops {
		if s.prices.of(r.load()) == 0 || s.meter.Stopped() {
			break
		}
		if i := s.place[a]; !s.out[s.visit[a]] && s.prices.rise(r, i, nil, i+1) < 0 {
			s.take(a)
			s.closeUp(r)
			s.index(r)
		}
	}
}
