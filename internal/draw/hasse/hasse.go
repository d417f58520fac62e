// Package hasse draws a small partial order as a Hasse diagram, rising from left to right.
package hasse

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/nocross-solver/nocross/internal/draw/plots"
)

// A Node is a box of up to three short lines of text.
type Node struct {
	Text string
	Fill color.Color
	// Below has the positions of the nodes just under this one, which must come before it.
	Below []int
}

// Sizes, in points.
const (
	boxWidth, boxHeight    = 76, 44
	columnWidth, rowHeight = 100, 64
	border                 = 32
)

// Save writes the diagram to a path that ends in .svg, .png or .pdf.
func Save(path, title string, nodes []Node) error {
	p := plot.New()
	p.Title.Text = title
	p.HideAxes()
	d := diagram{nodes: nodes, label: p.Legend.TextStyle}
	d.label.Font.Size, d.label.XAlign, d.label.YAlign = 10, draw.XCenter, draw.YCenter
	d.place()
	p.Add(d)
	width := max(vg.Length(len(d.heights)*columnWidth), p.Title.TextStyle.Width(title))
	return plots.Save(p, width+border, vg.Length(slices.Max(d.heights)*rowHeight)+border, path)
}

type diagram struct {
	nodes       []Node
	label       draw.TextStyle
	column, row []int // of each node
	heights     []int // the number of nodes in each column
}

// place puts each node in the column after the last of those below it.
func (d *diagram) place() {
	for _, node := range d.nodes {
		column := 0
		for _, i := range node.Below {
			column = max(column, d.column[i]+1)
		}
		if column == len(d.heights) {
			d.heights = append(d.heights, 0)
		}
		d.column, d.row = append(d.column, column), append(d.row, d.heights[column])
		d.heights[column]++
	}
}

// Plot implements plot.Plotter.
func (d diagram) Plot(c draw.Canvas, _ *plot.Plot) {
	at := func(i int, dx, dy vg.Length) vg.Point {
		x, y := 2*d.column[i]+1-len(d.heights), d.heights[d.column[i]]-1-2*d.row[i]
		return c.Center().Add(vg.Point{X: vg.Length(x*columnWidth)/2 + dx, Y: vg.Length(y*rowHeight)/2 + dy})
	}
	const w, h = boxWidth / 2, boxHeight / 2
	for i, node := range d.nodes {
		for _, j := range node.Below {
			c.StrokeLines(draw.LineStyle{Color: color.Gray{Y: 60}, Width: 1}, []vg.Point{at(j, w, 0), at(i, -w, 0)})
		}
		c.FillPolygon(node.Fill, []vg.Point{at(i, -w, -h), at(i, w, -h), at(i, w, h), at(i, -w, h)})
		c.FillText(d.label, at(i, 0, 0), node.Text)
	}
}
