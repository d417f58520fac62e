package certificate

import (
	"io"
	"slices"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/job"
	"github.com/nocross-solver/nocross/tsp"
)

// Sides are the side constraints, as in solve.Options. The instance's own fixed edges are required as well.
type Sides struct {
	// Path is nil for a closed tour. Either of its ends may be FreeEnd.
	Path            *tsp.Edge
	Require, Forbid []tsp.Edge
}

// FreeEnd stands for any node, as an end of [Sides.Path].
const FreeEnd = job.Free

// Verdict is what a certificate has proved. Costs are the instance's integer ones.
type Verdict struct {
	// Tour meets the side constraints at this Cost. It is nil if the certificate holds none.
	Tour tsp.Tour
	Cost int64
	// LowerBound is a cost that no tour beats. It is 0 if Infeasible.
	LowerBound int64
	// Optimal says that no tour beats Tour, and Infeasible that there is no tour at all.
	Optimal, Infeasible bool
}

// Check reads a certificate once, from start to end, and returns what it proves of the instance under
// the side constraints. If it does not hold, the error is a [tsp.InputError] with the given name
// of the file, and the line of the first step that fails.
func Check(r io.Reader, name string, in *tsp.Instance, sides Sides) (Verdict, error) {
	return check(r, name, in, sides, maxBytes)
}

func check(r io.Reader, name string, in *tsp.Instance, sides Sides, room int) (Verdict, error) {
	if in == nil || in.Len() == 0 {
		return Verdict{}, input.Errorf("there is no instance to check the certificate against")
	}
	j, err := job.New(in, job.Sides{Path: sides.Path, Require: sides.Require, Forbid: sides.Forbid})
	if err != nil {
		return Verdict{}, err
	}
	if err := j.Certifiable(); err != nil {
		return Verdict{}, err
	}
	c := &checker{reader: newReader(r, name), problem: newProblem(j), room: room}
	verdict := c.readClaim()
	c.settlePlainly()
	c.readOrder()
	c.checkCase()
	c.expect("end")
	for end := c.line; c.next(); {
		c.require(c.step == "" && c.line-end <= maxBlankLines, "the file goes on after its end")
	}
	if c.err != nil {
		return Verdict{}, c.err
	}
	return verdict, nil
}

// checker assumes a tour that costs less than the bound, and follows a certificate's case against it.
type checker struct {
	*reader
	problem *problem
	bound   int64
	order   []int   // by place: the node of the graph
	place   []int32 // by node

	knowledge        // of the present case; it has no net before the first duals
	cuts      []*cut // those that the present case and the ones above it have defined

	started, branched bool // there have been duals, and a branch
	room, held        int  // bytes of memory
}

const (
	version       = 1
	maxBlankLines = 10 // which an editor may have left at the end
)

func (c *checker) readClaim() (v Verdict) {
	c.require(c.next() && c.step == "nocross-certificate", "this is not a certificate")
	written := c.number("a version", 1, huge)
	c.require(written <= version, "the format has version %d, and this release reads up to %d", written, version)

	for c.expect("tour"); c.more(); {
		v.Tour = append(v.Tour, c.index("a node", c.problem.stops))
	}
	if v.Tour != nil {
		var err error
		if v.Tour, err = c.problem.Admit(v.Tour); c.require(err == nil, "%v", err) {
			v.Cost = c.problem.Cost(v.Tour)
		}
	}

	if v.Infeasible = c.expect("bound") && c.rest == "infinite"; v.Infeasible {
		c.rest, c.bound = "", c.problem.ceiling()
	} else {
		c.bound = c.number("a bound", 0, huge)
		v.LowerBound = c.bound
	}
	c.require(v.Tour == nil || c.bound <= v.Cost, "the tour costs %d, which is less than the bound", v.Cost)
	v.Optimal = v.Tour != nil && v.Cost == c.bound
	return v
}

// settlePlainly refutes what needs no steps. Below three nodes a cycle has no distinct edges, and every order is tried.
func (c *checker) settlePlainly() {
	p := c.problem
	c.refuted = p.contradictory
	if p.nodes < 3 {
		for _, order := range []tsp.Tour{{0}, {0, 1}, {1, 0}} {
			tour, err := p.Admit(order)
			c.refuted = c.require(err != nil || p.Cost(tour) >= c.bound, "a tour costs less than the bound")
		}
	}
}

func (c *checker) readOrder() {
	n := c.problem.nodes
	c.expect("order")
	c.place = slices.Repeat([]int32{-1}, n)
	for k := int32(0); int(k) < n && c.err == nil; k++ {
		v := c.index("a node", n)
		c.require(c.place[v] < 0, "node %d comes twice", v)
		c.order, c.place[v] = append(c.order, v), k
	}
}
