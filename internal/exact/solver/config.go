package solver

import (
	"math"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/search"
	"github.com/nocross-solver/nocross/internal/exact/selection"
)

// Config chooses the parts of a solver.
type Config struct {
	Bound    BoundKind
	Desks    selection.Desks
	Pairs    PairConfig
	Effort   int // the greatest of an exchange test
	Geometry Geometry
	Brancher func(*engine.Engine) search.Brancher
	Scores   Scores // may be nil

	Threads   int   // at least 1
	NodeLimit int64 // at least 1, for the root
	Seed      uint64
}

// limited reports whether there is a node limit. Work that leads to no search must then end by itself.
func (c Config) limited() bool { return c.NodeLimit < math.MaxInt64 }

// BoundKind names the relaxation that becomes the [engine.Bound].
type BoundKind uint8

// The bounds.
const (
	Basic BoundKind = iota
	HeldKarp
	Cuts
	Auto
)

// Geometry is a set of the rules that need coordinates, other than the pair constraints.
type Geometry uint8

// The rules. Chains and InnerHulls take effect only with Turns, which chooses the tour's direction.
const (
	Through Geometry = 1 << iota
	Turns
	Chains
	InnerHulls

	AllGeometry = Through | Turns | Chains | InnerHulls
)
