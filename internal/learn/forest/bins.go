package forest

import (
	"slices"
	"sync"
)

const binCount = 256

// binned holds the table with each value replaced by the number of its bin. It is kept in
// both layouts: a large node streams down whole columns, while a small one touches few
// rows, which are then a cache line each.
type binned struct {
	rows, width     int
	byColumn, byRow []uint8
	// edges[f][b] is the greatest value that falls in bin b of feature f.
	edges [][]float32
}

func binColumns(columns [][]float32) *binned {
	rows, width := len(columns[0]), len(columns)
	d := &binned{rows, width, make([]uint8, rows*width), make([]uint8, rows*width), make([][]float32, width)}
	var workers sync.WaitGroup
	for f, column := range columns {
		workers.Go(func() {
			d.edges[f] = findEdges(column)
			for r, x := range column {
				bin, _ := slices.BinarySearch(d.edges[f], x)
				d.byColumn[f*rows+r] = uint8(bin)
			}
		})
	}
	workers.Wait()
	for r := range rows {
		for f := range width {
			d.byRow[r*width+f] = d.byColumn[f*rows+r]
		}
	}
	return d
}

// findEdges gives each value its own bin where there are few, and cuts at quantiles otherwise.
func findEdges(column []float32) []float32 {
	const sampleSize = 1 << 16
	sample := make([]float32, min(len(column), sampleSize))
	for i := range sample {
		sample[i] = column[int64(i)*int64(len(column))/int64(len(sample))]
	}
	slices.Sort(sample)
	step := 1
	if len(slices.Compact(slices.Clone(sample))) > binCount {
		step = (len(sample) + binCount - 1) / binCount
	}
	var edges []float32
	for i, start := 1, 0; i < len(sample); i++ {
		if low, high := sample[i-1], sample[i]; low != high && i-start >= step {
			edges, start = append(edges, between(low, high)), i
		}
	}
	return edges
}

// between returns the midpoint, or low where rounding would make that high.
func between(low, high float32) float32 {
	if middle := float32((float64(low) + float64(high)) / 2); middle < high {
		return middle
	}
	return low
}

// view returns the bins of a feature for a node of the given size: row r is at bins[r*stride].
func (d *binned) view(feature, size int) (bins []uint8, stride int) {
	const largeNode = 2048
	if size > largeNode {
		return d.byColumn[feature*d.rows:][:d.rows], 1
	}
	return d.byRow[feature:], d.width
}
