package solve

import (
	"time"

	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/tsp"
)

// Result is what a solve found and what it proved.
type Result struct {
	Status Status
	Stop   Stop

	// Tour is nil unless Status is Optimal or Feasible. A closed tour begins at Options.Start, and
	// an open path runs from Path.A to Path.B. Both are in the direction of travel. Where costs are
	// symmetric, a closed tour goes on to its lower neighbour, and a free path begins at its lower end.
	Tour tsp.Tour
	// Routes and Loads are by vehicle, for an instance with a fleet. Each route begins with the depot, and Tour
	// holds them one after another.
	Routes []tsp.Tour
	Loads  []float64
	// Cost is the tour's length, and LowerBound a length that no tour beats,
	// both in the instance's integer costs.
	// With prizes, LowerBound is on the cost and the prizes forgone together, and under a budget it is 0.
	Cost, LowerBound int64
	// Prize is what the tour collects. Under a budget, no tour collects more than PrizeBound.
	Prize, PrizeBound float64
	// Conflict may explain why there is no tour: it lists a few stops that cannot all be visited in time,
	// or within the budget if OverBudget is set.
	Conflict   []int
	OverBudget bool

	// SearchNodes counts the nodes of the search tree, the root included.
	SearchNodes int64
	Constraints Constraints
	Exchanges   Exchanges
	// Choices says what the selection made of each task that offered it anything.
	Choices []Choice
	Times   Times
	// Work counts all that the solve did, features and prediction included, in units of about a
	// nanosecond. On one thread it is the same in every run. It is the sum over the Components.
	Work       int64
	Components []Component

	// Notes says which parts of the solver were left out, and why.
	Notes []string
	// Warnings holds doubts about the options, such as a model trained under other settings.
	Warnings []string
}

// Status says what is known about the tour.
type Status string

// The statuses.
const (
	Optimal    Status = "optimal"
	Feasible   Status = "feasible"   // a tour, not proved optimal
	Infeasible Status = "infeasible" // the side constraints, or missing ways, admit no tour
	Unknown    Status = "unknown"    // stopped with no tour; only those can cause this
)

// Stop says why a solve ended.
type Stop string

// The reasons to stop.
const (
	Proved      Stop = "proved"
	TimeLimit   Stop = "time_limit" // Options.TimeLimit, or the context's deadline
	NodeLimit   Stop = "node_limit"
	WorkLimit   Stop = "work_limit"
	Gap         Stop = "gap"         // Options.Gap
	Interrupted Stop = "interrupted" // the context was cancelled
)

// Constraints counts pair constraints.
type Constraints struct {
	Total      int // one per ordered pair of nodes
	Candidates int // those with two arcs in conflict after the root node; not counted under SelectNone
	Posted     int // those selected
}

// Exchanges counts exchange tests.
type Exchanges struct {
	Candidates int64 // those offered; one edge may be offered many times
	Tests      int64 // those selected
	// The edges that tests removed and made mandatory, at any search node.
	Removed, Required int64
}

// Choice counts the candidates of one task, over all offers.
type Choice struct {
	Task       models.Task `json:"task"`
	Candidates int64       `json:"candidates"`
	Chosen     int64       `json:"chosen"`
}

// Times splits up the wall-clock time of a solve.
type Times struct {
	Total    time.Duration
	Features time.Duration
	Predict  time.Duration // loading the embedded model included
	Search   time.Duration // the rest: first tour, root node and tree
}

// complete adds the times of the models, and gives the rest to the search.
func (t *Times) complete(total time.Duration, models ...*selection.Model) {
	for _, m := range models {
		features, predict := m.Times()
		t.Features, t.Predict = t.Features+features, t.Predict+predict
	}
	t.Total, t.Search = total, max(0, total-t.Features-t.Predict)
}

// Component holds the statistics of one rule, bound, separator, heuristic or model, over all threads.
type Component struct {
	Name     string
	Calls    int64
	Removals int64 // arcs removed from domains
	Failures int64 // search nodes refuted
	Work     int64
	Time     time.Duration // zero unless Options.Stats is set
}

// Progress is a snapshot of a running solve.
type Progress struct {
	HasTour           bool
	Cost, LowerBound  int64 // as in Result
	Prize, PrizeBound float64
	SearchNodes       int64
	Elapsed           time.Duration
}

// Pair describes one candidate: a constraint that reads the successor of A and prunes those of B,
// or an exchange test of the edge AB.
type Pair struct {
	A, B int
	// Features holds one value for each of FeatureNamesOf its task, and then for each of Options.Features.
	Features []float64

	// Score and Posted are the model's verdict. Only Predict sets them.
	Score  float64
	Posted bool

	// The times woken, values removed and domains emptied. Measure sets them.
	Activations, Pruned, Failures int64
	// An exchange test runs once, and has Pruned 1 if it succeeds. These are its further counters,
	// as in datasets.Effects.
	Work                 int64
	Shift, Gain, Benefit float64
}
