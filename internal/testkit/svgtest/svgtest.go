// Package svgtest reads back what a plot shows, so that a test can hold it against the data.
package svgtest

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/plot/plotter"
)

// Picture holds the shapes of a drawing in the order of drawing, with y upwards.
type Picture struct {
	Dots  plotter.XYs              // a point on the rim of each, which is its centre shifted by its radius
	Lines map[string][]plotter.XYs // by colour, such as "#0072B2"
	Areas []plotter.XYs
}

var (
	shape  = regexp.MustCompile(`<path d="([^"]*)"([^>]*)>`)
	corner = regexp.MustCompile(`[ML]([-\d.e]+),([-\d.e]+)`)
	stroke = regexp.MustCompile(`stroke:(#\w+)`)
)

// Draw lends save the name of an SVG file, and reads what it wrote.
func Draw(t *testing.T, save func(path string) error) Picture {
	t.Helper()
	path := filepath.Join(t.TempDir(), "picture.svg")
	if err := save(path); err != nil {
		t.Fatal(err)
	}
	svg, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	p := Picture{Lines: map[string][]plotter.XYs{}}
	for _, m := range shape.FindAllStringSubmatch(string(svg), -1) {
		var points plotter.XYs
		for _, xy := range corner.FindAllStringSubmatch(m[1], -1) {
			x, _ := strconv.ParseFloat(xy[1], 64) // the pattern admits numbers only
			y, _ := strconv.ParseFloat(xy[2], 64)
			points = append(points, plotter.XY{X: x, Y: y})
		}
		switch colour := stroke.FindStringSubmatch(m[2]); {
		case strings.Contains(m[1], "A"):
			p.Dots = append(p.Dots, points[0])
		case colour != nil:
			p.Lines[colour[1]] = append(p.Lines[colour[1]], points)
		default:
			p.Areas = append(p.Areas, points)
		}
	}
	return p
}

// Shows wants the drawn points to be the data, stretched along each axis to 40 points or more, and returns the two scales.
func Shows(t *testing.T, drawn, data plotter.XYs) (scales [2]float64) {
	t.Helper()
	if len(drawn) != len(data) {
		t.Fatalf("%d points are drawn for %d", len(drawn), len(data))
	}
	for axis := range scales {
		var got, want []float64
		for i := range data {
			got, want = append(got, [2]float64{drawn[i].X, drawn[i].Y}[axis]), append(want, [2]float64{data[i].X, data[i].Y}[axis])
		}
		span := slices.Max(got) - slices.Min(got)
		scales[axis] = span / (slices.Max(want) - slices.Min(want))
		for i := range got {
			if !(span >= 40 && math.Abs(got[i]-got[0]-scales[axis]*(want[i]-want[0])) < 0.1) {
				t.Fatalf("axis %d shows %v for %v", axis, got, want)
			}
		}
	}
	return scales
}
