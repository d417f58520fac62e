package forest

import "math"

// tally packs a number of rows and the sum of their targets, so that one addition counts both.
// The targets are integers, which makes every sum exact whatever its order.
type tally uint64

const (
	sumBits = 36
	maxRows = 1<<(64-sumBits) - 1
	// levels is the integer that stands for a regression target of 1.
	levels = 255
)

func (t tally) rows() int  { return int(t >> sumBits) }
func (t tally) sum() int64 { return int64(t & (1<<sumBits - 1)) }

// criterion measures impurity: by entropy if it has a table, and by variance otherwise.
type criterion struct {
	xLogX []float64
	one   float32 // the integer that stands for a target of 1
}

func newCriterion(regression bool, rows int) criterion {
	if regression {
		return criterion{one: levels}
	}
	table := make([]float64, rows+1)
	for x := 1; x <= rows; x++ {
		table[x] = float64(x) * math.Log(float64(x))
	}
	return criterion{xLogX: table, one: 1}
}

// tally counts one row the given number of times.
func (c criterion) tally(target float32, times uint32) tally {
	return tally(times) * (1<<sumBits | tally(target*c.one+0.5))
}

func (c criterion) mean(t tally) float32 {
	return float32(float64(t.sum()) / (float64(c.one) * float64(t.rows())))
}

// pure reports whether all the targets are 0, or all are 1.
func (c criterion) pure(t tally) bool {
	return t.sum() == 0 || t.sum() == int64(c.one)*int64(t.rows())
}

// cost returns the impurity times the number of rows, less a term that no split changes.
func (c criterion) cost(t tally) float64 {
	n, s := t.rows(), t.sum()
	if c.xLogX == nil {
		return -float64(s) * float64(s) / float64(n)
	}
	return c.xLogX[n] - c.xLogX[s] - c.xLogX[n-int(s)]
}
