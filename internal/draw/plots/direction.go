package plots

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/nocross-solver/nocross/tsp"
)

// drawArrows shows the direction of travel halfway along each leg that has room.
func drawArrows(c draw.Canvas, ink color.Color, lines [][]vg.Point) {
	const length, room = 4, 16
	for _, line := range lines {
		for i, to := range line[1:] {
			leg := to.Sub(line[i])
			if size := vg.Length(math.Hypot(float64(leg.X), float64(leg.Y))); size >= room {
				middle, along := line[i].Add(leg.Scale(0.5)), leg.Scale(length/size)
				across, tail := vg.Point{X: -along.Y, Y: along.X}.Scale(0.8), middle.Sub(along)
				c.FillPolygon(ink, []vg.Point{middle.Add(along), tail.Add(across), tail.Sub(across)})
			}
		}
	}
}

// onMap gives a matrix whose stops have latitudes and longitudes the projection that those would
// have as points, or else returns the instance as it is.
func onMap(in *tsp.Instance) *tsp.Instance {
	if in.Points() == nil && in.Geographic() {
		if places, err := tsp.New(in.Name(), tsp.GreatCircle, in.Coordinates()); err == nil {
			return places
		}
	}
	return in
}
