package features

// part is a set of the computations that features share.
type part uint8

const (
	costPart part = 1 << iota
	centrePart
	levelPart
	nearestPart
	treePart
	distinctPart
	circlesPart
	crossingsPart
)

// column reads one feature of the pair (a, b).
type column func(s *Set, a, b int) float64

type feature struct {
	name  string
	needs part
	value column
}

// catalogue lists the features in their standard order.
func catalogue() [Count]feature {
	return [Count]feature{
		{"cost_mean", costPart, func(s *Set, _, _ int) float64 { return s.cost.mean }},
		{"cost_cv", costPart, func(s *Set, _, _ int) float64 { return s.cost.cv }},
		{"cost_skew", costPart, func(s *Set, _, _ int) float64 { return s.cost.skew }},
		{"distance", 0, func(s *Set, a, b int) float64 { return s.distance(a, b) }},
		{"distance_rel", costPart, func(s *Set, a, b int) float64 { return s.relative(s.distance(a, b)) }},
		{"radius", centrePart, func(s *Set, _, _ int) float64 { return s.centre.radius }},
		{"centroid_a", centrePart, func(s *Set, a, _ int) float64 { return s.centre.from[a] }},
		{"centroid_b", centrePart, func(s *Set, _, b int) float64 { return s.centre.from[b] }},
		{"centroid_a_rel", centrePart | costPart, func(s *Set, a, _ int) float64 { return s.relative(s.centre.from[a]) }},
		{"centroid_b_rel", centrePart | costPart, func(s *Set, _, b int) float64 { return s.relative(s.centre.from[b]) }},
		{"level_a", levelPart, func(s *Set, a, _ int) float64 { return float64(s.level[a]) }},
		{"level_b", levelPart, func(s *Set, _, b int) float64 { return float64(s.level[b]) }},
		{"cluster_mean", treePart, func(s *Set, _, _ int) float64 { return s.tree.bottleneck.mean }},
		{"cluster_cv", treePart, func(s *Set, _, _ int) float64 { return s.tree.bottleneck.cv }},
		{"cluster_skew", treePart, func(s *Set, _, _ int) float64 { return s.tree.bottleneck.skew }},
		{"nn_sd", nearestPart, func(s *Set, _, _ int) float64 { return s.nearest.sd }},
		{"nn_cv", nearestPart, func(s *Set, _, _ int) float64 { return s.nearest.cv }},
		{"nn_a", nearestPart, func(s *Set, a, _ int) float64 { return s.nearest.to[a] }},
		{"nn_b", nearestPart, func(s *Set, _, b int) float64 { return s.nearest.to[b] }},
		{"nn_a_rel", nearestPart | costPart, func(s *Set, a, _ int) float64 { return s.relative(s.nearest.to[a]) }},
		{"nn_b_rel", nearestPart | costPart, func(s *Set, _, b int) float64 { return s.relative(s.nearest.to[b]) }},
		{"neighbourhood", circlesPart, func(s *Set, a, b int) float64 { return float64(s.circles[a*len(s.unit)+b]) }},
		{"mst_sum", treePart, func(s *Set, _, _ int) float64 { return s.tree.edges.sum }},
		{"mst_mean", treePart, func(s *Set, _, _ int) float64 { return s.tree.edges.mean }},
		{"mst_cv", treePart, func(s *Set, _, _ int) float64 { return s.tree.edges.cv }},
		{"mst_skew", treePart, func(s *Set, _, _ int) float64 { return s.tree.edges.skew }},
		{"mst_path", treePart, func(s *Set, a, b int) float64 { return s.tree.path(a, b) }},
		{"mst_path_rel", treePart | costPart, func(s *Set, a, b int) float64 { return s.relative(s.tree.path(a, b)) }},
		{"mst_degree_mean", treePart, func(s *Set, _, _ int) float64 { return s.tree.degrees.mean }},
		{"mst_degree_cv", treePart, func(s *Set, _, _ int) float64 { return s.tree.degrees.cv }},
		{"mst_degree_skew", treePart, func(s *Set, _, _ int) float64 { return s.tree.degrees.skew }},
		{"mst_degree_a", treePart, func(s *Set, a, _ int) float64 { return s.tree.degree[a] }},
		{"mst_degree_b", treePart, func(s *Set, _, b int) float64 { return s.tree.degree[b] }},
		{"in_mst", treePart, func(s *Set, a, b int) float64 { return s.tree.indicator(a, b) }},
		{"crosses", crossingsPart, func(s *Set, a, b int) float64 { return float64(s.crossings.of(a, b)) }},
		{"crosses_rel", crossingsPart, func(s *Set, a, b int) float64 { return s.share(s.crossings.of(a, b)) }},
		{"crossings_a", crossingsPart, func(s *Set, a, _ int) float64 { return float64(s.crossings.at[a]) }},
		{"crossings_b", crossingsPart, func(s *Set, _, b int) float64 { return float64(s.crossings.at[b]) }},
		{"crossings_a_rel", crossingsPart, func(s *Set, a, _ int) float64 { return s.share(s.crossings.at[a]) }},
		{"crossings_b_rel", crossingsPart, func(s *Set, _, b int) float64 { return s.share(s.crossings.at[b]) }},
		{"distinct_1", distinctPart, func(s *Set, _, _ int) float64 { return s.distinct[0] }},
		{"distinct_2", distinctPart, func(s *Set, _, _ int) float64 { return s.distinct[1] }},
		{"distinct_3", distinctPart, func(s *Set, _, _ int) float64 { return s.distinct[2] }},
		{"distinct_4", distinctPart, func(s *Set, _, _ int) float64 { return s.distinct[3] }},
	}
}
