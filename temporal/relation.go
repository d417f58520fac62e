package temporal

import (
	"iter"
	"math/bits"
	"strings"
	"unicode"

	"github.com/nocross-solver/nocross/internal/input"
)

// A Relation is a set of basic relations between two intervals, and means that
// one of them holds. Combine relations with the operators |, & and &^.
// The zero Relation is the empty one, which nothing satisfies.
type Relation uint32

// The 19 basic relations of an interval I to an interval J, each with its name
// in files. The first 13 are Allen's.
const (
	Equals          Relation = 1 << iota // =
	Before                               // <: I ends before J starts
	After                                // >
	Meets                                // m: I ends where J starts
	MetBy                                // mi
	Overlaps                             // o: J starts inside I and ends after it
	OverlappedBy                         // oi
	Starts                               // s: they start together and I ends first
	StartedBy                            // si
	During                               // d: I lies strictly inside J
	Contains                             // di
	Finishes                             // f: they end together and I starts last
	FinishedBy                           // fi
	InitiallyBefore                      // ib: time forks inside I, and J starts on the other branch
	InitiallyAfter                       // ibi
	InitiallyMeets                       // im: J starts inside I and ends on another branch
	InitiallyMetBy                       // imi
	InitiallyEquals                      // ie: they start together and end on different branches
	Unrelated                            // u: they start on different branches
)

const (
	// Any holds all 19 basic relations, and so constrains nothing.
	Any Relation = 1<<basicCount - 1
	// Linear holds Allen's 13 relations: those of two intervals on one branch.
	Linear Relation = InitiallyBefore - 1
)

const basicCount = 19

// basics defines the basic relations, in the order of their bits.
var basics = [basicCount]struct {
	name string
	signature
}{
	{"=", signature{eq, lt, gt, eq}},
	{"<", signature{lt, lt, lt, lt}},
	{">", signature{gt, gt, gt, gt}},
	{"m", signature{lt, lt, eq, lt}},
	{"mi", signature{gt, eq, gt, gt}},
	{"o", signature{lt, lt, gt, lt}},
	{"oi", signature{gt, lt, gt, gt}},
	{"s", signature{eq, lt, gt, lt}},
	{"si", signature{eq, lt, gt, gt}},
	{"d", signature{gt, lt, gt, lt}},
	{"di", signature{lt, lt, gt, gt}},
	{"f", signature{gt, lt, gt, eq}},
	{"fi", signature{lt, lt, gt, eq}},
	{"ib", signature{lt, lt, apart, apart}},
	{"ibi", signature{gt, apart, gt, apart}},
	{"im", signature{lt, lt, gt, apart}},
	{"imi", signature{gt, lt, gt, apart}},
	{"ie", signature{eq, lt, gt, apart}},
	{"u", signature{apart, apart, apart, apart}},
}

// Len returns the number of basic relations in r.
func (r Relation) Len() int { return bits.OnesCount32(uint32(r & Any)) }

// Converse returns the relation of J to I, given that r is that of I to J.
func (r Relation) Converse() Relation {
	// The converse of each forward relation is the next bit up.
	const (
		forward   = Before | Meets | Overlaps | Starts | During | Finishes | InitiallyBefore | InitiallyMeets
		symmetric = Equals | InitiallyEquals | Unrelated
	)
	return r&forward<<1 | r>>1&forward | r&symmetric
}

// Compose returns the weak composition of r and s: every basic relation that I
// can have to K, given that I has r to J and J has s to K.
// Intersect it with [Linear] for the composition of Allen's algebra.
func (r Relation) Compose(s Relation) Relation {
	return compositions().from(r).with(s)
}

// String returns r as it is written in files, such as "( < m ib )".
func (r Relation) String() string {
	text := []byte("( ")
	for b := range r.indices() {
		text = append(append(text, basics[b].name...), ' ')
	}
	return string(append(text, ')'))
}

// ParseRelation reads the names of basic relations, separated by spaces or
// commas, with or without parentheses around them all.
func ParseRelation(text string) (Relation, error) {
	text = strings.TrimSpace(text)
	if strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")") {
		text = text[1 : len(text)-1]
	}
	var r Relation
	for name := range strings.FieldsFuncSeq(text, func(c rune) bool { return c == ',' || unicode.IsSpace(c) }) {
		b := basicNamed(name)
		if b == 0 {
			return 0, input.Errorf("unknown relation %.40q: the relations are %v", name, Any)
		}
		r |= b
	}
	return r, nil
}

// basicNamed returns the basic relation with a name that is not empty, or 0.
func basicNamed(name string) Relation {
	for b := range basics {
		// Comparing the first bytes spares most of the calls that compare strings.
		if known := basics[b].name; known[0] == name[0] && known == name {
			return 1 << b
		}
	}
	return 0
}

func (r Relation) isBasic() bool { return r != 0 && r&(r-1) == 0 }

func (r Relation) within(s Relation) bool { return r&^s == 0 }

// first returns the index of the lowest basic relation in r.
func (r Relation) first() int { return bits.TrailingZeros32(uint32(r)) }

// indices yields the index of each basic relation in r.
func (r Relation) indices() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := r & Any; rest != 0; rest &= rest - 1 {
			if !yield(rest.first()) {
				return
			}
		}
	}
}
