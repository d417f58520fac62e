package lp

import "slices"

// sparse is a list of sparse vectors, one after another in flat arrays.
type sparse struct {
	start []int32 // by vector, with one more at the end
	index []int32
	value []float64
}

func (m *sparse) len() int { return len(m.start) - 1 }

// truncate keeps the first n vectors.
func (m *sparse) truncate(n int) {
	if n == 0 {
		m.start = append(m.start[:0], 0)
	}
	m.start = m.start[:n+1]
	m.index, m.value = m.index[:m.start[n]], m.value[:m.start[n]]
}

// push adds an entry to the vector that the next close ends.
func (m *sparse) push(i int32, v float64) { m.index, m.value = append(m.index, i), append(m.value, v) }

func (m *sparse) close() { m.start = append(m.start, int32(len(m.index))) }

func (m *sparse) at(k int) ([]int32, []float64) {
	from, to := m.start[k], m.start[k+1]
	return m.index[from:to], m.value[from:to]
}

// addTo adds a multiple of vector k to x.
func (m *sparse) addTo(x []float64, k int, factor float64) {
	index, value := m.at(k)
	for e, i := range index {
		x[i] += factor * value[e]
	}
}

func (m *sparse) dot(k int, x []float64) (sum float64) {
	index, value := m.at(k)
	for e, i := range index {
		sum += value[e] * x[i]
	}
	return sum
}

// renumber maps each index through a table, and drops those that it maps below zero.
func (m *sparse) renumber(to []int32) {
	kept, e := int32(0), int32(0)
	for k, end := range m.start[1:] {
		for ; e < end; e++ {
			if i := to[m.index[e]]; i >= 0 {
				m.index[kept], m.value[kept] = i, m.value[e]
				kept++
			}
		}
		m.start[k+1] = kept
	}
	m.index, m.value = m.index[:kept], m.value[:kept]
}

// transpose makes m the transpose of a matrix whose indices are below n.
func (m *sparse) transpose(of *sparse, n int) {
	// start[i+2] counts the entries of vector i, and start[i+1] then runs through them.
	start := zeroed(m.start, n+2)
	for _, i := range of.index {
		start[i+2]++
	}
	for i := range n {
		start[i+2] += start[i+1]
	}
	index, value := resize(m.index, len(of.index)), resize(m.value, len(of.index))
	for k := range of.len() {
		from, values := of.at(k)
		for e, i := range from {
			to := start[i+1]
			index[to], value[to], start[i+1] = int32(k), values[e], to+1
		}
	}
	*m = sparse{start[:n+1], index, value}
}

// resize returns s with length n. Elements beyond the old length hold anything.
func resize[T any](s []T, n int) []T { return slices.Grow(s, max(0, n-len(s)))[:n] }

func zeroed[T any](s []T, n int) []T {
	s = resize(s, n)
	clear(s)
	return s
}
