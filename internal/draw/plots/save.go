// Package plots draws the project's figures, as SVG, PNG or PDF.
package plots

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/nocross-solver/nocross/internal/files/atomicfile"
	"github.com/nocross-solver/nocross/internal/input"
)

const (
	pngDPI = 144
	margin = 8 // points; without it the outermost labels touch the edge
)

// Formats lists the formats that [Save] writes, by their extensions.
func Formats() []string { return []string{"svg", "png", "pdf"} }

// CheckFormat refuses a format that is not among [Formats].
func CheckFormat(format string) error {
	if !slices.Contains(Formats(), format) {
		return input.Errorf("Options.PlotFormat must be svg, png or pdf, not %q", format)
	}
	return nil
}

func formatOf(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// CheckPath refuses a path whose extension names no format that [Save] writes.
func CheckPath(path string) error {
	if !slices.Contains(Formats(), formatOf(path)) {
		return input.At(path, 0, "the name of a plot must end in .svg or .png, or in .pdf")
	}
	return nil
}

// Save writes the plot in the format that the extension of path names.
func Save(p *plot.Plot, width, height vg.Length, path string) error {
	if err := CheckPath(path); err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		switch formatOf(path) {
		case "svg":
			return WriteSVG(p, width, height, w)
		case "pdf":
			return render(p, pdfCanvas{vgpdf.New(width, height)}, w)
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
	).WriteString(w, strings.Map(legalInXML, svg.String()))
	return err
}

// legalInXML replaces the characters that XML 1.0 cannot hold, even escaped.
// Under strings.Map, bytes that are not UTF-8 are replaced too.
func legalInXML(c rune) rune {
	if c < ' ' && c != '\t' && c != '\n' && c != '\r' || c == 0xFFFE || c == 0xFFFF {
		return '\uFFFD'
	}
	return c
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
