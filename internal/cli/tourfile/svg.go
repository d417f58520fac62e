package tourfile

import (
	"bufio"
	"fmt"
	"io"
	"math"

	"github.com/nocross-solver/nocross/tsp"
)

const (
	svgSide  = 200.0   // millimetres, of the longer side
	svgUnits = 100_000 // along that side, which is finer than any pen
)

func fitsSVG(in *tsp.Instance) error {
	if in.Coordinates() == nil {
		return fmt.Errorf("SVG needs coordinates, which %s does not have", in.Name())
	}
	return nil
}

// writeSVG writes one path and nothing else, so that a plotter never lifts its pen. Its steps are
// differences of whole numbers, which are short and add up with no drift.
func (r Route) writeSVG(w io.Writer) error {
	points := r.Instance.Points()
	if points == nil {
		points = r.Instance.Coordinates()
	}
	lo, hi := points[0], points[0]
	for _, p := range points {
		lo, hi = tsp.Point{X: min(lo.X, p.X), Y: min(lo.Y, p.Y)}, tsp.Point{X: max(hi.X, p.X), Y: max(hi.Y, p.Y)}
	}
	const pen = svgUnits / 1000 // its width, and the margin
	side := max(hi.X-lo.X, hi.Y-lo.Y, math.SmallestNonzeroFloat64)
	place := func(p tsp.Point) (x, y int) {
		return pen + int(math.Round((p.X-lo.X)/side*svgUnits)), pen + int(math.Round((hi.Y-p.Y)/side*svgUnits))
	}
	right, bottom := place(tsp.Point{X: hi.X, Y: lo.Y})
	width, height, out := right+pen, bottom+pen, bufio.NewWriter(w)
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" width="%.3fmm" height="%.3fmm" viewBox="0 0 %d %d">`+"\n",
		float64(width)*svgSide/svgUnits, float64(height)*svgSide/svgUnits, width, height)
	fmt.Fprintf(out, `<path fill="none" stroke="black" stroke-width="%d" stroke-linejoin="round" stroke-linecap="round" d="m`, pen)
	var atX, atY int
	for i, v := range r.Tour {
		if i%16 == 15 {
			fmt.Fprintln(out)
		}
		x, y := place(points[v])
		fmt.Fprintf(out, " %d,%d", x-atX, y-atY)
		atX, atY = x, y
	}
	if len(r.Legs) == len(r.Tour) {
		fmt.Fprint(out, " z")
	}
	fmt.Fprint(out, "\"/>\n</svg>\n")
	return out.Flush()
}
