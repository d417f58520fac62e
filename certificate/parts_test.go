package certificate

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/job"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/tsp"
)

const nodes = 7

// cycles lists each cycle through the nodes once, as a bit for each edge of the complete net.
func cycles() (complete *net, all []uint32) {
	var edges []edge
	for a := range int32(nodes) {
		for b := range a {
			edges = append(edges, edge{a: a, b: b})
		}
	}
	complete = newNet(nodes, edges)
	for order := range oracle.Orders(nodes, 0) {
		var used uint32
		for i, a := range order {
			used |= 1 << complete.between(int32(a), int32(order[(i+1)%nodes]))
		}
		if order[1] < order[nodes-1] {
			all = append(all, used)
		}
	}
	return complete, all
}

// drawCut returns one that the reader accepts, out of many that are drawn with little regard for the rules.
func drawCut(random *rand.Rand) *cut {
	text := func(members int) string {
		var ends []string
		for a := range nodes + 1 {
			if (members^members<<1)>>a&1 == 1 {
				ends = append(ends, fmt.Sprint(a))
			}
		}
		return fmt.Sprint(" ", len(ends)/2, " ", strings.Join(ends, " "))
	}
	for handles := random.IntN(3); ; {
		line, teeth := fmt.Sprint("cut ", handles), 1+random.IntN(3)
		for range handles {
			line += text(random.IntN(1 << nodes))
		}
		line += fmt.Sprint(" ", teeth)
		for range teeth {
			members, splits := random.IntN(1<<nodes), random.IntN(handles+1)
			line += fmt.Sprint(text(members), " ", splits)
			for range splits {
				members = members&random.IntN(1<<nodes) | 1<<random.IntN(4*nodes)%(1<<nodes)
				line += fmt.Sprint(" ", random.IntN(handles), text(members))
			}
		}
		r := newReader(strings.NewReader(line+"\n"), "cut")
		r.next()
		if c := readCut(r, nodes); r.err == nil {
			return c
		}
	}
}

func TestEveryAcceptedCutHoldsForEveryCycle(t *testing.T) {
	complete, all := cycles()
	random, tight := rand.New(rand.NewPCG(1, 1)), map[int]bool{}
	for range oracle.Draws(testing.Short(), 3000) {
		c := drawCut(random)
		terms := complete.terms(c)
		for _, used := range all {
			var sum int64
			for _, term := range terms {
				sum += int64(term.count) * int64(used>>term.edge&1)
			}
			if sum < c.least || sum > c.most || sum%2 != 0 || c.base%2 != 0 {
				t.Fatalf("a cycle has the sum %d in %+v", sum, c)
			}
			tight[len(c.handles)] = tight[len(c.handles)] || sum == c.base
		}
	}
	if !tight[0] || !tight[1] || !tight[2] {
		t.Errorf("the base is reached, by the number of handles: %v", tight)
	}
}

// Random decisions must keep every cycle that agrees with them, and leave no choice only at such a cycle.
func TestDeductionsLoseNoCycle(t *testing.T) {
	complete, all := cycles()
	random := rand.New(rand.NewPCG(2, 1))
	for range oracle.Draws(testing.Short(), 3000) {
		k, left := newKnowledge(complete, 0), slices.Clone(all)
		for !k.refuted && slices.Contains(k.status, open) {
			for range 1 + random.IntN(3) {
				e, used := random.Int32N(int32(len(k.edges))), random.Uint32N(2)
				[]func(int32){k.drop, k.take}[used](e)
				left = slices.DeleteFunc(left, func(cycle uint32) bool { return cycle>>e&1 != used })
			}
			k.deduce()
			for e, s := range k.status {
				if slices.ContainsFunc(left, func(cycle uint32) bool { return k.refuted || s != open && (s == taken) != (cycle>>e&1 == 1) }) {
					t.Fatalf("a cycle is lost at %+v", k)
				}
			}
		}
		if !k.refuted && len(left) != 1 {
			t.Fatalf("%v is no cycle", k.status)
		}
	}
}

func TestNoCutTakesMoreThanItsPotentials(t *testing.T) {
	complete, _ := cycles()
	random := rand.New(rand.NewPCG(4, 1))
	for range 200 {
		m := multiple{drawCut(random), random.Int64N(5) - 2}
		potentials, paid := newPotentials(nodes, &duals{cuts: []multiple{m}}), make([]int64, len(complete.edges))
		for a := range int32(nodes) {
			potentials.moveTo(int(a))
			potential := potentials.base
			for b := range a {
				potential += potentials.steps[b]
				paid[complete.between(a, b)] = potential
			}
		}
		for _, term := range complete.terms(m.cut) {
			if m.times*int64(term.count) > paid[term.edge] {
				t.Fatalf("%v counts %d in %d times %+v, and pays %d", complete.edges[term.edge], term.count, m.times, m.cut, paid[term.edge])
			}
		}
	}
}

// The first duals must act as they would on a list of all edges, and keep every cycle that beats the bound.
func TestTheCompleteGraphIsPricedExactly(t *testing.T) {
	complete, all := cycles()
	random := rand.New(rand.NewPCG(3, 1))
	for range oracle.Draws(testing.Short(), 3000) {
		costs := oracle.Matrix(random, nodes)
		for i, e := range complete.edges {
			complete.edges[i].cost = costs[e.a][e.b] % 40
			costs[e.a][e.b], costs[e.b][e.a] = complete.edges[i].cost, complete.edges[i].cost
		}
		in, _ := tsp.FromMatrix("random", costs)
		j, _ := job.New(in, job.Sides{})
		order, d := []int32{0, 1, 2, 3, 4, 5, 6}, &duals{shift: random.IntN(6) - 1}
		for range nodes {
			d.places = append(d.places, random.Int64N(9)-6)
		}
		for range 1 + random.IntN(2) {
			d.cuts = append(d.cuts, multiple{drawCut(random), random.Int64N(6) - 2})
		}
		bound, kept := oracle.Shortest(nodes, in.Cost)+random.Int64N(3), map[bool][]edge{}
		for _, listed := range []bool{false, true} {
			c := &checker{reader: &reader{}, problem: newProblem(j), bound: bound, order: []int{0, 1, 2, 3, 4, 5, 6}, place: order, room: maxBytes, branched: true}
			for _, m := range d.cuts {
				c.cuts = append(c.cuts, m.cut)
			}
			if listed {
				c.replaceNet(complete.edges, 0)
			}
			if c.useDuals(d); !c.refuted {
				kept[listed], _ = c.kept()
			}
			for _, used := range all {
				cost, lost := int64(0), c.refuted
				for e := 0; listed && e < len(c.status); e++ {
					cost += c.edges[e].cost * int64(used>>e&1)
					lost = lost || c.status[e] == []status{taken, dropped}[used>>e&1]
				}
				if listed && lost && cost < bound {
					t.Fatalf("a cycle of cost %d is lost below the bound %d", cost, bound)
				}
			}
		}
		if !slices.Equal(kept[false], kept[true]) {
			t.Fatalf("pricing keeps %v, and the definition %v", kept[false], kept[true])
		}
	}
}

func TestMemoryIsLimitedAndGivenBack(t *testing.T) {
	in, _ := tsp.New("heap", tsp.Euc2D, make([]tsp.Point, 60))
	head := "nocross-certificate 1\ntour\nbound %d\norder " + strings.Trim(fmt.Sprint(rand.New(rand.NewPCG(1, 1)).Perm(60)), "[]") + "\n"
	zero, cuts := "duals"+strings.Repeat(" 0", 61)+"\n", strings.Repeat("cut 0 0\n", 300)
	for file, want := range map[string]string{
		fmt.Sprintf(head, 1) + zero:                                                           `step "duals": the certificate is too large`,
		fmt.Sprintf(head, 0) + cuts + cuts:                                                    `step "cut": the certificate is too large`,
		fmt.Sprintf(head, 0) + zero + strings.Repeat("edge 0 1\n", 10_000):                    `step "edge": the certificate is too large`,
		fmt.Sprintf(head, 0) + zero + "edge 0 1\n" + cuts + "close\n" + cuts + "close\nend\n": "<nil>",
	} {
		if _, err := check(strings.NewReader(file), "proof", in, Sides{}, 100_000); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
