package temporal

import (
	"slices"
	"sync"

	"github.com/nocross-solver/nocross/internal/input"
)

// A Fragment names a family of relations. Each is defined by what its members
// may say about the four pairs of endpoints, where ∥ means "on different
// branches" and ~ means "not ∥". Each holds the empty relation.
type Fragment string

const (
	// Basic holds the 19 basic relations.
	Basic Fragment = "basic"
	// Convex gives each pair of endpoints one of <, ≤, =, ≥, >, ~ and ∥.
	Convex Fragment = "convex"
	// Point gives each pair of endpoints any set of <, =, > and ∥.
	Point Fragment = "point"
	// Horn holds the conjunctions of clauses with any number of ≠, and at most
	// one of =, ≤, ~, ∥ and "< or ∥".
	Horn Fragment = "horn"
	// Lin holds the conjunctions of clauses with any number of ≠, ~ and
	// "< or >", and at most one of <, ≤ and =.
	Lin Fragment = "lin"
)

// Members computes the relations of the fragment, in increasing order.
func (f Fragment) Members() ([]Relation, error) {
	family := f.family()
	if family == nil {
		return nil, input.Errorf("unknown fragment %q: use basic, convex, point, horn or lin", string(f))
	}
	return slices.Sorted(slices.Values(family.members)), nil
}

// Closure tells which operations never lead out of a family of relations.
type Closure struct {
	Converse     bool
	Intersection bool
	Composition  bool
}

// ClosureOf applies each operation to all the relations, and to all pairs of them.
func ClosureOf(relations []Relation) Closure {
	f := newFamily(relations...)
	c := Closure{Converse: true, Intersection: true, Composition: true}
	for _, r := range f.members {
		c.Converse = c.Converse && f.has(r.Converse())
		compose := compositions().from(r)
		for _, s := range f.members {
			c.Intersection = c.Intersection && f.has(r&s)
			c.Composition = c.Composition && f.has(compose.with(s))
		}
	}
	return c
}

// family returns nil if f is unknown. The result is shared and must not change.
func (f Fragment) family() *family {
	switch f {
	case Basic:
		return basicFamily()
	case Convex:
		return convexFamily()
	case Point:
		return pointFamily()
	case Horn:
		return hornFamily()
	case Lin:
		return linFamily()
	default:
		return nil
	}
}

var (
	basicFamily = sync.OnceValue(func() *family {
		f := newFamily(0)
		for b := range basics {
			f.add(1 << b)
		}
		return f
	})
	convexFamily = sync.OnceValue(func() *family {
		return products(lt, le, eq, ge, gt, aligned, apart)
	})
	pointFamily = sync.OnceValue(func() *family {
		var every []order
		for o := range aligned | apart + 1 {
			every = append(every, o)
		}
		return products(every...)
	})
	hornFamily = sync.OnceValue(func() *family {
		return conjunctions(clauses([]order{ne}, []order{eq, le, ge, aligned, apart, lt | apart, gt | apart}))
	})
	linFamily = sync.OnceValue(func() *family {
		return conjunctions(clauses([]order{ne, aligned, lt | gt}, []order{lt, le, eq, ge, gt}))
	})
)

// products returns the relations that give each pair of endpoints one of the choices.
func products(choices ...order) *family {
	f := newFamily(Any)
	for place := range len(signature{}) {
		next := newFamily()
		for _, o := range choices {
			allowed := literal(place, o)
			for _, r := range f.members {
				next.add(r & allowed)
			}
		}
		f = next
	}
	return f
}

// clauses returns the disjunctions of any number of free literals and at most one single literal.
func clauses(free, single []order) []Relation {
	f := newFamily(0)
	for _, l := range literals(free) {
		for _, clause := range f.members {
			f.add(clause | l)
		}
	}
	bodies := f.members
	for _, l := range literals(single) {
		for _, clause := range bodies {
			f.add(clause | l)
		}
	}
	return f.members
}

// literals applies each order to each pair of endpoints.
func literals(orders []order) []Relation {
	var all []Relation
	for place := range len(signature{}) {
		for _, o := range orders {
			all = append(all, literal(place, o))
		}
	}
	return all
}

// conjunctions returns every intersection of some of the clauses.
func conjunctions(clauses []Relation) *family {
	f := newFamily(Any)
	for _, clause := range clauses {
		if f.has(clause) {
			continue
		}
		for _, r := range f.members {
			f.add(r & clause)
		}
	}
	return f
}

// A family is a set of relations, both as a list and as a bit for each relation.
type family struct {
	members []Relation
	present [(Any + 1) / 64]uint64
}

func newFamily(relations ...Relation) *family {
	f := new(family)
	for _, r := range relations {
		f.add(r & Any)
	}
	return f
}

func (f *family) has(r Relation) bool { return f.present[r&Any/64]>>(r%64)&1 != 0 }

func (f *family) add(r Relation) {
	if !f.has(r) {
		f.present[r/64] |= 1 << (r % 64)
		f.members = append(f.members, r)
	}
}
