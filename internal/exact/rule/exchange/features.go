package exchange

import (
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/graph"
)

// subject is the test that is being described.
type subject struct {
	*view
	store *engine.Store
	test
	effort  int
	history *history
	ends    graph.Ends
	cost    float32
	a, b    *nodeView

	// Sums over the other ends of the live edges at a and b, made when first asked for.
	around     nodeView
	neighbours float32
}

// catalogue lists the features. None depends on the scale of the costs, or needs coordinates.
var catalogue = selection.Catalogue[subject]{
	{"test_require", func(x *subject) float32 { return selection.Indicator(x.require) }},
	{"test_effort", func(x *subject) float32 { return float32(x.effort + 1) }},
	{"test_shift", func(x *subject) float32 { return x.shift(x.test) }},
	{"test_price", func(x *subject) float32 { return x.price(x.test) }},
	{"node_depth", func(x *subject) float32 { return float32(x.depth) }},
	{"node_density", func(x *subject) float32 { return float32(len(x.live)) / float32(len(x.nodes)) }},
	{"edge_share", func(x *subject) float32 { return x.edges[x.edge].share }},
	{"edge_stretch", func(x *subject) float32 { return x.cost / x.scale() }},
	{"edge_gap", func(x *subject) float32 { return x.gap / x.scale() }},
	{"edge_crossings", (*subject).crossings},
	{"ends_degree_min", func(x *subject) float32 { return min(x.a.degree, x.b.degree) }},
	{"ends_degree_max", func(x *subject) float32 { return max(x.a.degree, x.b.degree) }},
	{"ends_mandatory", func(x *subject) float32 { return x.a.mandatory + x.b.mandatory }},
	{"ends_doubt", func(x *subject) float32 { return x.a.doubt + x.b.doubt }},
	{"around_degree", func(x *subject) float32 { return x.survey().degree / x.neighbours }},
	{"around_mandatory", func(x *subject) float32 { return x.survey().mandatory / x.neighbours }},
	{"around_doubt", func(x *subject) float32 { return x.survey().doubt / x.neighbours }},
	{"last_verdict", func(x *subject) float32 { return float32(x.history.verdict) }},
	{"last_work", func(x *subject) float32 { return float32(x.history.work) }},
	{"last_strain", (*subject).lastStrain},
	{"alibi_strain", func(x *subject) float32 { return x.strainOf(x.history.alibi) }},
	{"alibi_cover", (*subject).alibiCover},
}

// FeatureNames lists the features of a test. A later release may append more.
func FeatureNames() []string { return catalogue.Names() }

// scale returns the length of an edge of the solution hereabouts.
func (x *subject) scale() float32 { return max(x.a.scale+x.b.scale, 1) / 2 }

func (x *subject) survey() *nodeView {
	if x.neighbours == 0 {
		x.eachNeighbour(func(c int32) {
			n := &x.nodes[c]
			x.around.degree += n.degree
			x.around.mandatory += n.mandatory
			x.around.doubt += n.doubt
			x.neighbours++
		})
	}
	return &x.around
}

func (x *subject) eachNeighbour(visit func(int32)) {
	for _, node := range [2]int32{x.ends.A, x.ends.B} {
		for w, end := x.store.Span(node); w < end; w++ {
			for set := x.store.Alive(w); set != 0; set &= set - 1 {
				x.spent += 12
				visit(x.store.Arcs[engine.Lowest(w, set)].Head)
			}
		}
	}
}

// crossings counts the live edges of the neighbours that cross this one, as costs tell it: both
// ways of joining their four ends anew are shorter.
func (x *subject) crossings() (count float32) {
	s, a, b := x.store, x.ends.A, x.ends.B
	x.eachNeighbour(func(c int32) {
		ca, cb := s.Cost(c, a), s.Cost(c, b)
		for w, end := s.Span(c); w < end; w++ {
			for set := s.Alive(w); set != 0; set &= set - 1 {
				arc := &s.Arcs[engine.Lowest(w, set)]
				x.spent += 20
				count += selection.Indicator(max(ca+s.Cost(b, arc.Head), cb+s.Cost(a, arc.Head)) < s.Edges[x.edge].Cost+arc.Cost)
			}
		}
	})
	return count
}

// fallen is the strain that stands for a failure that is long gone, or never was.
const fallen = 2

func (x *subject) strainOf(f *failure) float32 {
	if f == nil {
		return fallen
	}
	return min(f.strain(x.view), fallen)
}

// lastStrain is that of the failure at the effort below, or at the least effort that of its own last one.
func (x *subject) lastStrain() float32 { return x.strainOf(x.history.failures[max(x.effort-1, 0)]) }

func (x *subject) alibiCover() float32 {
	return float32(x.history.cover) * selection.Indicator(x.strainOf(x.history.alibi) <= 1)
}

// features describes the tests of an offer.
func (r *Rule) features(s *engine.Store, tests []test, effort int) selection.Features {
	v := r.view
	return catalogue.Features(func(i int, x *subject) {
		t, e := tests[i], &s.Edges[tests[i].edge]
		*x = subject{
			view: v, store: s, test: t, effort: effort, history: r.memory.of(t),
			ends: e.Ends, cost: float32(e.Cost), a: &v.nodes[e.A], b: &v.nodes[e.B],
		}
	}, func(_ *subject, read int) {
		v.spent += 40 + 6*read
		v.charge(s)
	})
}
