package tsp

import (
	"fmt"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/input"
)

// FromMatrix makes an instance with no coordinates. The matrix must be square and symmetric,
// with no negative cost. Its diagonal is ignored. [FromDistances] takes any other matrix.
func FromMatrix(name string, costs [][]int64) (*Instance, error) {
	return fromRows(name, costs, (*matrix).mirror)
}

// FromDistances makes an instance with no coordinates from a square matrix, in which
// distances[a][b] is the way from a to b. The two directions may differ, and positive infinity
// says that there is no way. No distance may be negative. The diagonal is ignored.
func FromDistances(name string, distances [][]float64) (*Instance, error) {
	in, err := fromRows(name, distances, (*matrix).reverse)
	if err == nil && in.n > 2 && in.directed && min(slices.Max(in.matrix.forth), slices.Max(in.matrix.back)) == 0 {
		in.warnings = append(in.warnings, "one half of the matrix is all zeros, so one direction costs nothing; "+
			"if both cost the same, fill in that half, or in a table leave it empty")
	}
	return in, err
}

func fromRows[T int64 | float64](name string, rows [][]T, below func(m *matrix, a, b int, x float64) error) (*Instance, error) {
	n := len(rows)
	if n == 0 {
		return nil, input.Errorf("an instance needs at least one node")
	}
	for a, row := range rows {
		if len(row) != n {
			return nil, input.Errorf("the matrix has %d rows, but row %d has %d entries", n, a+1, len(row))
		}
	}
	m := newMatrix(n)
	for a, row := range rows {
		for b, x := range row {
			put := (*matrix).put
			if b < a {
				put = below
			}
			if err := put(m, a, b, float64(x)); err != nil {
				return nil, input.Errorf("%w", err)
			}
		}
	}
	return m.instance(name), nil
}

// matrix holds distances in the user's units as two triangles, of which a symmetric one needs
// only the first. A float64 is exact for every whole cost that is allowed.
type matrix struct {
	n     int
	forth []float64 // from the lower node to the higher
	back  []float64 // nil until some way back differs
}

func newMatrix(n int) *matrix { return &matrix{n: n, forth: make([]float64, n*(n-1)/2)} }

func triangleIndex(a, b int) int {
	hi, lo := max(a, b), min(a, b)
	return hi*(hi-1)/2 + lo
}

func (m *matrix) at(a, b int) float64 {
	if a > b && m.back != nil {
		return m.back[triangleIndex(a, b)]
	}
	return m.forth[triangleIndex(a, b)]
}

// dearest is the most that an edge may cost.
func (m *matrix) dearest() int64 { return maxTourCost / int64(m.n) }

func (m *matrix) check(a, b int, x float64) error {
	switch {
	case math.IsNaN(x):
		return fmt.Errorf("the cost from node %d to node %d is not a number", a+1, b+1)
	case x < 0:
		return fmt.Errorf("the cost from node %d to node %d is negative: %s", a+1, b+1, formatNumber(x))
	case x > float64(m.dearest()) && !math.IsInf(x, 1):
		return fmt.Errorf("the cost from node %d to node %d is too large: a tour could cost more than 2^53; if it stands for no way through, write inf", a+1, b+1)
	}
	return nil
}

// put stores the distance of both directions.
func (m *matrix) put(a, b int, x float64) error {
	if a == b {
		return nil
	}
	m.forth[triangleIndex(a, b)] = x
	if m.back != nil {
		m.back[triangleIndex(a, b)] = x
	}
	return m.check(a, b, x)
}

// reverse stores the way from a down to b, after put has stored the way up.
func (m *matrix) reverse(a, b int, x float64) error {
	if m.back == nil && x != m.at(a, b) {
		m.back = slices.Clone(m.forth)
	}
	if m.back != nil {
		m.back[triangleIndex(a, b)] = x
	}
	return m.check(a, b, x)
}

// mirror is reverse for a matrix that must be symmetric. It lets pass the last digits, in which
// programs that compute each direction on its own disagree.
func (m *matrix) mirror(a, b int, x float64) error {
	if err := m.check(a, b, x); err != nil || alike(x, m.at(a, b)) {
		return err
	}
	return fmt.Errorf("the matrix is not symmetric: node %d to node %d costs %s, but the way back costs %s",
		a+1, b+1, formatNumber(x), formatNumber(m.at(a, b)))
}

// alike reports whether two distances are equal but for the noise of floating-point arithmetic.
func alike(x, y float64) bool { return x == y || math.Abs(x-y) < min(1e-13*min(x, y), 1e-6) }

func (m *matrix) instance(name string) *Instance {
	if slices.EqualFunc(m.forth, m.back, alike) {
		m.back = nil
	}
	in := &Instance{name: name, metric: Explicit, n: m.n, matrix: m, directed: m.back != nil}
	in.warnings = m.chooseScale(in)
	scale, dearest := in.scale, m.dearest()
	in.cost = func(a, b int) int64 {
		if x := m.at(a, b); !math.IsInf(x, 1) {
			return min(nearest(float64(scale*x)), dearest)
		}
		return dearest
	}
	return in
}

// chooseScale takes the least power of ten that makes every distance whole, unless a typical leg
// would then have more than ten digits. Failing that, it gives a typical leg seven. Going by
// legs and not by the largest entry keeps a huge stand-in for "no way" from flattening the rest.
func (m *matrix) chooseScale(in *Instance) (warnings []string) {
	leg, largest := m.spread()
	fits := func(scale float64) bool { return largest*scale <= float64(m.dearest()) }
	for digits := range 23 { // these powers of ten are exact
		in.scale = math.Pow10(digits)
		if digits > 0 && (leg*in.scale >= 1e10 || !fits(in.scale)) {
			break
		}
		if wholeAt(in.scale, m.forth) && wholeAt(in.scale, m.back) {
			return nil
		}
	}
	in.scale, in.rounded = max(1, scaleFor(10*leg)), true
	for in.scale > 1 && !fits(in.scale) {
		in.scale = math.Pow10(int(math.Round(math.Log10(in.scale))) - 1)
	}
	if leg*in.scale >= 1e4 {
		return nil
	}
	return []string{fmt.Sprintf("beside a cost of %g, the others are rounded to multiples of %g; if it stands for no way through, write inf",
		largest, 1/in.scale)}
}

// spread returns the median over the nodes of the shortest positive way out, and the longest way.
func (m *matrix) spread() (leg, largest float64) {
	shortest := slices.Repeat([]float64{math.Inf(1)}, m.n)
	see := func(from int, x float64) {
		if x > 0 && !math.IsInf(x, 1) {
			shortest[from], largest = min(shortest[from], x), max(largest, x)
		}
	}
	for a := range m.n {
		for b := range a {
			see(a, m.at(a, b))
			see(b, m.at(b, a))
		}
	}
	slices.Sort(shortest)
	return min(shortest[m.n/2], largest), largest
}

func wholeAt(scale float64, distances []float64) bool {
	return !slices.ContainsFunc(distances, func(x float64) bool { return math.Round(x*scale)/scale != x })
}
