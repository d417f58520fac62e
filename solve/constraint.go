package solve

import (
	"fmt"
	"iter"
	"sync"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/job"
	"github.com/nocross-solver/nocross/tsp"
)

// Constraint is a condition of one's own on tours. The solver assumes nothing of it, and leaves out every
// rule that it could make unsafe. A tour then has a direction, even under symmetric costs.
//
// Calls of the functions never overlap within a solve. If one panics, the solve ends with an error.
type Constraint struct {
	// Name identifies it in errors and statistics.
	Name string
	// Admits defines it: no tour is returned that fails this test. The tour is listed as [Result.Tour] would be.
	Admits func(tsp.Tour) bool
	// Propagate is optional, and shortens the proof. It is called whenever the domains have changed, may forbid
	// legs that no admitted tour within them has, and returns false if there is no such tour at all. If it
	// prunes wrongly, the result may be too long or wrongly infeasible, but it still passes Admits.
	Propagate func(Domains) bool
}

// Domains shows the legs that are left at a search node. It is valid only during the call that is given it.
type Domains struct {
	legs  job.Legs
	nodes int
}

// Successors yields the nodes that may still come straight after a.
func (d Domains) Successors(a int) iter.Seq[int] { return d.legs.Successors(d.node(a)) }

// Next returns the node that comes straight after a, if that is decided.
func (d Domains) Next(a int) (b int, decided bool) { return d.legs.Next(d.node(a)) }

// Forbid removes the leg from a to b, at this search node and below it.
func (d Domains) Forbid(a, b int) { d.legs.Forbid(d.node(a), d.node(b)) }

func (d Domains) node(a int) int {
	if a < 0 || a >= d.nodes {
		panic(fmt.Sprintf("node %d is outside 0 to %d", a, d.nodes-1))
	}
	return a
}

// ownConstraints puts the caller's functions under the guard.
func (r *run) ownConstraints() (all []job.Own, err error) {
	for _, c := range r.options.Constraints {
		if c.Admits == nil {
			return nil, input.Errorf("the constraint %q has no Admits", c.Name)
		}
		own := job.Own{Name: c.Name, Admits: func(tour tsp.Tour) bool {
			return r.guarded(c.Name, func() bool { return c.Admits(tour) })
		}}
		if c.Propagate != nil {
			own.Prune = func(legs job.Legs) bool {
				return r.guarded(c.Name, func() bool { return c.Propagate(Domains{legs, r.instance.Len()}) })
			}
		}
		all = append(all, own)
	}
	return all, nil
}

// guard lets one call of the caller's constraints run at a time, and none after one has panicked.
type guard struct {
	mu  sync.Mutex
	err error
}

func (g *guard) failure() error {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.err
}

// guarded stops the solve on a panic.
func (r *run) guarded(name string, call func() bool) bool {
	r.guard.mu.Lock()
	defer r.guard.mu.Unlock()
	defer func() {
		if cause := recover(); cause != nil {
			r.guard.err = fmt.Errorf("the constraint %q panicked: %v", name, cause)
			r.meter.Ledger().Stop()
		}
	}()
	return r.guard.err == nil && call()
}
