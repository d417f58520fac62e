package cut

// KnapsackLimit is the greatest limit of a [Knapsack], which keeps its row within the LP's range.
const KnapsackLimit = 1 << 17

// Knapsack limits the weight of a tour's edges.
type Knapsack struct {
	// Weight goes by nodes, and is not negative. One above the limit counts as just above it.
	Weight func(a, b int32) int64
	Limit  int32
	// OfCosts says that each edge weighs what it costs, from which pricing can rule out many more.
	OfCosts bool
	// Name tells it from other knapsacks.
	Name uint64
}

// Coarsen returns the least divisor that brings a limit within [KnapsackLimit]. Weights that are
// divided by it and rounded down keep every tour within the limit that is divided likewise.
func Coarsen(limit int64) int64 { return limit/(KnapsackLimit+1) + 1 }

// Terms implements [Cut].
func (c *Knapsack) Terms(t *Net, terms []Term) []Term {
	for k, a := range t.Node {
		links := t.At(int32(k))
		for _, l := range links {
			if l.To > int32(k) {
				terms = append(terms, Term{l.Edge, -int32(min(c.Weight(a, t.Node[l.To]), int64(c.Reach())))})
			}
		}
		t.Spend(5 + 4*len(links))
	}
	return terms
}

// RHS implements [Cut].
func (c *Knapsack) RHS() int32 { return -c.Limit }

// Reach implements [Cut].
func (c *Knapsack) Reach() int32 { return c.Limit + 1 }

// Charge implements [Cut].
func (c *Knapsack) Charge(p *Potentials, dual int64) {
	p.AddSet(Set{0, int32(len(p.Node))}, max(-dual, 0)*int64(c.Reach()))
}

// Hash implements [Cut].
func (c *Knapsack) Hash() uint64 { return Mix(Mix(c.Name) + uint64(c.Limit)) }
