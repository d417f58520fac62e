package ruin

import "slices"

// route is one of the present tour. A change to it is pending until it is committed or undone.
type route struct {
	state
	saved   state // as it was before the pending changes
	pending bool
	tried   int // the last round that looked at it

	summaries []Summary
	bounded   []Bounded // by summary; nil for one that is not
	stale     bool      // the stops have changed since the summaries were loaded
}

type state struct {
	stops  []int32
	legs   []int64 // by position: the cost of going on from there
	length int64   // of the legs, less the forfeits of the stops
	excess []int64 // by summary
}

func (t *state) set(u *state) {
	t.stops, t.legs = append(t.stops[:0], u.stops...), append(t.legs[:0], u.legs...)
	t.length, t.excess = u.length, append(t.excess[:0], u.excess...)
}

func (t *state) exceeds() bool {
	return slices.ContainsFunc(t.excess, func(e int64) bool { return e > 0 })
}

// at returns the stop at a position, which counts up to the return to the start.
func (t *state) at(i int) int32 {
	if i == len(t.stops) {
		return t.stops[0]
	}
	return t.stops[i]
}

func (r *route) load() []int64 {
	if r.stale {
		for k, summary := range r.summaries {
			r.excess[k] = summary.Load(r.stops)
		}
		r.stale = false
	}
	return r.excess
}

// summarise gives a route new summaries.
func (s *Search) summarise(r *route) {
	r.summaries, r.bounded, r.stale = nil, nil, true
	for _, e := range s.evaluators {
		if summary := e.NewSummary(s.meter); summary != nil {
			bounded, _ := summary.(Bounded)
			r.summaries, r.bounded = append(r.summaries, summary), append(r.bounded, bounded)
		}
	}
}

// addRoute adds one that has only its start.
func (s *Search) addRoute(start int32) *route {
	r := &route{state: state{stops: []int32{start}, legs: []int64{0}}}
	s.summarise(r)
	r.excess, s.routes = make([]int64, len(r.summaries)), append(s.routes, r)
	return r
}

// spare returns an empty route, or nil if all are in use.
func (s *Search) spare() *route {
	if len(s.vacant.stops) == 1 {
		return s.vacant
	}
	s.meter.Tally(len(s.routes))
	if i := slices.IndexFunc(s.routes, func(r *route) bool { return len(r.stops) == 1 }); i >= 0 {
		s.vacant = s.routes[i]
	} else if len(s.routes) < len(s.starts) {
		s.vacant = s.addRoute(s.start)
	} else {
		return nil
	}
	return s.vacant
}

// touch must come before any change to a route.
func (s *Search) touch(r *route) {
	if !r.pending {
		r.saved.set(&r.state)
		r.pending, s.touched = true, append(s.touched, r)
		s.meter.Tally(20 + len(r.stops))
	}
	r.stale = true
}

// set gives a route new stops, which may be its own rearranged.
func (s *Search) set(r *route, stops []int32) {
	s.touch(r)
	s.evict(r, r.stops)
	r.stops, r.legs, r.length = append(r.stops[:0], stops...), r.legs[:0], 0
	for i, a := range r.stops {
		leg := s.cost(a, r.at(i+1))
		r.legs, r.length, s.home[a] = append(r.legs, leg), r.length+leg-s.forfeits[a], r
	}
	s.meter.Spend(10 + 4*len(stops))
}

// evict forgets that some stops were in a route.
func (s *Search) evict(r *route, stops []int32) {
	for _, a := range stops {
		if s.home[a] == r {
			s.home[a] = nil
		}
	}
}

// splice replaces the stops from head up to tail.
func (s *Search) splice(r *route, head int, middle []int32, tail int) {
	s.touch(r)
	s.evict(r, r.stops[head:tail])
	r.length -= r.legs[head-1]
	for i := head; i < tail; i++ {
		r.length -= r.legs[i] - s.forfeits[r.stops[i]]
	}
	a, legs := r.stops[head-1], s.legs[:0]
	for _, b := range middle {
		legs, s.home[b] = append(legs, s.cost(a, b)), r
		r.length, a = r.length+legs[len(legs)-1]-s.forfeits[b], b
	}
	legs = append(legs, s.cost(a, r.at(tail)))
	s.legs = legs
	r.length += s.legs[len(middle)]
	r.stops, r.legs = slices.Replace(r.stops, head, tail, middle...), slices.Replace(r.legs, head-1, tail, s.legs...)
	s.meter.Spend(40 + 4*len(middle) + len(r.stops)/4)
}

// made returns the length and the excess of the tour with the pending changes, until the next call.
func (s *Search) made() *state {
	t := &s.proposed
	t.set(&s.present)
	for _, r := range s.touched {
		t.length += r.length - r.saved.length
		for k, e := range r.load() {
			t.excess[k] += e - r.saved.excess[k]
		}
	}
	return t
}

func (s *Search) commit() {
	s.present.set(s.made())
	for _, r := range s.touched {
		r.pending = false
	}
	s.touched = s.touched[:0]
}

func (s *Search) undo() {
	for _, r := range s.touched {
		s.evict(r, r.stops)
		r.state, r.saved, r.pending, r.stale = r.saved, r.state, false, true
		for _, a := range r.stops {
			s.home[a] = r
		}
		s.meter.Tally(10 + 2*len(r.stops))
	}
	s.touched = s.touched[:0]
}

// list returns the stops of the routes that are in use, one route after another.
func (s *Search) list() (stops []int32) {
	for _, r := range s.routes {
		if len(r.stops) > 1 || !s.several() {
			stops = append(stops, r.stops...)
		}
	}
	return stops
}

// lay is the inverse of list.
func (s *Search) lay(stops []int32) {
	used := 0
	for ; len(stops) > 0; used++ {
		end := 1 + slices.Index(stops[1:], s.start)
		if end == 0 {
			end = len(stops)
		}
		if used == len(s.routes) {
			s.addRoute(s.start)
		}
		s.set(s.routes[used], stops[:end])
		stops = stops[end:]
	}
	for _, r := range s.routes[used:] {
		s.set(r, r.stops[:1])
	}
}
