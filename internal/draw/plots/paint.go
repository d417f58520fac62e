package plots

import (
	"image"
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	pixelsPerPoint = pngDPI / 72
	shades         = 16 // few, so that the picture packs well
)

// paint draws thin lines as one picture. Each pixel is as dark as the length of line within it,
// so a dense route shows as a shade and not as a blot.
func paint(c draw.Canvas, ink color.RGBA, lines [][]vg.Point) {
	width, height := int(c.Size().X*pixelsPerPoint), int(c.Size().Y*pixelsPerPoint)
	length := make([]float32, width*height)
	for _, line := range lines {
		for i, to := range line[1:] {
			from, leg := line[i].Sub(c.Min).Scale(pixelsPerPoint), to.Sub(line[i]).Scale(pixelsPerPoint)
			pixels := math.Hypot(float64(leg.X), float64(leg.Y))
			steps := 1 + int(2*pixels)
			for step := range steps {
				at := from.Add(leg.Scale((vg.Length(step) + 0.5) / vg.Length(steps)))
				if x, y := int(at.X), height-1-int(at.Y); 0 <= x && x < width && 0 <= y && y < height {
					length[y*width+x] += float32(pixels) / float32(steps)
				}
			}
		}
	}
	palette := make(color.Palette, shades)
	for i := range palette {
		palette[i] = color.NRGBA{ink.R, ink.G, ink.B, uint8(255 * i / (shades - 1))}
	}
	picture := image.NewPaletted(image.Rect(0, 0, width, height), palette)
	for i, l := range length {
		picture.Pix[i] = uint8(min(1, l)*(shades-1) + 0.5)
	}
	c.DrawImage(vg.Rectangle{Min: c.Min, Max: c.Min.Add(vg.Point{X: vg.Length(width), Y: vg.Length(height)}.Scale(1.0 / pixelsPerPoint))}, picture)
}
