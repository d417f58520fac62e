package ruin

import (
	"cmp"
	"math"
	"slices"
)

// insertion is a place for a visit. Without a route, the visit is skipped.
type insertion struct {
	cost  int64
	route *route
	at    int
	way   []int32
}

// recreate inserts the missing visits, each in the way and at the place that cost least.
func (s *Search) recreate() {
	s.sortMissing()
	// Optional stops that lie far off may pay only together, so at times the first few go in at any cost.
	forced := 0
	if s.skipping && s.random.IntN(4) == 0 {
		forced = 1 + s.random.IntN(len(s.missing)+1)
	}
	for i, v := range s.missing {
		best := insertion{cost: math.MaxInt64 / 2}
		if s.optional[v] && i >= forced && len(s.routes[0].stops) >= s.fewest {
			best.cost = 0
		}
		// Likewise, a new route never pays for its first stop alone.
		if i == 0 && s.blinking > 0 && s.several() && s.random.IntN(20) == 0 && s.spare() != nil {
			best = insertion{math.MinInt64 / 2, s.spare(), 1, s.ways[v][0]}
		}
		for _, way := range s.ways[v] {
			s.tryRoutes(way, &best)
		}
		if best.route != nil {
			s.splice(best.route, best.at, best.way, best.at)
		}
		s.out[v] = false
	}
	s.missing = s.missing[:0]
}

// sortMissing puts them in random order, or the largest first, or by their distance from the start.
func (s *Search) sortMissing() {
	s.random.Shuffle(len(s.missing), func(i, j int) { s.missing[i], s.missing[j] = s.missing[j], s.missing[i] })
	var key func(a int32) int64
	switch order := s.random.IntN(11); {
	case order < 4:
		key = func(a int32) int64 { return -s.sizes[a] }
	case order < 6 && s.several():
		key = func(a int32) int64 { return -s.cost(s.start, a) }
	case order < 7 && s.several():
		key = func(a int32) int64 { return s.cost(s.start, a) }
	default:
		return
	}
	slices.SortStableFunc(s.missing, func(v, w int32) int { return cmp.Compare(key(s.ways[v][0][0]), key(s.ways[w][0][0])) })
	s.meter.Tally(30 * len(s.missing))
}

// tryRoutes tries those that pass near a way, and an empty one. If none of the first has room, it
// at times tries the others: mostly a fine will do, as a later kick makes room. Among very many, an empty one will.
func (s *Search) tryRoutes(way []int32, best *insertion) {
	if !s.several() {
		s.try(s.routes[0], way, best)
		return
	}
	const neighbours = 20
	s.round++
	roomy, near := false, s.near[way[0]]
	if s.blinking > 0 {
		near = near[:min(neighbours, len(near))]
	}
	for _, a := range near {
		if r := s.home[a]; r != nil && r.tried != s.round && a != s.start {
			r.tried = s.round
			roomy = s.try(r, way, best) || roomy
		}
	}
	s.meter.Tally(2 * len(near))
	roomy = roomy || best.route != nil && s.blinking > 0 && s.random.IntN(8) > 0 || s.costs == nil && s.spare() != nil
	for i := 0; !roomy && i < len(s.routes); i++ {
		if r := s.routes[i]; r.tried != s.round && len(r.stops) > 1 {
			s.try(r, way, best)
		}
	}
	if r := s.spare(); r != nil {
		s.try(r, way, best)
	}
}

// try improves on an insertion, and reports whether it has done so with no fine. It asks the summaries about
// the shortest detour first, and then only where the length alone leaves a chance.
func (s *Search) try(r *route, way []int32, best *insertion) (free bool) {
	within, floor := s.along(way)-s.forfeits[way[0]], s.prices.floor(r, way)
	s.meter.Spend(15)
	if floor > 0 && within+floor >= best.cost {
		return false
	}
	detours, shortest := s.detours(r, way)
	weigh := func(i int) (settled bool) {
		fines := s.prices.rise(r, i+1, way, i+1)
		if cost := within + detours[i] + fines; cost < best.cost {
			*best, free = insertion{cost, r, i + 1, way}, fines <= 0
		}
		return fines <= floor
	}
	if within+detours[shortest]+floor >= best.cost || (len(detours) == 1 || !s.blinks()) && weigh(shortest) {
		return free
	}
	for i, detour := range detours {
		if within+detour+floor < best.cost && i != shortest && (best.route == nil || !s.blinks()) {
			weigh(i)
		}
	}
	s.meter.Tally(len(detours))
	return free
}

// detours returns, by position, what it adds to go on from there by a way, and where that is least.
func (s *Search) detours(r *route, way []int32) (detours []int64, shortest int) {
	into, onward := s.around(r, way)
	stops := r.stops
	s.legs = slices.Grow(s.legs[:0], len(stops))
	detours, legs := s.legs[:len(stops)], r.legs[:len(stops)]
	least, b := int64(math.MaxInt64), stops[0]
	for i := len(stops) - 1; i >= 0; i-- {
		a := stops[i]
		detour := into[a] + onward[b] - legs[i]
		if detour < least {
			least, shortest = detour, i
		}
		detours[i], b = detour, a
	}
	s.meter.Spend(5 + len(stops))
	return detours, shortest
}

// around returns, for at least the stops of a route, the costs of going to a way and of going on from it.
func (s *Search) around(r *route, way []int32) (into, onward []int64) {
	first, last := way[0], way[len(way)-1]
	row := func(a int32) []int64 { return s.costs[int(a)*s.n:][:s.n] }
	if s.costs != nil && !s.problem.Directed {
		return row(first), row(last)
	}
	for _, a := range r.stops {
		s.into[a] = s.cost(a, first)
	}
	s.meter.Tally(len(r.stops))
	if s.costs != nil {
		return s.into, row(last)
	}
	// Costs that are computed have no direction, and no chains.
	s.meter.Tally(20 * len(r.stops))
	return s.into, s.into
}

// blinks says whether to pass over a place, so that the same ruin is not always rebuilt alike.
func (s *Search) blinks() bool { return s.blinking > 0 && s.random.IntN(s.blinking) == 0 }

// shed drops the optional stop that pays least, for as long as one does not pay.
func (s *Search) shed(r *route) {
	for s.skipping && len(r.stops) > s.fewest {
		worst, most, fined := 0, int64(0), s.prices.of(r.load()) > 0
		for i := 1; i < len(r.stops); i++ {
			a := r.stops[i]
			if !s.optional[s.visit[a]] {
				continue
			}
			gain := r.legs[i-1] + r.legs[i] - s.cost(r.stops[i-1], r.at(i+1)) - s.forfeits[a]
			if fined || gain > most {
				gain -= s.prices.rise(r, i, nil, i+1)
			}
			if gain > most {
				worst, most = i, gain
			}
		}
		s.meter.Spend(4 * len(r.stops))
		if worst == 0 {
			return
		}
		s.splice(r, worst, nil, worst+1)
	}
}
