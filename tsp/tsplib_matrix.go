package tsp

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// layout says which entries of each row a matrix lists.
type layout struct{ lower, diagonal, upper bool }

const layoutList = "FULL_MATRIX, UPPER_ROW, LOWER_ROW, UPPER_DIAG_ROW, LOWER_DIAG_ROW, " +
	"UPPER_COL, LOWER_COL, UPPER_DIAG_COL, LOWER_DIAG_COL"

// layoutOf relies on symmetry: one triangle by columns is the other by rows.
func layoutOf(format string) (layout, bool) {
	switch format {
	case "FULL_MATRIX":
		return layout{lower: true, diagonal: true, upper: true}, true
	case "UPPER_ROW", "LOWER_COL":
		return layout{upper: true}, true
	case "LOWER_ROW", "UPPER_COL":
		return layout{lower: true}, true
	case "UPPER_DIAG_ROW", "LOWER_DIAG_COL":
		return layout{diagonal: true, upper: true}, true
	case "LOWER_DIAG_ROW", "UPPER_DIAG_COL":
		return layout{lower: true, diagonal: true}, true
	}
	return layout{}, false
}

// columns returns the half-open range of columns that row a lists.
func (l layout) columns(a, n int) (from, to int) {
	from, to = a+1, a
	if l.diagonal {
		from, to = a, a+1
	}
	if l.lower {
		from = 0
	}
	if l.upper {
		to = n
	}
	return from, to
}

func (l layout) entries(n int) int {
	total := 0
	for a := range n {
		from, to := l.columns(a, n)
		total += to - from
	}
	return total
}

func (r *tsplibReader) readMatrix() error {
	shape, ok := layoutOf(r.layout)
	switch {
	case !ok:
		return input.At(r.File, cmp.Or(r.seen["EDGE_WEIGHT_FORMAT"], r.Number),
			"%s needs an EDGE_WEIGHT_FORMAT that is one of %s; found %s", edgeWeightSection, layoutList, text.Quote(r.layout))
	case r.n > maxMatrixNodes:
		return text.PastLimit(r.Errorf("DIMENSION is %d, above the limit of %d nodes for a matrix", r.n, maxMatrixNodes))
	case 2*shape.entries(r.n)-1 > r.Remaining():
		return r.Errorf("the file is too short for the %d numbers of a %s of DIMENSION %d", shape.entries(r.n), r.layout, r.n)
	}
	r.weights = newMatrix(r.n)
	r.skipRepeatedDimension()
	return r.fillMatrix(shape)
}

// fillMatrix pays no heed to line breaks, which need not follow the rows.
func (r *tsplibReader) fillMatrix(shape layout) error {
	want, count := shape.entries(r.n), 0
	a, b, end := -1, 0, 0
	for r.NextIf(isCosts) {
		for field := range strings.FieldsSeq(r.Text) {
			count++
			if count > want {
				return text.PastLimit(r.Errorf("there are more than the %d numbers of a %s of DIMENSION %d", want, r.layout, r.n))
			}
			for b == end {
				a++
				b, end = shape.columns(a, r.n)
			}
			if err := r.putCost(r.precedes(field, a, b), a, b, b < a && shape.upper); err != nil {
				return r.Errorf("%w", err)
			}
			b++
		}
	}
	if count < want {
		r.Next()
		return r.Errorf("%s ends here after %d numbers, but a %s of DIMENSION %d has %d", edgeWeightSection, count, r.layout, r.n, want)
	}
	return nil
}

// isCosts is isData for a matrix, whose rows may start with a word such as inf.
func isCosts(line string) bool {
	first, _ := splitKeyword(line)
	return isData(line) || cell.IsNoWay(first)
}

// putCost stores an entry. It is mirrored if the way back came before it.
func (r *tsplibReader) putCost(field string, a, b int, mirrored bool) error {
	x, ok := cell.Cost(field, cmp.Or(r.opts.Decimal, '.'), text.Ungrouped)
	switch {
	case !ok && r.opts.Decimal == 0 && strings.Count(strings.Trim(field, ","), ",") == 1:
		return fmt.Errorf("the cost %s has a comma: if that is the decimal mark, pass ReadOptions.Decimal comma", text.Quote(field))
	case !ok:
		return fmt.Errorf("the cost %s is neither a number nor inf", text.Quote(field))
	case !mirrored:
		return r.weights.put(a, b, x)
	case r.kind != "TSP" || r.weights.check(a, b, x) != nil:
		return r.weights.reverse(a, b, x)
	}
	if err := r.weights.mirror(a, b, x); err != nil {
		return fmt.Errorf("%w; if that is meant, write TYPE: ATSP", err)
	}
	return nil
}

// parseWhole also takes whole numbers written as 12.0 or 1.2e1.
func parseWhole(field string) (int64, bool) {
	if cost, err := strconv.ParseInt(field, 10, 64); err == nil {
		return cost, true
	}
	x, ok := text.Ungrouped(field, '.')
	if !ok || x != math.Trunc(x) {
		return 0, false
	}
	// The clamp keeps the conversion defined. No caller accepts a value that large.
	return int64(max(-maxTourCost, min(x, 2*maxTourCost))), true
}
