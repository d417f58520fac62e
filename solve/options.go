package solve

import (
	"context"
	"io"
	"time"

	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/tsp"
)

// Options steers a solve. The zero value is the best default, and any field may be set alone.
type Options struct {
	// Preset supplies Rule, Bound, Hull and Search where those are empty. Default: PresetFast.
	Preset Preset
	Rule   Rule
	Bound  Bound
	Hull   Hull
	Search Search

	// Select says which pair constraints are posted, and which exchange tests run. Default: SelectPredicted.
	Select Selection
	// Task confines selection to one task. Default: all, except that under cuts
	// SelectPredicted lists no pair constraints unless a model is given for them.
	Task models.Task
	// Effort is the greatest of an exchange test, from 1 to 3. Default: 2.
	Effort int
	// Model scores the candidates of its task, and so does each of Models. ExchangeModel must
	// be for exchange tests. No two may be for one task. Default: the embedded ones.
	Model, ExchangeModel *models.Model
	Models               []*models.Model
	// List holds the pairs of the selection "file:F", and implies it. Default: what F lists.
	List *List
	// Selector, if set, chooses in place of Select, which must then be empty.
	Selector Selector
	// Features adds columns of one's own for Model or Selector to read.
	Features []Feature
	// EdgeScores prepares a heat-map, as a [Feature] is prepared: the higher the score of going from a to b, the
	// likelier that edge. It guides the first tour and the first LP, and is the feature [EdgeScore].
	EdgeScores func(ctx context.Context, in *tsp.Instance) (score func(a, b int) float64, err error)

	// TimeLimit and NodeLimit stop the solve with the best tour so far. Default: none.
	TimeLimit time.Duration
	NodeLimit int64
	// WorkLimit does the same by [Result.Work], and so stops at the same place in every run on one thread.
	WorkLimit int64
	// Gap does the same once the lower bound is within this share of the tour's cost, such as 0.005.
	Gap float64
	// Stats times each of [Result.Components], which slows the cheapest of them.
	Stats bool
	// Threads is the number of search workers. Default: 1, which is exactly repeatable.
	Threads int
	// Seed drives the tour heuristic and SelectRandom.
	Seed uint64

	// InitialTour is a warm start: the result is never longer. It must meet the side constraints.
	// A path may be given as the cycle that joins its ends, listed from any node.
	InitialTour tsp.Tour
	// Draft is a warm start that need not be valid, such as yesterday's tour: distinct nodes in order. Those that
	// it lacks are put in, and what it breaks is mended.
	Draft tsp.Tour
	// Start is the node from which a closed tour is listed, and the instance's order is counted.
	Start int
	// Visit lists stops that must be the ones of their sets, where the instance has sets. So must the ends
	// of Path and of required edges, the stops of an order, and Start unless it is 0 and there is no order.
	Visit []int
	// Path asks for an open path from A to B in place of a closed tour. Either may be FreeEnd.
	// Default: the instance's own.
	Path *tsp.Edge
	// Require and Forbid list edges that must and must not be used: from A to B, unless the
	// instance is symmetric. The instance's own fixed edges are required as well.
	Require, Forbid []tsp.Edge
	// NoCrossing asks that no two legs cross, as straight lines between the instance's coordinates. They may touch.
	NoCrossing bool
	// Constraints holds those of one's own.
	Constraints []Constraint

	// Certificate, if set, is given a proof of the result when [Solve] ends, for package certificate to
	// check. After a limit it proves the lower bound. The solve is then by cuts, without the rules that
	// a certificate cannot justify, and a long one keeps its steps in a temporary file meanwhile. If
	// only the certificate fails, Solve returns the result as well as the error.
	Certificate io.Writer

	// Progress, if set, is called when the tour or the bound improves and a few times a
	// second in between. Calls never overlap, and the solve waits for each to return.
	Progress func(Progress)
}

// Preset names a set of defaults.
type Preset string

// The presets.
const (
	PresetFast  Preset = "fast"  // whatever proves optima soonest
	PresetPaper Preset = "paper" // the published study: basic bound, nocrossing, no hull rules, max-regret
)

// Rule says when two arcs conflict.
type Rule string

// The rules.
const (
	RuleNoCrossing Rule = "nocrossing" // they cross, and uncrossing them shortens the tour
	RuleTwoOpt     Rule = "twoopt"     // reversing the stretch between them shortens the tour
	RuleLocal      Rule = "local"      // reversing, moving one node beside the other, or swapping the two does
)

// Bound names the lower bound that prunes the search.
type Bound string

// The bounds.
const (
	BoundBasic    Bound = "basic"     // each node's cheapest arc; practical to about 28 nodes
	BoundHeldKarp Bound = "held-karp" // the Lagrangian 1-tree
	BoundCuts     Bound = "cuts"      // a linear relaxation with cutting planes
	BoundAuto     Bound = "auto"      // Held-Karp first, and cuts where the gap calls for them
)

// Hull switches the convex-hull rules.
type Hull string

// The hull settings.
const (
	HullOn  Hull = "on" // used wherever they are provably safe
	HullOff Hull = "off"
)

// Search names the branching strategy.
type Search string

// The strategies.
const (
	SearchMaxRegret    Search = "max-regret"    // the node whose two cheapest arcs differ most
	SearchLastConflict Search = "last-conflict" // the costliest edge at the node that last failed
	SearchStrong       Search = "strong"        // probes a few edges and keeps pseudo-costs
)

// Selection says which candidates are acted on. It can change the time a
// solve takes, but never the optimum.
type Selection string

// The selections that take no share. See also [SelectRandom], [SelectNearest], [SelectAbove] and [SelectBelow].
// "file:F" posts the candidates that the file F lists: see [ReadList].
const (
	SelectPredicted Selection = "predicted"
	SelectAll       Selection = "all"
	SelectNone      Selection = "none"
)
