package plots

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/palette"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// drawRoutes gives each vehicle of a plan a colour. Hues a golden section apart stay distinct, however many there are.
func (m routeMap) drawRoutes(c, frame draw.Canvas, width vg.Length) {
	for k, route := range m.Tour.Routes() {
		shade := color.RGBAModel.Convert(palette.HSVA{H: math.Mod(0.56+float64(k)/math.Phi, 1), S: 0.9, V: 0.72 - 0.2*float64(k/5%2), A: 1}).(color.RGBA)
		lines := m.fit(frame, m.through(append(slices.Clip(route), route[0])...))
		if !m.Instance.Symmetric() || m.Instance.Schedule() != nil {
			drawArrows(c, shade, lines)
		}
		c.StrokeLines(draw.LineStyle{Color: shade, Width: width}, lines...)
	}
}
