package forest

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/nocross-solver/nocross/internal/learn/predictor"
)

// sample is a row of the table, with its weight in the bootstrap sample.
type sample struct {
	row   int
	tally tally
}

// split sends the bins up to bin to the left.
type split struct {
	feature, bin int
	left         tally
	cost         float64 // of the two sides together
}

// grower grows one tree after another in the same memory.
type grower struct {
	Config
	data     *binned
	targets  []float32
	impurity criterion

	rng            *rand.Rand
	draws          []uint32
	samples, spare []sample
	features       []int
	histogram      [binCount]tally // all zero between uses
	nodes          []predictor.Node
	gains          []float64
}

func newGrower(data *binned, targets []float32, impurity criterion, c Config) *grower {
	return &grower{
		Config: c, data: data, targets: targets, impurity: impurity,
		draws: make([]uint32, data.rows), spare: make([]sample, data.rows), features: make([]int, data.width),
	}
}

// tree returns the tree of the given number, and its decrease in impurity by feature.
func (g *grower) tree(number int) ([]predictor.Node, []float64) {
	g.rng = rand.New(rand.NewPCG(g.Seed, uint64(number)))
	for f := range g.features {
		g.features[f] = f
	}
	g.nodes, g.gains = append(g.nodes[:0], predictor.Node{}), make([]float64, g.data.width)
	total := g.bootstrap()
	g.grow(0, g.samples, total, 0)
	return slices.Clone(g.nodes), g.gains
}

// bootstrap draws as many rows as the table has, with replacement.
func (g *grower) bootstrap() (total tally) {
	clear(g.draws)
	for range g.draws {
		g.draws[g.rng.IntN(len(g.draws))]++
	}
	g.samples = g.samples[:0]
	for row, times := range g.draws {
		if times > 0 {
			t := g.impurity.tally(g.targets[row], times)
			g.samples = append(g.samples, sample{row, t})
			total += t
		}
	}
	return total
}

func (g *grower) grow(node int, samples []sample, total tally, depth int) {
	g.nodes[node].Value = g.impurity.mean(total)
	if depth == g.MaxDepth || len(samples) < 2 || total.rows() < 2*g.MinLeaf || g.impurity.pure(total) {
		return
	}
	best, gain := g.chooseSplit(samples, total)
	if best.left == 0 {
		return
	}
	g.gains[best.feature] += gain
	child := len(g.nodes)
	g.nodes = append(g.nodes, predictor.Node{}, predictor.Node{})
	g.nodes[node] = predictor.Node{
		Value: g.data.edges[best.feature][best.bin], Feature: uint16(best.feature), Skip: uint32(child - node),
	}
	middle := g.partition(samples, best)
	g.grow(child, samples[:middle], best.left, depth+1)
	g.grow(child+1, samples[middle:], total-best.left, depth+1)
}

// chooseSplit returns the best split on a fresh random subset of the features, and draws
// more features only while none helps. If none does, the split's left side is empty.
func (g *grower) chooseSplit(samples []sample, total tally) (best split, gain float64) {
	const rounding = 1e-12
	unsplit := g.impurity.cost(total)
	best.cost = unsplit - rounding*max(unsplit, -unsplit)
	for i := range g.features {
		if i >= g.Tries && best.left != 0 {
			break
		}
		j := i + g.rng.IntN(len(g.features)-i)
		g.features[i], g.features[j] = g.features[j], g.features[i]
		g.improve(&best, g.features[i], samples, total)
	}
	return best, unsplit - best.cost
}

// improve replaces best if the feature has a better split. Most nodes are small, so it
// visits only the bins that hold a sample.
func (g *grower) improve(best *split, feature int, samples []sample, total tally) {
	var left tally
	previous := 0
	for word, occupied := range g.count(feature, samples) {
		for ; occupied != 0; occupied &= occupied - 1 {
			bin := word*64 + bits.TrailingZeros64(occupied)
			if right := total - left; left.rows() >= g.MinLeaf && right.rows() >= g.MinLeaf {
				if cost := g.impurity.cost(left) + g.impurity.cost(right); cost < best.cost {
					// Cutting an empty stretch in its middle leaves the widest margin.
					*best = split{feature, (previous + bin - 1) / 2, left, cost}
				}
			}
			left += g.histogram[bin]
			g.histogram[bin], previous = 0, bin
		}
	}
}

// count fills the histogram, and returns the set of its bins that are not empty.
func (g *grower) count(feature int, samples []sample) (occupied [binCount / 64]uint64) {
	bins, stride := g.data.view(feature, len(samples))
	if len(samples) < binCount {
		for _, s := range samples {
			bin := bins[s.row*stride]
			g.histogram[bin] += s.tally
			occupied[bin/64] |= 1 << (bin % 64)
		}
		return occupied
	}
	for _, s := range samples {
		g.histogram[bins[s.row*stride]] += s.tally
	}
	for bin, t := range &g.histogram {
		occupied[bin/64] |= min(uint64(t), 1) << (bin % 64)
	}
	return occupied
}

// partition moves the left side's samples to the front and returns their number. It keeps
// rows in rising order, for the cache, and writes each to both sides to avoid a branch.
func (g *grower) partition(samples []sample, at split) int {
	bins, stride := g.data.view(at.feature, len(samples))
	left, right := 0, 0
	for _, s := range samples {
		samples[left], g.spare[right] = s, s
		goesRight := int(uint32(at.bin-int(bins[s.row*stride])) >> 31)
		left, right = left+1-goesRight, right+goesRight
	}
	copy(samples[left:], g.spare[:right])
	return left
}
