package temporal

import (
	"cmp"
	"slices"
	"sync"

	"github.com/nocross-solver/nocross/internal/input"
)

// A splitter cuts labels into members of a fragment.
type splitter struct {
	*family
	// The members with each number of basic relations, loosest first.
	bySize [basicCount + 1][]Relation
}

var (
	basicSplitter  = sync.OnceValue(func() *splitter { return newSplitter(basicFamily()) })
	convexSplitter = sync.OnceValue(func() *splitter { return newSplitter(convexFamily()) })
	hornSplitter   = sync.OnceValue(func() *splitter { return newSplitter(hornFamily()) })
)

func (f Fragment) splitter() (*splitter, error) {
	switch f {
	case Basic:
		return basicSplitter(), nil
	case Convex:
		return convexSplitter(), nil
	case Horn, "":
		return hornSplitter(), nil
	default:
		return nil, input.Errorf("cannot split by %q: use basic, convex or horn", string(f))
	}
}

func newSplitter(f *family) *splitter {
	sp := &splitter{family: f}
	weights := looseness()
	for _, r := range f.members {
		sp.bySize[r.Len()] = append(sp.bySize[r.Len()], r)
	}
	for _, list := range sp.bySize {
		slices.SortFunc(list, func(r, s Relation) int {
			return cmp.Or(cmp.Compare(weights.of(s), weights.of(r)), cmp.Compare(r, s))
		})
	}
	return sp
}

// largestIn returns the largest member within a label that is not empty.
// There is one, since a split set holds all the basic relations.
func (sp *splitter) largestIn(label Relation) Relation {
	for size := label.Len(); ; size-- {
		for _, r := range sp.bySize[size] {
			if r.within(label) {
				return r
			}
		}
	}
}

// A weighting gives a weight to each slice, and so to each relation.
type weighting [sliceCount]int32

func (w *weighting) of(r Relation) int32 {
	low, middle, high := r.slices()
	return w[low] + w[middle] + w[high]
}

// looseness weighs a basic relation by how much it leaves open: the number of
// entries in its row and column of the composition table.
var looseness = sync.OnceValue(func() *weighting {
	w := new(weighting)
	for a := range basics {
		entries := 0
		for b := range basics {
			r, s := Relation(1)<<a, Relation(1)<<b
			entries += r.Compose(s).Len() + s.Compose(r).Len()
		}
		for position := range w {
			if sliceAt(position)>>a&1 != 0 {
				w[position] += int32(entries)
			}
		}
	}
	return w
})
