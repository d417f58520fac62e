package ruin

import "slices"

// route is the one that the moves work on.
type route struct {
	stops     []int32
	summaries []Summary
	excess    []int64 // by summary
	stale     bool    // the stops have changed since the summaries were loaded
}

func (r *route) set(stops []int32) { r.stops, r.stale = append(r.stops[:0], stops...), true }

// at returns the stop at a position, which counts up to the return to the start.
func (r *route) at(i int) int32 {
	if i == len(r.stops) {
		return r.stops[0]
	}
	return r.stops[i]
}

// swap exchanges stops[:i] and stops[i:].
func swap(stops []int32, i int) {
	slices.Reverse(stops[:i])
	slices.Reverse(stops[i:])
	slices.Reverse(stops)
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

func (r *route) splice(head int, middle []int32, tail int) {
	r.stops, r.stale = slices.Replace(r.stops, head, tail, middle...), true
}

// prices holds, by summary, what a unit of its excess costs.
type prices []float64

// mostFine keeps sums of fines and lengths from overflowing.
const mostFine = 1 << 58

func (p prices) fine(k int, excess int64) int64 {
	if fine := p[k] * float64(excess); fine < mostFine {
		return int64(fine)
	}
	return mostFine
}

// of returns the fines for a route's excesses.
func (p prices) of(excess []int64) (sum int64) {
	for k, e := range excess {
		sum += p.fine(k, e)
	}
	return sum
}

// rise returns how much a splice would add to a route's fines.
func (p prices) rise(r *route, head int, middle []int32, tail int) (sum int64) {
	for k, before := range r.load() {
		if after := r.summaries[k].Splice(head, middle, tail); after != before {
			sum += p.fine(k, after) - p.fine(k, before)
		}
	}
	return sum
}

// adjust raises the price of each excess that there is, and lowers the others. The search so keeps
// to the border of what is admitted, where the best tours are.
func (p prices) adjust(excess []int64, most float64) {
	const up, down, least = 1.1, 0.98, 1e-12
	for k, e := range excess {
		if e > 0 {
			p[k] = min(p[k]*up, most)
		} else {
			p[k] = max(p[k]*down, most*least)
		}
	}
}
