package plots

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// drawSets ties each stop that the route passes over to the one of its set that it visits.
func (m routeMap) drawSets(c, frame draw.Canvas) {
	visited := make([]bool, m.Instance.Len())
	for _, v := range m.Tour {
		visited[v] = true
	}
	for _, set := range m.Instance.Sets() {
		for _, chosen := range set {
			for i := 0; visited[chosen] && i < len(set); i++ {
				c.StrokeLines(draw.LineStyle{Color: color.Gray{Y: 0xc8}, Width: 0.6}, m.fit(frame, m.through(chosen, set[i]))...)
			}
		}
	}
}

// drawOrder has a dashed arrow from each stop to one that must come later, and one on the first leg.
func (m routeMap) drawOrder(c, frame draw.Canvas, blue color.Color) {
	green := draw.LineStyle{Color: color.RGBA{0x00, 0x9e, 0x73, 0xff}, Width: 0.8}
	dashed := green
	dashed.Dashes = []vg.Length{3, 3}
	for i, e := range m.Instance.Order() {
		lines := m.fit(frame, m.through(e.A, e.B))
		c.StrokeLines(dashed, lines...)
		drawArrowhead(c, green, lines[len(lines)-1])
		if i == 0 {
			drawArrowhead(c, draw.LineStyle{Color: blue, Width: 1.5}, m.fit(frame, m.through(m.Tour[:2]...))[0])
		}
	}
}

// drawArrowhead points to the end of a line.
func drawArrowhead(c draw.Canvas, style draw.LineStyle, line []vg.Point) {
	const length, spread = 9, 0.35
	tip := line[len(line)-1]
	back := line[0].Sub(tip)
	angle := math.Atan2(float64(back.Y), float64(back.X))
	barb := func(angle float64) vg.Point {
		return tip.Add(vg.Point{X: vg.Length(length * math.Cos(angle)), Y: vg.Length(length * math.Sin(angle))})
	}
	c.StrokeLines(style, []vg.Point{barb(angle - spread), tip, barb(angle + spread)})
}
