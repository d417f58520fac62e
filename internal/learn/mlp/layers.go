package mlp

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/input"
)

// paper is the network of Bellodi, Bertagnon, Gavanelli and Zese: twelve hidden layers,
// all but the first and last of them normalised.
const paper = "128,128b,256bx2,1024bx4,256bx2,128b,128"

const (
	maxWidth  = 2048
	maxLayers = 32
)

// ParseLayers reads a list of hidden layers such as "128,256bx2", or the name "paper".
// Each item is a width, then perhaps b for batch normalisation, then perhaps x and a count.
func ParseLayers(text string) ([]Layer, error) {
	if text == "paper" {
		text = paper
	}
	var layers []Layer
	for item := range strings.SplitSeq(text, ",") {
		shape, times, repeated := strings.Cut(strings.TrimSpace(item), "x")
		if !repeated {
			times = "1"
		}
		digits, batchNorm := strings.CutSuffix(shape, "b")
		width, widthErr := strconv.Atoi(digits)
		count, countErr := strconv.Atoi(times)
		switch {
		case widthErr != nil || countErr != nil || width < 1 || count < 1:
			return nil, input.Errorf("layers: %q is not a layer; write them like 128,64 or 128x2 or 256bx2, or say paper", item)
		case width > maxWidth || count > maxLayers-len(layers):
			return nil, input.Errorf("layers: at most %d layers of %d units are allowed", maxLayers, maxWidth)
		}
		layers = append(layers, slices.Repeat([]Layer{{width, batchNorm}}, count)...)
	}
	return layers, nil
}
