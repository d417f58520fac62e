package temporal

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/nocross-solver/nocross/internal/input"
)

// MaxIntervals is the size of the largest network. Reasoning takes at least
// cubic time in the number of intervals.
const MaxIntervals = 1000

// A Network labels each pair of its intervals, numbered from 0, with a relation.
// Its methods panic on a number that is out of range, as a slice does.
type Network struct {
	// Name is the title of the network in files. It may be empty.
	Name string

	size   int
	names  []string   // nil where the intervals are known by their numbers
	labels []Relation // of i to j for i ≤ j, by j and then by i, so that a new interval appends
}

// New returns a network of n numbered intervals, without constraints.
func New(n int) (*Network, error) {
	if n < 1 || n > MaxIntervals {
		return nil, input.Errorf("a network has 1 to %d intervals, not %d", MaxIntervals, n)
	}
	net := &Network{labels: make([]Relation, 0, n*(n+1)/2)}
	for range n {
		net.grow()
	}
	return net, nil
}

// NewNamed returns a network of named intervals, without constraints. A name
// starts with a letter or an underscore, and has no space, comma, parenthesis or #.
func NewNamed(names ...string) (*Network, error) {
	net, err := New(len(names))
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		if err := checkName(name); err != nil {
			return nil, err
		}
		if name = canonical(name); slices.Contains(net.names, name) {
			return nil, input.Errorf("two intervals are named %q", name)
		}
		net.names = append(net.names, name)
	}
	return net, nil
}

// canonical composes the accents of a name. Editors store "é" as one character
// or as two, and both must mean the same interval.
func canonical(name string) string { return norm.NFC.String(name) }

func checkName(name string) error {
	if !utf8.ValidString(name) {
		return input.Errorf("the name %.40q is not UTF-8 text", name)
	}
	if first, _ := utf8.DecodeRuneInString(name); !unicode.IsLetter(first) && first != '_' {
		return input.Errorf("bad interval %.40q: want a number from 0, or a name that starts with a letter", name)
	}
	if strings.ContainsFunc(name, func(c rune) bool { return !unicode.IsPrint(c) || strings.ContainsRune(" ,()#", c) }) {
		return input.Errorf("bad interval %.40q: a name has no space, comma, parenthesis, # or invisible character", name)
	}
	return nil
}

// grow adds an interval.
func (net *Network) grow() {
	for range net.size {
		net.labels = append(net.labels, Any)
	}
	net.labels = append(net.labels, Equals)
	net.size++
}

// Len returns the number of intervals.
func (net *Network) Len() int { return net.size }

// Interval returns the name of interval i, or its number if it has no name.
func (net *Network) Interval(i int) string {
	if net.names == nil {
		return strconv.Itoa(i)
	}
	return net.names[i]
}

// Label returns the relation that interval i must have to interval j.
func (net *Network) Label(i, j int) Relation {
	if i > j {
		return net.cell(j, i).Converse()
	}
	return *net.cell(i, j)
}

// Constrain requires that interval i has one of the relations in r to interval
// j, on top of what was required before.
func (net *Network) Constrain(i, j int, r Relation) {
	if i > j {
		i, j, r = j, i, r.Converse()
	}
	*net.cell(i, j) &= r
}

// cell returns where the label of i to j is kept, for i ≤ j.
func (net *Network) cell(i, j int) *Relation {
	if i < 0 || j >= net.size {
		panic(fmt.Sprintf("temporal: no pair (%d, %d) among %d intervals", i, j, net.size))
	}
	return &net.labels[j*(j+1)/2+i]
}

func (net *Network) clone() *Network {
	out := *net
	out.labels = slices.Clone(net.labels)
	return &out
}

// pairs yields each i < j below n.
func pairs(n int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for i := range n {
			for j := i + 1; j < n; j++ {
				if !yield(i, j) {
					return
				}
			}
		}
	}
}
