package datasets

import (
	"fmt"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/generate"
	"github.com/nocross-solver/nocross/tsp"
)

// Portgen returns the instance that the DIMACS challenge's portgen makes for this size and seed:
// points with whole coordinates below a million. For one seed, a smaller instance is a prefix of
// a larger one. Seeds 1 to 100 make the published test set, so train on a [Family] instead.
func Portgen(nodes, seed int) (*tsp.Instance, error) {
	if err := checkNodes(nodes); err != nil {
		return nil, err
	}
	if seed < 0 || seed >= generate.PortgenSeeds {
		return nil, input.Errorf("a portgen seed must be from 0 to %d, not %d", generate.PortgenSeeds-1, seed)
	}
	return tsp.New(fmt.Sprintf("portgen-%d-%d", nodes, seed), tsp.Euc2D, generate.Portgen(nodes, seed))
}
