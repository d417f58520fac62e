package features

import "math"

// moments summarises a population.
type moments struct{ sum, mean, sd, cv, skew float64 }

// flat is the standard deviation below which a population counts as constant.
const flat = 1e-12

// summarise returns the moments of values, each counted as often as its weight says,
// or once if weights is nil. The conversions keep products from being fused with sums.
func summarise(values, weights []float64) moments {
	weight := func(i int) float64 {
		if weights == nil {
			return 1
		}
		return weights[i]
	}
	var count, sum float64
	for i, v := range values {
		count += weight(i)
		sum += float64(weight(i) * v)
	}
	// The second pass also measures the first one's rounding error, which would otherwise
	// pass for spread in a constant population.
	mean := ratio(sum, count)
	var m1, m2, m3 float64
	for i, v := range values {
		d, w := v-mean, weight(i)
		m1 += float64(w * d)
		m2 += float64(w * d * d)
		m3 += float64(w * d * d * d)
	}
	m1, m2, m3 = ratio(m1, count), ratio(m2, count), ratio(m3, count)
	m := moments{sum: sum, mean: mean + m1}
	if variance := m2 - float64(m1*m1); variance >= flat*flat {
		m.sd = math.Sqrt(variance)
		m.cv = ratio(m.sd, m.mean)
		m.skew = (m3 - float64(3*m1*m2) + float64(2*m1*m1*m1)) / (variance * m.sd)
	}
	return m
}

// ratio returns x/y, or 0 where y is 0.
func ratio(x, y float64) float64 {
	if y == 0 {
		return 0
	}
	return x / y
}
