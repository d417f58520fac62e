// Package export writes an instance with its selected pair constraints as a model for other solvers.
//
// The constraints are written as tables of conflicts, and not as geometry. Two arcs conflict only
// where reversing the stretch between them is allowed and strictly cheaper in the instance's integer
// costs. That is the solver's own test, so no optimal tour is lost, whatever the rounding.
package export

import (
	"bufio"
	"embed"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/template"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/geom"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

const (
	// MaxNodes keeps a file, which has up to n⁴ conflicts, within some tens of megabytes.
	MaxNodes = 100
	// MaxInteger is the largest number that Gecode and clingo hold.
	MaxInteger = math.MaxInt32 - 1
)

// Format names a modelling language.
type Format string

// The formats.
const (
	MiniZinc Format = "minizinc"
	ASP      Format = "asp"
)

//go:embed *.tmpl
var templates embed.FS

// Model is what is written.
type Model struct {
	Instance *tsp.Instance
	// Pairs lists the constraints. Each reads the successor of A, and prunes those of B.
	Pairs []tsp.Edge
	// Crossing keeps to the conflicts whose arcs cross, which needs coordinates.
	Crossing bool
	// Longest is a length that the optimum does not exceed.
	Longest int64
}

// Write writes the model as one file, with nodes numbered from 1.
func (m Model) Write(w io.Writer, format Format) error {
	in := m.Instance
	if in.Len() < 3 {
		return input.Errorf("%s has %d nodes, and a model needs 3", in.Name(), in.Len())
	}
	if dearest := Dearest(in); format == ASP && dearest > MaxInteger {
		return input.Errorf("%s has a cost of %d, which clingo would misread: its numbers end at %d", in.Name(), dearest, MaxInteger)
	}
	t, err := template.New("").Funcs(template.FuncMap{"join": join[int], "joinCosts": join[int64]}).ParseFS(templates, string(format)+".tmpl")
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	if err := t.ExecuteTemplate(out, string(format)+".tmpl", m.page()); err != nil {
		return err
	}
	return out.Flush()
}

// Dearest returns the largest cost that a model holds.
func Dearest(in *tsp.Instance) int64 { return slices.Max(dearestArcs(in)) }

// Ceiling returns a length that no tour exceeds.
func Ceiling(in *tsp.Instance) (length int64) {
	for _, cost := range dearestArcs(in) {
		length += cost
	}
	return length
}

func dearestArcs(in *tsp.Instance) []int64 {
	dearest := make([]int64, in.Len())
	for a := range dearest {
		for b := range dearest {
			if a != b && in.Passable(a, b) {
				dearest[a] = max(dearest[a], in.Cost(a, b))
			}
		}
	}
	return dearest
}

// page is what a template reads. Its nodes count from 1.
type page struct {
	Name        string
	Scale       float64
	Symmetric   bool
	Longest     int64
	Nodes       []node
	Fixed       []tsp.Edge
	Constraints []constraint
}

type node struct {
	Number int
	Heads  []int   // the nodes that may follow it
	Costs  []int64 // to every node; 0 where that may not follow
}

// Cost returns that of the arc to a node.
func (n node) Cost(head int) int64 { return n.Costs[head-1] }

type constraint struct {
	A, B int
	// Conflicts has a list for each successor of B: the successors of A that conflict with it.
	Conflicts [][]int
}

func (m Model) page() page {
	in := m.Instance
	p := page{Name: text.OneLine(in.Name()), Scale: in.Scale(), Symmetric: in.Symmetric(), Longest: m.Longest}
	for a := range in.Len() {
		v := node{Number: a + 1, Costs: make([]int64, in.Len())}
		for b := range in.Len() {
			if a != b && in.Passable(a, b) {
				v.Heads, v.Costs[b] = append(v.Heads, b+1), in.Cost(a, b)
			}
		}
		p.Nodes = append(p.Nodes, v)
	}
	for _, e := range in.FixedEdges() {
		p.Fixed = append(p.Fixed, tsp.Edge{A: e.A + 1, B: e.B + 1})
	}
	if p.Symmetric { // or a reversal would change the cost of the stretch itself
		p.Constraints = m.constraints()
	}
	return p
}

func (m Model) constraints() (constraints []constraint) {
	n, conflict := m.Instance.Len(), m.conflict()
	for _, e := range m.Pairs {
		c, prunes := constraint{e.A + 1, e.B + 1, make([][]int, n)}, false
		for x := range n {
			for y := range n {
				if conflict(e.A, x, e.B, y) {
					c.Conflicts[y], prunes = append(c.Conflicts[y], x+1), true
				}
			}
		}
		if prunes {
			constraints = append(constraints, c)
		}
	}
	return constraints
}

// conflict returns the test of whether a tour with a→x and b→y gains by trading them for ab and xy.
func (m Model) conflict() func(a, x, b, y int) bool {
	in, points, fixed := m.Instance, m.Instance.Points(), map[tsp.Edge]bool{}
	for _, e := range in.FixedEdges() {
		fixed[e], fixed[tsp.Edge{A: e.B, B: e.A}] = true, true
	}
	removable := func(a, x int) bool { return in.Passable(a, x) && !fixed[tsp.Edge{A: a, B: x}] }
	return func(a, x, b, y int) bool {
		return a != b && x != a && x != b && y != a && y != b && x != y &&
			in.Passable(a, b) && in.Passable(x, y) && removable(a, x) && removable(b, y) &&
			in.Cost(a, b)+in.Cost(x, y) < in.Cost(a, x)+in.Cost(b, y) &&
			(!m.Crossing || points != nil && geom.Cross(points[a], points[x], points[b], points[y]))
	}
}

func join[T int | int64](separator string, numbers []T) string {
	words := make([]string, len(numbers))
	for i, x := range numbers {
		words[i] = strconv.FormatInt(int64(x), 10)
	}
	return strings.Join(words, separator)
}
