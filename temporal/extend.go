package temporal

import (
	"cmp"
	"context"
	"slices"

	"github.com/nocross-solver/nocross/internal/input"
)

// An Extension is a family of relations that holds a fragment, and is closed under converse,
// intersection and composition.
type Extension struct {
	// Members are in increasing order.
	Members []Relation
	// Added generates the extension together with the fragment. None of them can be spared.
	Added []Relation
	// Below has the positions of the extensions that lie inside this one with none in between.
	Below []int
}

// Extensions lists, from the smallest, the extensions of Point, Horn or Lin that are not known to
// be NP-hard. The first is the fragment itself.
//
// All others are NP-hard, since they hold a linear relation that is not Horn. Nebel and Bürckert
// proved that for Allen's algebra, given its 13 basic relations. It carries over because the
// three fragments have those and [Linear], which keeps a whole network on one branch.
func (f Fragment) Extensions(ctx context.Context) ([]Extension, error) {
	if f != Point && f != Horn && f != Lin {
		return nil, input.Errorf("cannot extend %q: use point, horn or lin, the fragments that are closed under composition", string(f))
	}
	e := extender{base: f.family(), hard: newFamily()}
	if err := e.findGenerators(ctx); err != nil {
		return nil, err
	}
	return e.join(ctx)
}

type extender struct {
	base *family
	// hard has relations that make any extension NP-hard.
	hard *family
	// generators has one relation for each extension that a single one yields without being hard.
	generators []Relation
}

// findGenerators adds each relation to the base in turn. Few closures run to their end: most soon
// reach a relation whose outcome is known, and more so as the smaller relations go first.
func (e *extender) findGenerators(ctx context.Context) error {
	var candidates []Relation
	for r := range Any + 1 {
		if !hornFamily().has(r & Linear) {
			e.hard.add(r)
		} else if !e.base.has(r) {
			candidates = append(candidates, r)
		}
	}
	slices.SortStableFunc(candidates, func(r, s Relation) int { return r.Len() - s.Len() })
	yields, scratch := map[Relation]*family{}, newFamily()
	for _, r := range candidates {
		// If r leads to s and s leads back to r, the two yield the same extension.
		known := func(s Relation) bool { return e.hard.has(s) || yields[s] != nil && yields[s].has(r) }
		scratch.set(e.base)
		reached, stopped := scratch.closeWith(ctx, r, known)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case !stopped:
			yields[r], scratch = scratch, newFamily()
			e.generators = append(e.generators, r)
		case e.hard.has(reached):
			e.hard.add(r)
		default:
			yields[r] = yields[reached]
		}
	}
	return nil
}

// join finds every extension that is not hard. Each is the closure of what its single relations
// yield, so it is reached by adding generators.
func (e *extender) join(ctx context.Context) ([]Extension, error) {
	type node struct {
		*family
		added []Relation
	}
	nodes := []node{{family: e.base}}
	for i := 0; i < len(nodes); i++ { // breadth first, so that each is reached by the fewest additions
		for _, r := range e.generators {
			next := newFamily()
			next.set(nodes[i].family)
			_, hard := next.closeWith(ctx, r, e.hard.has)
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
			if !hard && !slices.ContainsFunc(nodes, func(n node) bool { return n.present == next.present }) {
				nodes = append(nodes, node{next, append(slices.Clone(nodes[i].added), r)})
			}
		}
	}
	slices.SortStableFunc(nodes, func(a, b node) int { return cmp.Compare(len(a.members), len(b.members)) })
	inside := func(i, j int) bool { return nodes[j].hasAll(nodes[i].added) }
	extensions := make([]Extension, len(nodes))
	for j, n := range nodes {
		var below []int
		for i := j - 1; i >= 0; i-- {
			if inside(i, j) && !slices.ContainsFunc(below, func(k int) bool { return inside(i, k) }) {
				below = append(below, i)
			}
		}
		slices.Reverse(below)
		extensions[j] = Extension{slices.Sorted(slices.Values(n.members)), n.added, below}
	}
	return extensions, nil
}

func (f *family) hasAll(relations []Relation) bool {
	return !slices.ContainsFunc(relations, func(r Relation) bool { return !f.has(r) })
}

func (f *family) set(to *family) {
	f.members, f.present = append(f.members[:0], to.members...), to.present
}

// closeWith adds r to a closed family, and then all that follows. It stops short at the first new
// member that stop accepts, and returns it. It also stops short if ctx ends.
//
// Each member joins next to its converse. So of two compositions that are each other's converse one
// has the later member on its left, and the other need not be worked out.
func (f *family) closeWith(ctx context.Context, r Relation, stop func(Relation) bool) (Relation, bool) {
	t, next := compositions(), len(f.members)
	f.add(r)
	f.add(r.Converse())
	if stop(r.Converse()) {
		return r.Converse(), true
	}
	for ; next < len(f.members) && ctx.Err() == nil; next++ {
		r := f.members[next]
		from := t.from(r)
		for _, s := range f.members[:min(next+2, len(f.members))] {
			for _, found := range [...]Relation{r & s, from.with(s)} {
				if f.has(found) {
					continue
				}
				for _, member := range [...]Relation{found, found.Converse()} {
					f.add(member)
					if stop(member) {
						return member, true
					}
				}
			}
		}
	}
	return 0, false
}
