package routes

import "github.com/nocross-solver/nocross/internal/exact/selection"

// subject is the link that is being described.
type subject struct {
	ends option
	*survey
}

// survey is what the links of one offer have in common.
type survey struct {
	*master
	effort          effort
	leg             float64   // the mean cost of one in the solution
	unit            float64   // of reduced costs
	values, columns []float32 // by link: how far the solution uses it, and how many columns do
}

func (x *subject) at() int { return x.index(x.ends.from, x.ends.to) }

// leeway returns the share of the day that is left if the link is driven as early as may be.
func (x *subject) leeway() float32 {
	c := x.Clock
	if c == nil {
		return 1
	}
	return float32(min(c.Close[x.ends.to], c.Horizon)-c.Open[x.ends.from]-c.Leg(x.ends.from, x.ends.to)) / float32(max(1, c.Horizon))
}

// detour returns the link's cost as a share of the way by the depot.
func (x *subject) detour() float32 {
	return float32(x.cost(x.ends.from, x.ends.to)) / float32(1+x.cost(x.ends.from, x.depot())+x.cost(x.depot(), x.ends.to))
}

// catalogue lists the features. None depends on the scale of the costs, or needs coordinates.
var catalogue = selection.Catalogue[subject]{
	{"arc_pass", func(x *subject) float32 { return float32(x.effort) }},
	{"arc_rank", func(x *subject) float32 { return float32(x.ends.ranks[0]) }},
	{"arc_other_rank", func(x *subject) float32 { return float32(x.ends.ranks[1]) }},
	{"arc_reduced", func(x *subject) float32 { return float32(float64(x.balanced(x.ends.link)) * x.unit / x.leg) }},
	{"arc_cost", func(x *subject) float32 { return float32(float64(x.cost(x.ends.from, x.ends.to)) / x.leg) }},
	{"arc_detour", (*subject).detour},
	{"arc_value", func(x *subject) float32 { return x.values[x.at()] }},
	{"arc_columns", func(x *subject) float32 {
		return x.columns[x.at()] * float32(x.stops()) / float32(len(x.master.columns))
	}},
	{"arc_load", func(x *subject) float32 {
		return float32(x.Demands[x.ends.from]+x.Demands[x.ends.to]) / float32(x.Capacity)
	}},
	{"arc_leeway", (*subject).leeway},
	{"pricing_columns", func(x *subject) float32 { return float32(len(x.master.columns)) / float32(x.stops()) }},
	{"pricing_cuts", func(x *subject) float32 { return float32(len(x.rows))/float32(x.stops()) - 1 }},
}

// FeatureNames lists the features of a link. A later release may append more.
func FeatureNames() []string { return catalogue.Names() }

// Passes names the values of arc_pass.
func Passes() []string { return []string{"crude", "blind", "narrow"} }
