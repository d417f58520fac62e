package datasets

import (
	"fmt"

	"github.com/nocross-solver/nocross/internal/batch/parts"
)

// Split holds whole instances out of training. An instance's side depends on its content and the
// seed alone: it is the same under any name, in any dataset, and after the dataset has grown.
type Split struct {
	// Share is the expected share of instances held out, from 0 to 1.
	Share float64
	Seed  uint64
}

// HeldOut reports whether the instance with this hash is held out.
func (s Split) HeldOut(hash string) bool { return s.Rank(hash) < s.Share }

// Rank places an instance evenly in [0, 1); those below Share are held out. Ranks serve to cut
// a dataset in more than two, or to hold out an exact number of instances.
func (s Split) Rank(hash string) float64 {
	bits := parts.KeyOf(fmt.Sprintf("split %d %s", s.Seed, hash)).Uint64()
	return float64(bits>>11) / (1 << 53)
}
