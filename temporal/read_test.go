package temporal_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/temporal"
)

var goodFiles = []struct{ name, text, want string }{
	{"plain", "2 #fork\n0 1 ( m )\n1 2 ( ie < )\n.\n", "2 #fork\n0 1 ( m )\n1 2 ( < ie )\n.\n"},
	{"several", "0\n.\n\n1 # b c \n.", "0\n.\n1 #b c\n.\n"},
	{"repeats intersect", "1\n0 1 ( < ib im )\n1 0 ( imi d )\n.", "1\n0 1 ( im )\n.\n"},
	{"comments", "# title\n1\n\n # note\n 0\t1(m,o) # why\n. # done\n# end", "1\n0 1 ( m o )\n.\n"},
	{"windows", "\ufeff1 #w\r\n0 1 ( m )\r\n.\r\n", "1 #w\n0 1 ( m )\n.\n"},
	{"control characters in a name", "0 #a\x1b\tb\n.", "0 #a b\n.\n"},
	{"named", "fly land ( m )\nland réserve ( u )\n.", "2\nfly land ( m )\nland réserve ( u )\n.\n"},
	{"accents in both forms", "caf\u00e9 b ( < m )\ncafe\u0301 b ( m o )\n.", "1\ncaf\u00e9 b ( m )\n.\n"},
	{"named with a header", "5 #plan\nm o ( d )\n.", "1 #plan\nm o ( d )\n.\n"},
	{"isolated name", "a a ( = )\nb c ( < )\n.", "2\na a ( = )\nb c ( < )\n.\n"},
	{"empty label", "1\n0 1 ()\n1 1 ( u )\n.", "1\n0 1 ( )\n1 1 ( )\n.\n"},
	{"largest", "999\n999 0 ( < )\n.", "999\n0 999 ( > )\n.\n"},
}

func TestRead(t *testing.T) {
	for _, c := range goodFiles {
		nets, err := readAll(c.text)
		got := ""
		for _, net := range nets {
			got += format(t, net)
		}
		if got != c.want || err != nil {
			t.Errorf("%s: got %q, error %v; want %q", c.name, got, err, c.want)
		}
	}
}

var badFiles = []struct{ text, want string }{
	{"", "f.csp: no network"},
	{"# only this\n", "f.csp: no network"},
	{"1\n\n0 1 ( m x )\n.", `f.csp:3: unknown relation "x"`},
	{"1\n0 1 ( M )\n.", `f.csp:2: unknown relation "M"`},
	{"1\n0 1 ( ( m )\n.", `f.csp:2: unknown relation "("`},
	{"1\n0 1 m\n.", "f.csp:2: want a constraint"},
	{"1\n0 1 ( m\n.", "f.csp:2: want a constraint"},
	{"1\n0 1 ( m ) o\n.", "f.csp:2: want a constraint"},
	{"1\n0 ( m )\n.", "f.csp:2: want a constraint"},
	{"2\n0 1 2 ( m )\n.", "f.csp:2: want a constraint"},
	{"1\n0 1 ( m )\n1 #next\n.", "f.csp:3: want a constraint"},
	{"1\n0 1 ( m )\n", "f.csp:2: the network from line 1 has no end"},
	{"1\n.\n.", "f.csp:3: want a header"},
	{"-1\n.", "f.csp:1: want a header"},
	{"1\n0 2 ( m )\n.", "f.csp:2: no interval 2: the header allows 0 to 1"},
	{"1\n0 99999999999999999999 ( m )\n.", "f.csp:2: no interval 9999"},
	{"1\n0 -1 ( m )\n.", `f.csp:2: bad interval "-1"`},
	{"1\n0 1 ( m )\nO 1 ( m )\n.", `f.csp:3: interval "O": a network has numbered intervals or named ones`},
	{"a 1 ( m )\n.", `f.csp:1: interval "1": a network has numbered intervals or named ones`},
	{"a, b ( m )\n.", `f.csp:1: bad interval "a,"`},
	{"a b\u200b ( m )\n.", `f.csp:1: bad interval "b\u200b"`},
	{"0 1 ( m )\n.", "f.csp:1: numbered intervals need a header"},
	{"1\na b ( m )\nb c ( m )\n.", `f.csp:3: interval "c" is one too many: the header allows 2`},
	{"1000\n.", "f.csp:1: the header asks for intervals 0 to 1000, but a network has at most 1000"},
	{"99999999999999999999\n.", "f.csp:1: the header asks for"},
}

func TestReadRefuses(t *testing.T) {
	requireRefusal := func(text, want string) {
		t.Helper()
		if _, err := readAll(text); !input.Is(err) || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %s", text, err, want)
		}
	}
	for _, c := range badFiles {
		requireRefusal(c.text, c.want)
	}
	var chain strings.Builder
	for i := range temporal.MaxIntervals {
		fmt.Fprintf(&chain, "step%d step%d ( m )\n", i, i+1)
	}
	requireRefusal(chain.String(), `f.csp:1000: interval "step1000" is one too many: a network has at most 1000`)
}

// FuzzRead requires that any text is refused as bad input, or gives networks
// that survive writing and reading, and that the reasoner accepts.
func FuzzRead(f *testing.F) {
	for _, c := range goodFiles {
		f.Add(c.text)
	}
	for _, c := range badFiles {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for net, err := range temporal.Read(strings.NewReader(text), "f.csp") {
			if err != nil {
				if !input.Is(err) || !strings.HasPrefix(err.Error(), "f.csp:") {
					t.Fatalf("the error does not blame the file: %v", err)
				}
				return
			}
			if net.Len() > 20 {
				return
			}
			requireSameLabels(t, net, parse(t, format(t, net)))
			if got := must(temporal.Check(t.Context(), net, temporal.Options{})); got.Scenario != nil {
				requireScenario(t, net, got.Scenario, temporal.Any)
			}
		}
	})
}

// requireSameLabels matches intervals by name, since a file lists them as they come up.
func requireSameLabels(t *testing.T, a, b *temporal.Network) {
	t.Helper()
	index := map[string]int{}
	for i := range b.Len() {
		index[b.Interval(i)] = i
	}
	for j := range a.Len() {
		for i := range j + 1 {
			if a.Len() != b.Len() || a.Label(i, j) != b.Label(index[a.Interval(i)], index[a.Interval(j)]) {
				t.Fatalf("the networks differ:\n%s%s", format(t, a), format(t, b))
			}
		}
	}
}

func TestConstructorsRefuse(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	errorOf := func(_ *temporal.Network, err error) error { return err }
	for what, err := range map[string]error{
		"no intervals":     errorOf(temporal.New(0)),
		"too many":         errorOf(temporal.New(temporal.MaxIntervals + 1)),
		"a repeated name":  errorOf(temporal.NewNamed("a", "b", "a")),
		"a respelled name": errorOf(temporal.NewNamed("\u00e9", "e\u0301")),
		"an empty name":    errorOf(temporal.NewNamed("")),
		"a spaced name":    errorOf(temporal.NewNamed("a b")),
		"a density over 1": errorOf(temporal.Generate(rng, 5, 1.5, temporal.Any)),
		"no density":       errorOf(temporal.Generate(rng, 5, math.NaN(), temporal.Any)),
		"no universe":      errorOf(temporal.Generate(rng, 5, 1, 0)),
	} {
		if !input.Is(err) {
			t.Errorf("%s: got %v", what, err)
		}
	}
}

func TestGenerateIsUniform(t *testing.T) {
	const rounds, n = 4000, 5
	rng := rand.New(rand.NewPCG(8, 8))
	perPair, perBasic := map[[2]int]float64{}, map[temporal.Relation]float64{}
	for range rounds {
		net := must(temporal.Generate(rng, n, 0.36, temporal.Linear))
		constrained := 0
		for j := range n {
			for i := range j {
				if r := net.Label(i, j); r != temporal.Any {
					constrained++
					perPair[[2]int{i, j}] += 1.0 / rounds
					for _, b := range basicsOf(r) {
						perBasic[b] += 0.25 / rounds
					}
				}
			}
		}
		if constrained != 4 {
			t.Fatalf("%d of 10 pairs are constrained, want 4", constrained)
		}
	}
	if len(perPair) != 10 || len(perBasic) != 13 {
		t.Errorf("%d pairs and %d relations occur, want 10 and 13", len(perPair), len(perBasic))
	}
	for p, share := range perPair {
		if math.Abs(share-0.4) > 0.03 {
			t.Errorf("pair %v is constrained in %.3f of the networks, want 0.4", p, share)
		}
	}
	for b, share := range perBasic {
		if math.Abs(share-0.5) > 0.02 {
			t.Errorf("%v is in %.3f of the labels, want 0.5", b, share)
		}
	}
}
