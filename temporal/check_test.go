package temporal_test

import (
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/temporal"
)

var splits = []temporal.Fragment{temporal.Basic, temporal.Convex, temporal.Horn}

func readCase(name string) string {
	return string(must(os.ReadFile(filepath.Join("testdata", "cases", name))))
}

func universeOf(opts temporal.Options) temporal.Relation {
	if opts.Linear {
		return temporal.Linear
	}
	return temporal.Any
}

// requireVerdict checks net, and its scenario if it has one.
func requireVerdict(t *testing.T, net *temporal.Network, opts temporal.Options, consistent bool) temporal.Result {
	t.Helper()
	want := temporal.Inconsistent
	if consistent {
		want = temporal.Consistent
	}
	got := must(temporal.Check(t.Context(), net, opts))
	if got.Verdict != want || (got.Scenario != nil) != consistent {
		t.Fatalf("%+v: got %+v, want %s, for\n%s", opts, got, want, format(t, net))
	}
	if consistent {
		requireScenario(t, net, got.Scenario, universeOf(opts))
	}
	return got
}

func TestKnownAnswers(t *testing.T) {
	answers := must(csv.NewReader(strings.NewReader(readCase("answers.csv"))).ReadAll())[1:]
	if len(answers) != 24 {
		t.Fatalf("%d answers, want 24", len(answers))
	}
	for i, answer := range answers {
		t.Run(answer[0], func(t *testing.T) {
			t.Parallel()
			net := parse(t, readCase(answer[0]))
			hard := strings.HasPrefix(answer[0], "hard")
			if testing.Short() && hard {
				t.Skip("slow")
			}
			for j, split := range splits {
				if hard && j != i%len(splits) {
					continue // the splits take turns
				}
				requireVerdict(t, net, temporal.Options{Split: split}, answer[1] == "true")
			}
			if strings.Contains(answer[0], "needs-branching") {
				requireVerdict(t, net, temporal.Options{Linear: true}, false)
			}
		})
	}
}

func TestPathConsistencyDoesNotDecideHorn(t *testing.T) {
	net := parse(t, readCase("small06-pentagon.csp"))
	inHorn, inPoint := memberOf(temporal.Horn), memberOf(temporal.Point)
	for j := range net.Len() {
		for i := range j {
			if r := net.Label(i, j); !inHorn(r) || !inPoint(r) {
				t.Errorf("%v is not in both horn and point", r)
			}
		}
	}
	got := must(temporal.Propagate(t.Context(), net, temporal.Options{}))
	if got.Verdict != temporal.Unknown || !got.Complete || format(t, got.Network) != format(t, net) {
		t.Errorf("path consistency changed the pentagon: %+v", got)
	}
	requireVerdict(t, net, temporal.Options{}, false)
}

// A search that blamed the wrong pairs would refute the pentagon once for each
// of the countless scenarios of the other intervals.
func TestPentagonInALargerNetwork(t *testing.T) {
	pentagon := parse(t, readCase("small06-pentagon.csp"))
	for seed := range uint64(10) {
		rng := rand.New(rand.NewPCG(seed, 2))
		rest := must(temporal.Generate(rng, 25, 0.3, temporal.Any))
		net, place := must(temporal.New(30)), rng.Perm(30)
		for offset, part := range map[int]*temporal.Network{0: rest, 25: pentagon} {
			for j := range part.Len() {
				for i := range j {
					net.Constrain(place[offset+i], place[offset+j], part.Label(i, j))
				}
			}
		}
		for _, split := range splits {
			if got := requireVerdict(t, net, temporal.Options{Split: split}, false); got.Nodes > 20000 {
				t.Errorf("seed %d, %s: %d nodes", seed, split, got.Nodes)
			}
		}
	}
}

// smallNetwork returns a network of 3 to 5 intervals with labels of a few
// basic relations, at which both verdicts are common.
func smallNetwork(rng *rand.Rand, universe temporal.Relation) *temporal.Network {
	net := must(temporal.New(3 + rng.IntN(3)))
	for j := range net.Len() {
		for i := range j {
			var label temporal.Relation
			for range 2 + rng.IntN(4) {
				label |= 1 << rng.IntN(universe.Len())
			}
			if rng.IntN(20) > 0 {
				net.Constrain(i, j, label)
			}
		}
	}
	return net
}

func TestAgreesWithBruteForce(t *testing.T) {
	rounds := uint64(1000)
	if testing.Short() {
		rounds = 100
	}
	verdicts := map[bool]uint64{}
	for seed := range rounds {
		opts := temporal.Options{Linear: seed%4 == 0}
		generate := func() *temporal.Network { return smallNetwork(rand.New(rand.NewPCG(seed, 3)), universeOf(opts)) }
		var minimal placement
		placements(within(generate(), universeOf(opts)), func(p *placement) {
			for i := range p {
				for j := range p {
					minimal[i][j] |= p[i][j]
				}
			}
		})
		verdicts[minimal[0][1] != 0]++
		net := generate()
		for _, opts.Split = range splits {
			requireVerdict(t, net, opts, minimal[0][1] != 0)
			if got := must(temporal.Minimize(t.Context(), net, opts)); labelsOf(got.Network) != minimal || !got.Complete {
				t.Fatalf("seed %d, %+v: minimal labels %v, want %v", seed, opts, labelsOf(got.Network), minimal)
			}
		}
	}
	if min(verdicts[true], verdicts[false]) < rounds/5 {
		t.Errorf("the verdicts are too one-sided for a test: %v", verdicts)
	}
}

func labelsOf(net *temporal.Network) (p placement) {
	for j := 0; net != nil && j < net.Len(); j++ {
		for i := range j {
			p[i][j] = net.Label(i, j)
		}
	}
	return p
}

func TestPropagateReachesTheNaiveFixpoint(t *testing.T) {
	const n = 9
	for seed := range uint64(100) {
		net := must(temporal.Generate(rand.New(rand.NewPCG(seed, 4)), n, 0.5, temporal.Any&^temporal.Relation(seed*2654435761)|temporal.Meets))
		got := must(temporal.Propagate(t.Context(), net, temporal.Options{}))
		for before := ""; before != format(t, net); {
			before = format(t, net)
			for k := range n * n * n {
				a, b, c := k%n, k/n%n, k/n/n
				net.Constrain(a, c, net.Label(a, b).Compose(net.Label(b, c)))
			}
		}
		if refuted := net.Label(0, 1) == 0; refuted != (got.Verdict == temporal.Inconsistent) || !refuted && format(t, got.Network) != format(t, net) {
			t.Fatalf("seed %d: got %+v, want\n%s", seed, got, format(t, net))
		}
	}
}

// This network is far beyond brute force, and hard enough for searches to restart.
func TestMinimalLabelsAgreeWithCheck(t *testing.T) {
	text := readCase("hard02-n30.csp")
	if testing.Short() {
		text = readCase("small12-needs-branching6.csp")
	}
	minimal := must(temporal.Minimize(t.Context(), parse(t, text), temporal.Options{}))
	if minimal.Verdict != temporal.Consistent || !minimal.Complete {
		t.Fatalf("got %+v", minimal)
	}
	for j := 1; j < 4; j++ {
		for _, b := range basicsOf(temporal.Any) {
			net := parse(t, text)
			net.Constrain(0, j, b)
			requireVerdict(t, net, temporal.Options{}, minimal.Network.Label(0, j)&b != 0)
		}
	}
}

// A network made by widening the labels of a scenario is consistent.
func TestPlantedScenarioIsFound(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	n := 110 // more pairs than one choice looks at
	if testing.Short() {
		n = 25
	}
	planted := must(temporal.Check(t.Context(), must(temporal.Generate(rng, n, 0.04, temporal.Any)), temporal.Options{})).Scenario
	net := must(temporal.New(n))
	for j := range n {
		for i := range j {
			net.Constrain(i, j, planted.Relation(i, j)|temporal.Relation(rng.Uint32()))
		}
	}
	for _, split := range splits {
		requireVerdict(t, net, temporal.Options{Split: split}, true)
	}
}

func TestEdgeCases(t *testing.T) {
	for text, consistent := range map[string]bool{
		"0\n.":                       true,
		"3\n.":                       true,
		"0\n0 0 ( = < )\n.":          true,
		"1\n1 1 ( < )\n.":            false,
		"1\n0 1 ( )\n.":              false,
		"1\n0 1 ( < )\n1 0 ( < )\n.": false,
	} {
		net := parse(t, text)
		want := requireVerdict(t, net, temporal.Options{}, consistent).Verdict
		if got := must(temporal.Minimize(t.Context(), net, temporal.Options{})); got.Verdict != want {
			t.Errorf("%q: Minimize says %s, want %s", text, got.Verdict, want)
		}
	}
}

func TestBadArgumentsAreRefused(t *testing.T) {
	for _, opts := range []temporal.Options{{Split: temporal.Lin}, {Split: temporal.Point}, {Split: "round"}, {TimeLimit: -1}} {
		if _, err := temporal.Check(t.Context(), must(temporal.New(2)), opts); !input.Is(err) {
			t.Errorf("%+v gives %v", opts, err)
		}
	}
	if _, err := temporal.Minimize(t.Context(), new(temporal.Network), temporal.Options{}); !input.Is(err) {
		t.Errorf("the zero network gives %v", err)
	}
}

func TestVerifyRefusesAnotherNetwork(t *testing.T) {
	s := requireVerdict(t, parse(t, "a b ( m )\n."), temporal.Options{}, true).Scenario
	for text, want := range map[string]string{
		"a b ( < o )\n.":            "interval a is ( m ) to interval b, not ( < o )",
		"a a ( < )\na b ( m )\n.":   "interval a is ( = ) to interval a, not ( )",
		"a b ( m )\nb c ( m )\n.\n": "the scenario has 2 intervals and the network 3",
	} {
		if err := s.Verify(parse(t, text)); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func BenchmarkCheck(b *testing.B) {
	for _, n := range []int{20, 30, 40} {
		rng := rand.New(rand.NewPCG(uint64(n), 7))
		nets := make([]*temporal.Network, 20)
		for k := range nets {
			nets[k] = must(temporal.Generate(rng, n, 11/float64(n-1), temporal.Any))
		}
		for _, split := range splits {
			b.Run(fmt.Sprintf("20 networks of %d/%s", n, split), func(b *testing.B) {
				for b.Loop() {
					for _, net := range nets {
						must(temporal.Check(b.Context(), net, temporal.Options{Split: split}))
					}
				}
			})
		}
	}
}
