package reduction

import "math"

// Scores turns the scores of going from stop to stop into those of the graph's edges. An edge
// that stands for no such leg gets NaN.
func (r *Reduction) Scores(score func(a, b int) float64) func(a, b int32) float64 {
	if score == nil {
		return nil
	}
	return func(a, b int32) float64 {
		from, to := int(a), int(b)
		if r.doubled {
			if a%2 == 0 { // a leg runs from a departure, which is odd, to an arrival
				from, to = to, from
			}
			from, to = from/2, to/2
		}
		switch {
		case max(from, to) >= r.n || from == to || r.doubled && a%2 == b%2:
			return math.NaN()
		case r.doubled && !r.job.Instance.Symmetric():
			return score(from, to)
		}
		return max(score(from, to), score(to, from))
	}
}
