// Package plots draws the project's figures, as SVG or PNG.
package plots

import (
	"io"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/nocross-solver/nocross/internal/files/atomicfile"
	"github.com/nocross-solver/nocross/internal/input"
)

const (
	pngDPI = 144
	margin = 8 // points; without it the outermost labels touch the edge
)

// CheckPath refuses a path whose extension names no format that [Save] writes.
func CheckPath(path string) error {
	if ext := strings.ToLower(filepath.Ext(path)); ext != ".svg" && ext != ".png" {
		return input.At(path, 0, "the name of a plot must end in .svg or .png")
	}
	return nil
}

// Save writes the plot as SVG or PNG, by the extension of path.
func Save(p *plot.Plot, width, height vg.Length, path string) error {
	if err := CheckPath(path); err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		if strings.EqualFold(filepath.Ext(path), ".svg") {
			return WriteSVG(p, width, height, w)
		}
		return render(p, vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(pngDPI))}, w)
	})
}

// WriteSVG writes the plot as an SVG document, with its text escaped.
func WriteSVG(p *plot.Plot, width, height vg.Length, w io.Writer) error {
	var svg strings.Builder
	if err := render(p, vgsvg.New(width, height), &svg); err != nil {
		return err
	}
	// Few viewers have the Liberation fonts, but most have the ones with the same letter widths.
	_, err := strings.NewReplacer(
		`"font-family:Liberation Sans;`, `"font-family:Liberation Sans,Arial,Helvetica,sans-serif;`,
		`"font-family:Liberation Serif;`, `"font-family:Liberation Serif,Times New Roman,serif;`,
	).WriteString(w, svg.String())
	return err
}

func render(p *plot.Plot, canvas vg.CanvasWriterTo, w io.Writer) error {
	page := draw.New(canvas)
	if p.BackgroundColor != nil {
		page.SetColor(p.BackgroundColor)
		page.Fill(page.Path())
	}
	p.Draw(draw.Crop(page, margin, -margin, margin, -margin))
	_, err := canvas.WriteTo(w)
	return err
}
