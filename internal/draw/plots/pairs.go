package plots

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/nocross-solver/nocross/tsp"
)

// Pairs is a drawing of an instance, to scale, with a line for each pair of nodes whose value
// is above 0. A greater value gives a darker and wider line, on top of the lesser ones.
type Pairs struct {
	Instance *tsp.Instance // must have coordinates
	Pairs    []ShadedPair
	Title    string
}

// ShadedPair is a pair of nodes with the value to shade it by.
type ShadedPair struct {
	tsp.Edge
	Value float64
}

// Save draws the pairs as SVG, PNG or PDF.
func (d Pairs) Save(path string) error {
	const side = 600
	p := learningPlot(d.Title, "", "")
	p.HideAxes()
	p.Add(pairMap(d))
	return Save(p, side, side, path)
}

type pairMap Pairs

// Plot implements [plot.Plotter].
func (m pairMap) Plot(c draw.Canvas, p *plot.Plot) {
	const padding, keyHeight = 16, 36
	at := newRouteMap(Route{Instance: m.Instance}).place(draw.Crop(c, padding, -padding, padding+keyHeight, -padding))
	pairs := slices.DeleteFunc(slices.Clone(m.Pairs), func(s ShadedPair) bool { return s.Value <= 0 })
	slices.SortStableFunc(pairs, func(a, b ShadedPair) int { return cmp.Compare(a.Value, b.Value) })
	top := 0.0
	if len(pairs) > 0 {
		top = pairs[len(pairs)-1].Value
	}
	for _, s := range pairs {
		c.StrokeLines(pairStroke(s.Value/top), []vg.Point{at[s.A], at[s.B]})
	}
	label := p.Legend.TextStyle
	for v, spot := range at {
		c.DrawGlyph(draw.GlyphStyle{Color: seriesLine(1).Color, Radius: 2.6, Shape: draw.CircleGlyph{}}, spot)
		if len(at) <= 60 {
			drawNumber(c, label, spot.Add(vg.Point{X: 4, Y: 3}), v+1)
		}
	}
	drawPairKey(c, label, top)
}

// drawNumber clears its background first, as dark lines may run under it.
func drawNumber(c draw.Canvas, style text.Style, at vg.Point, number int) {
	digits := strconv.Itoa(number)
	c.SetColor(color.NRGBA{0xff, 0xff, 0xff, 0xd8})
	c.Fill(style.Rectangle(digits).Add(at).Path())
	c.FillText(style, at, digits)
}

// drawPairKey draws sample lines along the bottom of the canvas.
func drawPairKey(c draw.Canvas, label text.Style, top float64) {
	const samples, width = 5, 60
	label.XAlign = text.XCenter
	if top == 0 {
		c.FillText(label, vg.Point{X: c.Center().X, Y: c.Min.Y}, "no pair has a value above 0")
		return
	}
	for i := range samples {
		share := float64(i+1) / samples
		middle := vg.Point{X: c.Center().X + vg.Length(i-samples/2)*width, Y: c.Min.Y}
		c.StrokeLine2(pairStroke(share), middle.X-width/2+6, middle.Y+18, middle.X+width/2-6, middle.Y+18)
		decimals := max(0, 2-int(math.Floor(math.Log10(top))))
		c.FillText(label, middle, strconv.FormatFloat(share*top, 'f', decimals, 64))
	}
}

// pairStroke runs from a pale hairline at 0 to a thick navy line at 1.
func pairStroke(share float64) draw.LineStyle {
	mix := func(pale, dark float64) uint8 { return uint8(pale + (dark-pale)*share) }
	return draw.LineStyle{
		Color: color.RGBA{mix(0xe2, 0x04), mix(0xec, 0x2c), mix(0xf6, 0x6e), 0xff},
		Width: vg.Length(0.3 + 2.5*share*share),
	}
}
