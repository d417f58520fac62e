package certificate_test

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/nocross-solver/nocross/certificate"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// prism returns three pairs at no cost, and two triangles of cost 1 across them. All else costs 10,
// and the optimum is 4. The certificate is the one that the docs explain.
func prism(t testing.TB) (*tsp.Instance, string) {
	t.Helper()
	in, err := tsp.ReadFile("testdata/prism.tsp")
	if err != nil {
		t.Fatal(err)
	}
	file, err := os.ReadFile("testdata/prism-v1.cert")
	if err != nil {
		t.Fatal(err)
	}
	return in, string(file)
}

// claim returns a certificate with no tour, for n nodes. Its steps are parted by semicolons, and start at line 5.
func claim(n int, bound, steps string) string {
	order := "order"
	for v := range n {
		order += fmt.Sprint(" ", v)
	}
	return fmt.Sprintf("nocross-certificate 1\ntour\nbound %s\n%s\n%s\nend\n", bound, order, strings.ReplaceAll(steps, "; ", "\n"))
}

func wantRefusal(t *testing.T, err error, want string) {
	t.Helper()
	if _, ok := errors.AsType[*tsp.InputError](err); !ok || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestEachConditionOfTheForm(t *testing.T) {
	in, good := prism(t)
	for _, c := range [][3]string{
		{good, "", "proof:1: this is not a certificate"},
		{"nocross-certificate", "NAME:", `proof:1: step "NAME:": this is not a certificate`},
		{"certificate 1", "certificate 2", "has version 2, and this release reads up to 1"},
		{"certificate 1", "certificate 0", "want a version"},
		{"tour", "route", `proof:2: step "route": want the step "tour"`},
		{"tour 0 1", "tour 6 1", "want a node from 0 to 5"},
		{"tour 0 1", "tour 1 1", `proof:2: step "tour"`},
		{"tour 0 1", "tour 1", `proof:2: step "tour"`},
		{"bound 4", "bound 5", `proof:3: step "bound": the tour costs 4, which is less than the bound`},
		{"bound 4", "bound infinite", "the tour costs 4"},
		{"bound 4", "bound -1", "want a bound"},
		{"bound 4", "bound 4.0", "want a bound"},
		{"bound 4", "bound 18446744073709551620", "want a bound"},
		{"bound 4", "bound 4 4", `proof:3: step "bound": "4" is more than the step takes`},
		{"order 0 1", "order 1 1", "node 1 comes twice"},
		{"order 0 1", "order 1", "want a node"},
		{"cut 1 3", "cut 65 3", "want a number of handles from 0 to 64"},
		{"cut 1 3", "cut 1 999999999999", "want a number of runs"},
		{"4 5 3 1", "4 5 999999999999 1", "want a number of teeth"},
		{"0 2 1 0", "0 2 999999999999 0", "want a number of splits"},
		{"0 2 1 0", "0 2 1 1", "want a handle from 0 to 0"},
		{"cut 1 3 0 1 2", "cut 1 3 0 1 1", "want a start or end of a run from 2 to 6"},
		{"1 4 6", "1 4 7", "want a start or end of a run from 5 to 6"},
		{"duals 1", "duals 61", "want a shift"},
		{"duals 1", "duals -61", "want a shift"},
		{"duals 1 -1", "duals 1 1152921504606846977", "want a node's multiplier"},
		{"duals 1 -1", "duals 1 -1152921504606846977", "want a node's multiplier"},
		{"-1 0 2\n", "-1 1 2\n", "want a cut from 0 to 0"},
		{"-1 0 2\n", "-1 0\n", "want a cut's multiplier"},
		{"-1 0 2\n", "-1 0 200000000000000000\n", "want a cut's multiplier"},
		{"-1 0 2\n", "-1 0 -100000000000000000 0 100000000000000000\n", "want a cut's multiplier"},
		{"duals", "edge 0 1\nduals", `proof:6: step "edge": only cuts may come before the first duals`},
		{"close", "edge 0 6", "want a place"},
		{"close", "tight 1", "want a cut"},
		{"close", "edge 0 1\ncut 0 0\nclose\ntight 1", `proof:10: step "tight": want a cut from 0 to 0`},
		{"close", "100%d\nclose", `proof:7: step "100%d": there is no such step`},
		{"close\nend\n", "edge 0 1\nclose\n", "proof:9: the file ends before all cases are closed"},
		{"end\n", "", `proof:8: the file ends before the step "end"`},
		{"end\n", "end" + strings.Repeat("\n", 12), "proof:19: the file goes on after its end"},
		{"end\n", "end", "proof:8: the file ends in the middle of a line"},
		{"end\n", "end\nend\n", `proof:9: step "end": the file goes on after its end`},
	} {
		_, err := check(strings.Replace(good, c[0], c[1], 1), in, certificate.Sides{})
		wantRefusal(t, err, c[2])
	}
}

// Each of these would prove a false bound, but for one condition.
func TestEachConditionOfTheArgument(t *testing.T) {
	const (
		zero      = "duals 0 0 0 0 0 0 0"
		half      = "duals 1 1 1 1 1 1 1" // closes any case with an edge of cost 10, up to the bound 12
		blossom   = "cut 1 3 0 1 2 3 4 5 3 1 0 2 1 0 1 0 1 1 2 4 1 0 1 2 3 1 4 6 1 0 1 4 5"
		farPair   = "cut 0 1 2 0 1 3 4 0"
		ifTight   = "duals 0 5 0 0 5 0 0 0 -5" // closes if the tour passes through that pair once
		ifFour    = "duals 0 -6 0 0 0 0 0 0 6" // closes if the cut says that node 0 has four edges
		unrefuted = `step "close": the case is not refuted`
	)
	in, _ := prism(t)
	for name, c := range map[string][3]string{
		"an empty tooth":        {"5", "cut 0 1 0 0; " + zero + " 0 3; close", "a tooth is empty"},
		"a tooth of all":        {"5", "cut 0 1 1 0 6 0; " + zero + " 0 3; close", "a tooth holds every node"},
		"a handle of no splits": {"5", "cut 1 0 0; " + zero + " 0 5; close", "handle 0 owns an even number"},
		"an empty part":         {"5", "cut 1 0 1 1 0 1 1 0 0; " + ifFour + "; close", "the part of a split is empty"},
		"a part that is all":    {"5", "cut 1 0 1 1 0 1 1 0 1 0 1; " + ifFour + "; close", "strictly within"},
		"a part outside":        {"5", "cut 1 0 1 1 0 2 1 0 1 3 4; " + zero + "; close", "strictly within"},
		"a part that juts out":  {"5", "cut 1 0 1 1 0 3 1 0 1 2 4; " + zero + "; close", "strictly within"},
		"parts that cross":      {"5", "cut 2 0 0 1 1 0 4 2 0 1 0 2 1 1 2 3; " + zero + "; close", "strictly within"},

		"no slack is not enough":  {"5", blossom + "; duals 1 -1 -1 -1 -1 -1 -1 0 2; close", "proof:7: " + unrefuted},
		"negative reduced costs":  {"5", "duals 0 9 9 9 9 9 9; close", "proof:6: " + unrefuted},
		"a negative multiplier":   {"10", farPair + "; " + ifTight + "; close", "proof:7: " + unrefuted},
		"costs are rounded down":  {"5", "duals -4 0 0 0 0 0 0; close", "proof:6: " + unrefuted},
		"the bound is scaled":     {"5", "duals 60 0 0 0 0 0 0; " + zero + "; close", "proof:7: " + unrefuted},
		"sums beyond 64 bits":     {"5", "duals 0" + strings.Repeat(" -1152921504606846976", 6) + "; close", "proof:6: " + unrefuted},
		"an edge's second case":   {"11", zero + "; edge 0 3; " + half + "; close; " + half + "; close", "proof:10: " + unrefuted},
		"an absent edge":          {"5", zero + "; edge 0 3; close; close", "proof:8: " + unrefuted},
		"an edge from a to a":     {"5", zero + "; edge 2 2; close; close", "proof:8: " + unrefuted},
		"a place beyond the last": {"5", zero + "; edge 2 6; close; close", "want a place from 0 to 5"},
		"a cut that is not there": {"5", blossom + "; " + zero + "; tight 1; close; close", "want a cut from 0 to 0"},
		"an edge's first case":    {"5", zero + "; edge 0 1; close; close", "proof:7: " + unrefuted},
		"a cut's second case":     {"10", farPair + "; " + zero + "; tight 0; " + ifTight + "; close; " + ifTight + "; close", "proof:11: " + unrefuted},
		"which is only two more":  {"10", farPair + "; " + zero + "; tight 0; " + ifTight + "; close; duals 0 -9 0 0 -9 0 0 0 9; close", "proof:11: " + unrefuted},
		"and is then forgotten":   {"11", "cut 0 1 1 0 1 0; " + zero + "; edge 0 3; tight 0; " + half + "; close; " + ifFour + "; close; " + ifFour + "; close", "proof:14: " + unrefuted},
		"some tour is below none": {"infinite", zero + "; close", "proof:6: " + unrefuted},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := check(claim(6, c[0], c[1]), in, certificate.Sides{})
			wantRefusal(t, err, c[2])
		})
	}
}

func TestACutNamedTwiceCountsTwice(t *testing.T) {
	in, good := prism(t)
	if verdict, err := check(strings.Replace(good, "-1 0 2\n", "-1 0 1 0 1\n", 1), in, certificate.Sides{}); err != nil || !verdict.Optimal {
		t.Errorf("got %+v, error %v", verdict, err)
	}
	_, err := check(strings.Replace(good, "-1 0 2\n", "-1 0 1\n", 1), in, certificate.Sides{})
	wantRefusal(t, err, "the case is not refuted")
}

func TestARootThatStartsRefutedStillNeedsDuals(t *testing.T) {
	in, _ := prism(t)
	clash := certificate.Sides{Require: []tsp.Edge{{A: 0, B: 1}}, Forbid: []tsp.Edge{{A: 0, B: 1}}}
	if verdict, err := check(claim(6, "infinite", "duals 0 0 0 0 0 0 0; close"), in, clash); err != nil || !verdict.Infeasible {
		t.Errorf("got %+v, error %v", verdict, err)
	}
	_, err := check(claim(6, "infinite", "close"), in, clash)
	wantRefusal(t, err, "only cuts may come before the first duals")
}

func TestTheTourMustMeetTheCallersSides(t *testing.T) {
	in, good := prism(t)
	for want, sides := range map[string]certificate.Sides{
		"uses the forbidden edge": {Forbid: []tsp.Edge{{A: 0, B: 1}}},
		"lacks the required edge": {Require: []tsp.Edge{{A: 0, B: 3}}},
		"the path must":           {Path: &tsp.Edge{A: 0, B: 5}},
		"names a node outside":    {Require: []tsp.Edge{{A: 0, B: 6}}},
	} {
		_, err := check(good, in, sides)
		wantRefusal(t, err, want)
	}
	sets, _ := tsp.Read(strings.NewReader("x,y,set\n0,0,a\n1,0,a\n0,1,b\n"), "sets.csv", tsp.ReadOptions{SetColumn: "set"})
	_, err := check(good, sets, certificate.Sides{})
	wantRefusal(t, err, "cannot be combined with sets")
	_, err = check(good, nil, certificate.Sides{})
	wantRefusal(t, err, "no instance")
}

func TestTwoNodesAreTriedOutright(t *testing.T) {
	in, _ := tsp.FromMatrix("two", [][]int64{{0, 3}, {3, 0}})
	_, err := check(claim(2, "7", "duals 0 9 9; close"), in, certificate.Sides{})
	wantRefusal(t, err, `proof:3: step "bound": a tour costs less than the bound`)
	_, err = check(claim(2, "infinite", "duals 0 0 0; close"), in, certificate.Sides{Path: &tsp.Edge{A: 0, B: 1}})
	wantRefusal(t, err, "a tour costs less than the bound")
}

// A missing way has a cost too, which a real one can equal.
func TestAOneWayStreetMakesAnInstanceDirected(t *testing.T) {
	const dearest = (1 << 53) / 3
	in, err := tsp.FromDistances("ring", [][]float64{{0, dearest, 1}, {math.Inf(1), 0, 1}, {1, 1, 0}})
	if err != nil || in.Cost(0, 1) != in.Cost(1, 0) {
		t.Fatal(in, err)
	}
	if r, _ := certify(t, in, certificate.Sides{}, solve.Options{}); r.Status != solve.Optimal {
		t.Error(r.Status)
	}
}

func TestEveryReleasedFormatIsRead(t *testing.T) {
	for name, cost := range map[string]int64{"prism": 4, "search": 5028} {
		in, err := tsp.ReadFile("testdata/" + name + ".tsp")
		if err != nil {
			t.Fatal(err)
		}
		file, err := os.ReadFile("testdata/" + name + "-v1.cert")
		if err != nil {
			t.Fatal(err)
		}
		for _, end := range []string{"\n", "\r\n", " \n"} {
			if v, err := check(strings.ReplaceAll(string(file), "\n", end)+end, in, certificate.Sides{}); err != nil || !v.Optimal || v.Cost != cost {
				t.Errorf("%s with the line end %q: %+v, %v", name, end, v, err)
			}
		}
	}
}

func TestEveryTruncationIsRefused(t *testing.T) {
	in, good := prism(t)
	for size := range len(good) {
		_, err := check(good[:size], in, certificate.Sides{})
		wantRefusal(t, err, "proof:")
	}
	_, err := certificate.Check(iotest.ErrReader(io.ErrNoProgress), "proof", in, certificate.Sides{})
	wantRefusal(t, err, io.ErrNoProgress.Error())
}

// endless repeats a text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i], e.at = e.text[e.at], (e.at+1)%len(e.text)
	}
	return len(p), nil
}

func TestAnEndlessLineIsRefused(t *testing.T) {
	in, good := prism(t)
	head, _, _ := strings.Cut(good, "close")
	_, err := certificate.Check(io.MultiReader(strings.NewReader(head), &endless{text: "7"}), "proof", in, certificate.Sides{})
	wantRefusal(t, err, "proof:7: the line is longer than")
}
