package export_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/export"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func parse(t *testing.T, content string) *tsp.Instance {
	t.Helper()
	in, err := tsp.Read(strings.NewReader(content), "case", tsp.ReadOptions{})
	must(t, err)
	return in
}

func everyPair(in *tsp.Instance, crossing bool) export.Model {
	m := export.Model{Instance: in, Crossing: crossing, Longest: min(export.Ceiling(in), export.MaxInteger)}
	for a := range in.Len() {
		for b := range in.Len() {
			m.Pairs = append(m.Pairs, tsp.Edge{A: a, B: b})
		}
	}
	return m
}

// The fixed edges cross, so the best tour is one that a reversal would shorten.
const fixedEdges = `NAME: fixed
DIMENSION: 8
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
1 0 0
2 90 0
3 90 90
4 0 90
5 45 -9
6 45 99
7 -9 45
8 99 45
FIXED_EDGES_SECTION
1 3
2 4
-1
`

// cases has those whose only optimal tours cross, once rounded, and then others of up to 14 nodes.
func cases(t *testing.T) (all []export.Model) {
	paths, err := filepath.Glob("../../../solve/testdata/rounding/*.tsp")
	if must(t, err); len(paths) != 9 {
		t.Fatalf("there are %d cases of rounding", len(paths))
	}
	for _, path := range paths {
		in, err := tsp.ReadFile(path)
		must(t, err)
		all = append(all, everyPair(in, true))
	}
	rng, oneWay := rand.New(rand.NewPCG(1, 1)), "NAME: one-way\nTYPE: ATSP\nDIMENSION: 8\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n"
	for range 64 {
		oneWay += fmt.Sprintln(rng.IntN(50))
	}
	table := "x,y\n0,0\n0,0\n1,0\n2,0\n0.5,1\n2,2\n1,1.5\n0,2\n"
	for _, content := range []string{fixedEdges, oneWay, table} {
		all = append(all, everyPair(parse(t, content), false))
	}
	all = append(all, export.Model{Instance: all[0].Instance, Longest: all[0].Longest})
	for i, nodes := range []int{10, 12, 14} {
		in, err := datasets.Family{Sizes: []int{nodes}, Seed: 3}.Instance(t.Context(), i)
		must(t, err)
		all = append(all, everyPair(in, i < 2))
	}
	return all
}

func TestOtherSolversReachOurOptimum(t *testing.T) {
	if testing.Short() {
		t.Skip("it starts other programs")
	}
	for _, s := range []struct {
		format           export.Format
		file             string
		command          []string
		length, finished string
	}{
		{export.MiniZinc, "tour.mzn", []string{"minizinc", "--solver", "gecode"}, `length = (\d+);`, "=========="},
		{export.ASP, "tour.lp", []string{"clingo", "--quiet=1"}, `Optimization : (\d+)`, "OPTIMUM FOUND"},
	} {
		t.Run(string(s.format), func(t *testing.T) {
			if _, err := exec.LookPath(s.command[0]); err != nil {
				t.Skipf("%s is not installed: Debian's packages are minizinc and gringo", s.command[0])
			}
			for _, m := range cases(t) {
				ours, err := solve.Solve(t.Context(), m.Instance, solve.Options{Select: solve.SelectNone})
				must(t, err)
				var model bytes.Buffer
				must(t, m.Write(&model, s.format))
				path := filepath.Join(t.TempDir(), s.file)
				must(t, os.WriteFile(path, model.Bytes(), 0o666))
				// clingo's exit status is never 0, so the output decides.
				out, _ := exec.CommandContext(t.Context(), s.command[0], slices.Concat(s.command[1:], []string{path})...).CombinedOutput()
				found := regexp.MustCompile(s.length).FindSubmatch(out)
				if found == nil || string(found[1]) != fmt.Sprint(ours.Cost) || !bytes.Contains(out, []byte(s.finished)) {
					t.Errorf("%s: our optimum is %d, and %s says:\n%s", m.Instance.Name(), ours.Cost, s.command[0], out)
				}
			}
		})
	}
}

func TestOnlyTheDiagonalsOfASquareConflict(t *testing.T) {
	in, err := tsp.New("square", tsp.Euc2D, []tsp.Point{{}, {X: 10}, {X: 10, Y: 10}, {Y: 10}})
	must(t, err)
	m := export.Model{Instance: in, Crossing: true, Pairs: []tsp.Edge{{A: 0, B: 1}, {A: 0, B: 2}}}
	for format, want := range map[export.Format]string{export.MiniZinc: "constraint pair(1, 2, [{},{},{},{3}]);", export.ASP: "conflict(1,(3),2,4). "} {
		var model strings.Builder
		must(t, m.Write(&model, format))
		if got := regexp.MustCompile(`(?m)^(constraint pair|conflict)\(.*`).FindAllString(model.String(), -1); !slices.Equal(got, []string{want}) {
			t.Errorf("%s has %q, want %q", format, got, want)
		}
	}
}

func TestACostThatClingoWouldMisreadIsRefused(t *testing.T) {
	in, err := tsp.FromMatrix("huge", [][]int64{{0, 1, 1 << 32}, {1, 0, 1}, {1 << 32, 1, 0}})
	must(t, err)
	if err := everyPair(in, false).Write(&bytes.Buffer{}, export.ASP); !input.Is(err) {
		t.Errorf("got %v", err)
	}
}
