package tsp

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// Write writes the instance as a TSPLIB file that [Read] gives back with the same costs.
// A table's names are left out, and its metric is an EDGE_WEIGHT_TYPE that only this package reads.
func (in *Instance) Write(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "NAME : %s\nTYPE : %s\nDIMENSION : %d\nEDGE_WEIGHT_TYPE : %s\n", text.OneLine(in.name), in.kind(), in.n, in.metric)
	if in.variant.sets != nil {
		fmt.Fprintln(out, setCount, ":", in.visits())
	}
	if in.metric == Explicit {
		in.writeMatrix(out)
	} else {
		in.writePoints(out, nodeCoordSection)
	}
	if len(in.fixed) > 0 {
		fmt.Fprintln(out, fixedEdgesSection)
		for _, e := range in.fixed {
			fmt.Fprintln(out, in.id(e.A), in.id(e.B))
		}
		fmt.Fprintln(out, -1)
	}
	in.writeVariant(out)
	in.writeFleet(out, in.ownOrder(), in.id)
	in.writeDay(out, in.ownOrder(), in.id)
	fmt.Fprintln(out, "EOF")
	return out.Flush()
}

// WriteTour writes a tour of the instance as a TSPLIB .tour file.
func (in *Instance) WriteTour(w io.Writer, t Tour) error {
	if _, err := in.TourCost(t); err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "NAME : %s.tour\nTYPE : TOUR\nDIMENSION : %d\n%s\n", text.OneLine(in.name), len(t), tourSection)
	for _, v := range t {
		fmt.Fprintln(out, in.id(v))
	}
	fmt.Fprint(out, "-1\nEOF\n")
	return out.Flush()
}

func (in *Instance) writePoints(out *bufio.Writer, section string) {
	fmt.Fprintln(out, section)
	for i, p := range in.given {
		fmt.Fprint(out, in.id(i), " ", formatNumber(p.X), " ", formatNumber(p.Y))
		if in.heights != nil {
			fmt.Fprint(out, " ", formatNumber(in.heights[i]))
		}
		fmt.Fprintln(out)
	}
}

func (in *Instance) writeMatrix(out *bufio.Writer) {
	format := "LOWER_DIAG_ROW"
	if in.directed {
		format = "FULL_MATRIX"
	}
	fmt.Fprintln(out, "EDGE_WEIGHT_FORMAT :", format)
	if in.given != nil {
		fmt.Fprintln(out, "DISPLAY_DATA_TYPE : TWOD_DISPLAY")
	}
	fmt.Fprintln(out, edgeWeightSection)
	shape, _ := layoutOf(format)
	var row []byte
	for a := range in.n {
		row = row[:0]
		for b, end := shape.columns(a, in.n); b < end; b++ {
			row = append(append(row, formatNumber(in.Distance(a, b))...), ' ')
		}
		fmt.Fprintf(out, "%s\n", row[:len(row)-1])
	}
	if in.given != nil {
		in.writePoints(out, displayDataSection)
	}
}

// id returns the number by which TSPLIB files know node v.
func (in *Instance) id(v int) int {
	if in.ids != nil {
		return in.ids[v]
	}
	return v + 1
}

// formatNumber gives the fewest digits that read back exactly.
func formatNumber(x float64) string {
	if math.IsInf(x, 1) {
		return "inf"
	}
	if size := math.Abs(x); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}
