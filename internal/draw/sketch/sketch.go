// Package sketch lays out a route with numbered stops, as the parts of an SVG that is legible at a phone's width.
package sketch

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/tsp"
)

const (
	width, margin = 400.0, 18.0
	// The radius of a badge, which is larger up to so many stops.
	small, large, fewStops = 8.0, 11.0, 30
	maxBadges              = 150 // more would hide the route
)

// Sketch is to scale, with north or y up.
type Sketch struct {
	Width, Height, Radius float64
	// Route, Arrows and Ties are the data of paths. A tie leads from a badge that had to make room back to its stop.
	Route, Arrows, Ties string
	Badges, Skipped     []Badge
}

// Lettering is the size of type at which two digits fit a badge.
func (s *Sketch) Lettering() float64 { return tenth(1.15 * s.Radius) }

// Badge marks a stop.
type Badge struct {
	X, Y  float64
	Mark  string
	Start bool
}

// Mark is what a position in a tour is called: S for the start, and then 1 for the first stop.
func Mark(position int) string {
	if position == 0 {
		return "S"
	}
	return strconv.Itoa(position)
}

// Of takes the stops as they are reached, with the start again if the tour returns. It is nil without coordinates.
func Of(in *tsp.Instance, visits, skipped []int) *Sketch {
	if in.Coordinates() == nil {
		return nil
	}
	at, height := fit(plane(in), slices.Concat(visits, skipped))
	radius := small
	if len(visits) <= fewStops {
		radius = large
	}
	s := &Sketch{Width: width, Height: math.Round(height), Radius: radius}
	var route, arrows, ties strings.Builder
	var stops []complex128
	for i, v := range visits {
		if i == 0 {
			route.WriteString("M" + pair(at[v]))
		} else {
			route.WriteString("L" + pair(at[v]))
			arrows.WriteString(arrow(at[visits[i-1]], at[v], radius))
		}
		if i == 0 || v != visits[0] && len(visits) <= maxBadges {
			stops = append(stops, at[v])
		}
	}
	for i, p := range spread(stops, height, radius) {
		s.Badges = append(s.Badges, Badge{tenth(real(p)), tenth(imag(p)), Mark(i), i == 0})
		if cmplx.Abs(p-stops[i]) > radius {
			ties.WriteString("M" + pair(p) + "L" + pair(stops[i]))
		}
	}
	for _, v := range skipped {
		s.Skipped = append(s.Skipped, Badge{X: tenth(real(at[v])), Y: tenth(imag(at[v]))})
	}
	s.Route, s.Arrows, s.Ties = route.String(), arrows.String(), ties.String()
	return s
}

func plane(in *tsp.Instance) []tsp.Point {
	if in.Geographic() {
		places, err := tsp.New(in.Name(), tsp.GreatCircle, in.Coordinates())
		if err == nil {
			return places.Points()
		}
	}
	return in.Coordinates()
}

// fit frames the points that are shown, in a picture that is neither very flat nor very tall.
func fit(points []tsp.Point, shown []int) (at []complex128, height float64) {
	lo, hi := points[shown[0]], points[shown[0]]
	for _, v := range shown {
		p := points[v]
		lo, hi = tsp.Point{X: min(lo.X, p.X), Y: min(lo.Y, p.Y)}, tsp.Point{X: max(hi.X, p.X), Y: max(hi.Y, p.Y)}
	}
	span := max(hi.X-lo.X, (hi.Y-lo.Y)/1.2, 1e-100)
	scale := (width - 2*margin) / span
	height = max(scale*(hi.Y-lo.Y)+2*margin, width/3)
	for _, p := range points {
		at = append(at, complex(width/2+scale*(p.X-(lo.X+hi.X)/2), height/2-scale*(p.Y-(lo.Y+hi.Y)/2)))
	}
	return at, height
}

// spread pushes badges apart until none covers another.
func spread(stops []complex128, height, radius float64) []complex128 {
	const rounds = 200
	at, gap := slices.Clone(stops), 2*radius+1
	for round, crowded := 0, true; crowded && round < rounds; round++ {
		crowded = false
		for i := range at {
			for j := range i {
				if apart, angle := cmplx.Polar(at[i] - at[j]); apart < gap-0.1 {
					if apart == 0 {
						angle = 2.4 * float64(i)
					}
					push := cmplx.Rect((gap-apart)/2, angle)
					at[i], at[j], crowded = at[i]+push, at[j]-push, true
				}
			}
		}
		for i, p := range at {
			at[i] = complex(min(max(real(p), radius), width-radius), min(max(imag(p), radius), height-radius))
		}
	}
	return at
}

// arrow shows the direction halfway along a leg that has room.
func arrow(from, to complex128, radius float64) string {
	length, angle := cmplx.Polar(to - from)
	if length < 2*radius+10 {
		return ""
	}
	middle, along := (from+to)/2, cmplx.Rect(0.45*radius, angle)
	return "M" + pair(middle+along) + "L" + pair(middle+along*(-1+0.9i)) + "L" + pair(middle+along*(-1-0.9i)) + "Z"
}

func tenth(x float64) float64 { return math.Round(10*x) / 10 }

func pair(p complex128) string { return fmt.Sprint(tenth(real(p)), " ", tenth(imag(p))) }
