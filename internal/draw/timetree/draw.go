package timetree

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/nocross-solver/nocross/internal/draw/plots"
	"github.com/nocross-solver/nocross/temporal"
)

// Sizes, in points. A drawing that would pass longestSide shrinks to fit, which
// bounds the memory of a PNG.
const (
	columnWidth = 52
	rowHeight   = 20
	border      = 48
	longestSide = 2400
)

// Save draws the forest, with time running to the right and each interval as a
// bar under the branch on which it ends. The path ends in .svg, .png or .pdf.
func Save(path, title string, net *temporal.Network, s *temporal.Scenario) error {
	p := plot.New()
	p.Title.Text = title
	p.HideAxes()
	d := drawing{layout: newLayout(s, net.Len()), net: net, scenario: s, label: p.Legend.TextStyle}
	d.label.Font.Size, d.label.XAlign, d.label.YAlign = 11, draw.XLeft, draw.YCenter
	width, height := d.width(), vg.Length(d.rows*rowHeight)
	d.scale = min(1, longestSide/max(width, height))
	d.label.Font.Size *= d.scale
	p.Add(d)
	return plots.Save(p, max(width*d.scale, p.Title.TextStyle.Width(title))+border, height*d.scale+border, path)
}

type drawing struct {
	layout
	net      *temporal.Network
	scenario *temporal.Scenario
	label    draw.TextStyle
	scale    vg.Length
}

// width leaves room for names that are longer than their bars.
func (d drawing) width() vg.Length {
	width := vg.Length((d.columns - 1) * columnWidth)
	for i, bar := range d.bars {
		width = max(width, vg.Length(bar.column*columnWidth)+d.label.Width(d.net.Interval(i)))
	}
	return width
}

// Plot implements plot.Plotter.
func (d drawing) Plot(c draw.Canvas, _ *plot.Plot) {
	d.drawGuides(c)
	d.drawForest(c)
	d.drawBars(c)
}

func (d drawing) at(c draw.Canvas, column, row int) vg.Point {
	return vg.Point{
		X: c.Min.X + vg.Length(column*columnWidth+8)*d.scale,
		Y: c.Max.Y - vg.Length(row*rowHeight+rowHeight/2)*d.scale,
	}
}

// drawGuides joins each end of a bar to its point.
func (d drawing) drawGuides(c draw.Canvas) {
	style := draw.LineStyle{Color: color.Gray{Y: 200}, Width: 0.6 * d.scale}
	for i, bar := range d.bars {
		from, to := d.scenario.Span(i)
		for _, point := range []cell{d.points[from], d.points[to]} {
			c.StrokeLines(style, []vg.Point{d.at(c, point.column, point.row), d.at(c, point.column, bar.row)})
		}
	}
}

func (d drawing) drawForest(c draw.Canvas) {
	ink := color.Gray{Y: 60}
	for p, point := range d.points {
		here := d.at(c, point.column, point.row)
		if parent := d.scenario.Parent(p); parent >= 0 {
			before := d.at(c, d.points[parent].column, d.points[parent].row)
			c.StrokeLines(draw.LineStyle{Color: ink, Width: 1.5 * d.scale}, []vg.Point{before, {X: before.X, Y: here.Y}, here})
		}
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: ink, Radius: 3 * d.scale, Shape: draw.CircleGlyph{}}, here)
	}
}

func (d drawing) drawBars(c draw.Canvas) {
	for i, bar := range d.bars {
		_, to := d.scenario.Span(i)
		left, right := d.at(c, bar.column, bar.row), d.at(c, d.points[to].column, bar.row)
		c.StrokeLines(draw.LineStyle{Color: laneColor(bar.lane), Width: 0.75 * rowHeight * d.scale}, []vg.Point{left, right})
		c.FillText(d.label, vg.Point{X: left.X + 4*d.scale, Y: left.Y}, d.net.Interval(i))
	}
}

// laneColor is pale enough to write on. It skips the palette's first, a red that would read as a fault.
func laneColor(lane int) color.Color {
	r, g, b, _ := plotutil.Color(lane + 1).RGBA()
	pale := func(v uint32) uint8 { return uint8(128 + v>>9) }
	return color.RGBA{R: pale(r), G: pale(g), B: pale(b), A: 255}
}
