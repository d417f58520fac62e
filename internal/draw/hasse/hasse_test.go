package hasse_test

import (
	"image/color"
	"testing"

	"gonum.org/v1/plot/plotter"

	"github.com/nocross-solver/nocross/internal/draw/hasse"
	"github.com/nocross-solver/nocross/internal/testkit/svgtest"
)

func TestADiamondIsDrawnAsOne(t *testing.T) {
	nodes := []hasse.Node{{}, {Below: []int{0}}, {Below: []int{0}}, {Below: []int{1, 2}}}
	for i := range nodes {
		nodes[i].Fill = color.Gray{Y: 200}
	}
	p := svgtest.Draw(t, func(path string) error { return hasse.Save(path, "diamond", nodes) })
	var corners plotter.XYs
	for _, box := range p.Areas[2:] { // after the page and the plot
		corners = append(corners, box[0])
	}
	svgtest.Shows(t, corners, plotter.XYs{{}, {X: 1, Y: 1}, {X: 1, Y: -1}, {X: 2}})
	if links := len(p.Lines["#3C3C3C"]); links != 4 {
		t.Errorf("%d links are drawn", links)
	}
}
