package job

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

// Objective is what a job with prizes minimises, in integers: the forfeits of the stops that a tour skips, and
// Weight times its cost.
type Objective struct {
	Forfeits []int64 // by node
	Weight   int64   // 0 under a budget
	// PerPrize is the forfeit of a prize of 1.
	PerPrize float64
	// Budget is the greatest cost of a tour, or Never.
	Budget int64
}

func (j *Job) setObjective() error {
	in, p := j.Instance, j.Instance.Prizes()
	if p == nil {
		return nil
	}
	const noise = 1e-6 // of a budget's decimal digits
	o := &Objective{Weight: 1, PerPrize: in.Scale(), Budget: Never}
	most, total := float64(1<<52), 0.0
	for v := range p.Values {
		total += j.prizeOf(v)
	}
	if p.Limited {
		most, o.Weight, o.PerPrize, o.Budget = 1<<33, 0, 1, int64(min(p.Budget*in.Scale()+noise, 1<<53))
	}
	if total*o.PerPrize > most {
		return input.Errorf("the prizes of %s add up to %g, and at most %g can be solved exactly: divide them all by some number", in.Name(), total, most/o.PerPrize)
	}
	// Costs that are rounded have seven digits already.
	for digits := 0; digits < 6 && (p.Limited || !in.Rounded()) && 10*total*o.PerPrize <= most && !j.prizesAreWhole(o.PerPrize); digits++ {
		o.Weight, o.PerPrize = 10*o.Weight, 10*o.PerPrize
	}
	for v := range p.Values {
		o.Forfeits = append(o.Forfeits, int64(math.Round(j.prizeOf(v)*o.PerPrize)))
	}
	j.Objective = o
	return nil
}

func (j *Job) prizesAreWhole(scale float64) bool {
	return !slices.ContainsFunc(j.Instance.Prizes().Values, func(x float64) bool { return math.Abs(x*scale-math.Round(x*scale)) > 1e-6 })
}

// prizeOf is 0 for a stop that has none.
func (j *Job) prizeOf(v int) float64 {
	if prize := j.Instance.Prizes().Values[v]; !math.IsNaN(prize) {
		return prize
	}
	return 0
}

// Limited reports whether the job is to collect the most within a budget.
func (j *Job) Limited() bool { return j.Objective != nil && j.Objective.Weight == 0 }

// Skipped returns the nodes that a tour does not visit.
func (j *Job) Skipped(tour tsp.Tour) (skipped []int) {
	visited := make([]bool, j.Instance.Len())
	for _, v := range tour {
		visited[v] = true
	}
	for v := range visited {
		if !visited[v] {
			skipped = append(skipped, v)
		}
	}
	return skipped
}

// Prize returns what the given stops are worth, in a job with prizes. A plan's depot counts once. Fourteen digits
// leave out the noise of the sum.
func (j *Job) Prize(stops []int) (sum float64) {
	for i, v := range stops {
		if i == 0 || v != stops[0] {
			sum += j.prizeOf(v)
		}
	}
	if sum == 0 {
		return 0
	}
	scale := math.Pow10(13 - int(math.Log10(sum)))
	return math.Round(sum*scale) / scale
}

// Value returns what the job minimises, for a valid tour. Without prizes, that is its cost.
func (j *Job) Value(tour tsp.Tour) int64 {
	o := j.Objective
	if o == nil {
		return j.Cost(tour)
	}
	value := o.Weight * j.Cost(tour)
	for _, v := range j.Skipped(tour) {
		value += o.Forfeits[v]
	}
	return value
}

func (j *Job) checkBudget(tour tsp.Tour) error {
	if j.Limited() && j.Cost(tour) > j.Objective.Budget {
		return input.Errorf("the %s's length is %.10g, above the budget of %.10g", j.Noun(), j.Length(tour), j.Instance.Prizes().Budget)
	}
	return nil
}
