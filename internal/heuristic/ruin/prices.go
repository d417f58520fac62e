package ruin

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

// floor returns what any insertion of some stops adds to them.
func (p prices) floor(r *route, stops []int32) (sum int64) {
	for k, before := range r.load() {
		if bounded := r.bounded[k]; bounded != nil {
			sum += p.fine(k, bounded.AtLeast(stops)) - p.fine(k, before)
		}
	}
	return sum
}

// adjust raises the price of each excess that there is, and lowers the others. The search so keeps to the border
// of what is admitted, where the best tours are. An excess may be in any unit, so its price falls fast until it is met.
func (s *Search) adjust(pace float64) {
	const down, falling, least = 0.02, 0.9, 1e-20
	for k, e := range s.present.excess {
		factor := falling
		if e > 0 {
			s.met[k], factor = true, 1+down*pace*(1.5+3.5*pace)
		} else if s.met[k] {
			factor = 1 - down*pace
		}
		s.prices[k] = min(max(s.prices[k]*factor, least*s.dearest()), s.dearest())
	}
}
