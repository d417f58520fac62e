package datasets

import (
	"context"
	"crypto/sha256"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/generate"
	"github.com/nocross-solver/nocross/tsp"
)

// Class names a way of placing points.
type Class string

// The classes.
const (
	Uniform   Class = "uniform"   // evenly over a square, as portgen does
	Clustered Class = "clustered" // normally around centres that lie far apart, as netgen does
	Morphed   Class = "morphed"   // halfway between a uniform and a clustered instance
)

const (
	minNodes = 3
	maxNodes = 5000

	maxClusters = 100
)

// Family is an endless sequence of random instances. Classes take turns, and sizes are visited
// so that any stretch of the sequence is spread over all of them.
//
// Each instance has a random stream of its own, keyed by the seed and its place in the sequence.
// So two seeds share no instance, and none is one of [Portgen]'s, which make the test set.
type Family struct {
	// Classes defaults to all three.
	Classes []Class
	// Sizes lists the numbers of nodes, each from 3 to 5000.
	Sizes []int
	Seed  uint64

	// Clusters lists the numbers of clusters to draw from. Default: 2 and 5.
	Clusters []int
	// Box is the side of the square, from 10 to a million. Distances are rounded to whole
	// numbers, which matters in a small box. By default the boxes are the published study's:
	// a million, with whole coordinates, for uniform instances, and 100 for the others.
	Box float64

	// SetSize, if above 1, clusters the nodes into sets of so many on average. Orders asks for so
	// many pairs of nodes in order, no two with a node in common. At most one of them may be set.
	SetSize, Orders int
	// Windows gives each node a time window that is about as wide as so many legs. Budget gives each a prize, and
	// allows a tour this percentage of the length of one through all nodes. Neither combines with the other kinds.
	Windows, Budget int
	// RouteSize gives each node a demand, and vehicles room for so many nodes on average. It combines with no other kind.
	RouteSize int
}

// Instance returns the family's instance number i, counting from 0.
func (f Family) Instance(ctx context.Context, i int) (*tsp.Instance, error) {
	if len(f.Classes) == 0 {
		f.Classes = []Class{Uniform, Clustered, Morphed}
	}
	if len(f.Clusters) == 0 {
		f.Clusters = []int{2, 5}
	}
	if err := f.check(); err != nil {
		return nil, err
	}
	if i < 0 {
		return nil, input.Errorf("instances count from 0, so there is no number %d", i)
	}
	class := f.Classes[i%len(f.Classes)]
	nodes := f.Sizes[spread(i/len(f.Classes), len(f.Sizes))]
	name := fmt.Sprintf("%s-n%d-s%d-%06d", class, nodes, f.Seed, i+1)
	switch {
	case f.SetSize > 1:
		name = fmt.Sprintf("sets%d-%s", f.SetSize, name)
	case f.Orders > 0:
		name = fmt.Sprintf("orders%d-%s", f.Orders, name)
	case f.Windows > 0:
		name = fmt.Sprintf("windows%d-%s", f.Windows, name)
	case f.Budget > 0:
		name = fmt.Sprintf("budget%d-%s", f.Budget, name)
	case f.RouteSize > 0:
		name = fmt.Sprintf("routes%d-%s", f.RouteSize, name)
	}
	rng := rand.New(rand.NewChaCha8(sha256.Sum256([]byte(name))))
	points, err := f.points(ctx, rng, class, nodes)
	if err != nil {
		return nil, err
	}
	switch in, err := tsp.New(name, tsp.Euc2D, points); {
	case err == nil && f.SetSize > 1:
		return in.WithSets(generate.Sets(points, 1+(nodes-1)/f.SetSize))
	case err == nil && f.Orders > 0:
		return in.WithOrder(generate.Orders(rng, nodes, f.Orders))
	case err == nil && f.Windows > 0:
		return in.WithSchedule(tsp.Schedule{Windows: generate.Windows(rng, in, f.Windows)})
	case err == nil && f.Budget > 0:
		return in.WithPrizes(generate.Prizes(rng, in, f.Budget))
	case err == nil && f.RouteSize > 0:
		return in.WithFleet(generate.Fleet(rng, nodes, f.RouteSize))
	default:
		return in, err
	}
}

func (f Family) checkVariant() error {
	switch nodes := slices.Min(f.Sizes); {
	case f.SetSize < 0 || f.Orders < 0:
		return input.Errorf("neither Family.SetSize nor Family.Orders can be negative")
	case f.SetSize > 1 && f.Orders > 0:
		return input.Errorf("Family.SetSize and Family.Orders cannot be combined")
	case min(f.Windows, f.Budget) < 0 || max(f.Windows, f.Budget) > 1000:
		return input.Errorf("Family.Windows and Family.Budget must be from 0 to 1000")
	case f.Windows > 0 && f.Budget > 0 || f.Windows+f.Budget > 0 && (f.SetSize > 1 || f.Orders > 0):
		return input.Errorf("neither Family.Windows nor Family.Budget can be combined with another kind")
	case f.RouteSize < 0 || f.RouteSize > 1000:
		return input.Errorf("Family.RouteSize must be from 0 to 1000")
	case f.RouteSize > 0 && (f.SetSize > 1 || f.Orders+f.Windows+f.Budget > 0):
		return input.Errorf("Family.RouteSize cannot be combined with another kind")
	case f.Orders > (nodes-1)/2:
		return input.Errorf("%d nodes have room for %d orders beside the start, not %d", nodes, (nodes-1)/2, f.Orders)
	}
	return nil
}

func (f Family) check() error {
	for _, class := range f.Classes {
		if class != Uniform && class != Clustered && class != Morphed {
			return input.Errorf("unknown class %q: use uniform, clustered or morphed", class)
		}
	}
	if len(f.Sizes) == 0 {
		return input.Errorf("no number of nodes is given")
	}
	for _, nodes := range f.Sizes {
		if err := checkNodes(nodes); err != nil {
			return err
		}
	}
	if slices.Min(f.Clusters) < 2 || slices.Max(f.Clusters) > maxClusters {
		return input.Errorf("numbers of clusters must be from 2 to %d, not %v", maxClusters, f.Clusters)
	}
	if inRange := f.Box >= 10 && f.Box <= generate.PortgenSide; f.Box != 0 && !inRange {
		return input.Errorf("the box must be from 10 to %d, not %g", generate.PortgenSide, f.Box)
	}
	return f.checkVariant()
}

func checkNodes(nodes int) error {
	if nodes < minNodes || nodes > maxNodes {
		return input.Errorf("the number of nodes must be from %d to %d, not %d", minNodes, maxNodes, nodes)
	}
	return nil
}

func (f Family) points(ctx context.Context, rng *rand.Rand, class Class, nodes int) ([]tsp.Point, error) {
	clusters := min(nodes, f.Clusters[rng.IntN(len(f.Clusters))])
	var points []tsp.Point
	switch class {
	case Uniform:
		if f.Box == 0 {
			return generate.Whole(rng, nodes), nil
		}
		points = generate.Uniform(rng, nodes)
	case Clustered:
		points = generate.Clustered(rng, nodes, clusters)
	case Morphed:
		var err error
		if points, err = generate.Morph(ctx, generate.Uniform(rng, nodes), generate.Clustered(rng, nodes, clusters)); err != nil {
			return nil, err
		}
	}
	if f.Box == 0 {
		return generate.Scaled(points, generate.NetgenSide), nil
	}
	return generate.Scaled(points, f.Box), nil
}

// spread returns the i-th term of a sequence that visits 0 to n-1 once in every n terms.
// Its stride is near n over the golden ratio, which leaves no wide gap at any point.
func spread(i, n int) int {
	stride := int(float64(n)/math.Phi + 0.5)
	for gcd(stride, n) != 1 {
		stride++
	}
	return i % n * stride % n
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
