// Package dateline breaks routes where they cross longitude 180. A flat map would otherwise draw
// such a leg the long way round the world.
package dateline

import (
	"math"

	"github.com/nocross-solver/nocross/tsp"
)

// Cut splits a route of one point or more, with the longitudes in X, into lines that each stay
// on one side. A leg that crosses runs out to the edge of the map, and comes back at the other.
func Cut(route []tsp.Point) [][]tsp.Point {
	var lines [][]tsp.Point
	line := []tsp.Point{route[0]}
	for i, to := range route[1:] {
		from := route[i]
		if span := math.Abs(to.X - from.X); span > 180 {
			exit := tsp.Point{X: math.Copysign(180, from.X), Y: from.Y}
			if span < 360 {
				exit.Y += (to.Y - from.Y) * math.Abs(exit.X-from.X) / (360 - span)
			}
			lines, line = append(lines, append(line, exit)), []tsp.Point{{X: -exit.X, Y: exit.Y}}
		}
		line = append(line, to)
	}
	return append(lines, line)
}
