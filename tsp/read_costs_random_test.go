package tsp_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/tsp"
)

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// someWays draws a matrix whose costs are at least 5, so that none passes for the number of a stop.
func someWays(random *rand.Rand) [][]float64 {
	// A shape is judged by 64 rows, so a few have more.
	ways := make([][]float64, oneOf(random, 3, 3, 4, 5, 6, 8, oneOf(random, 12, 12, 20, 20, 20, 70)))
	symmetric, gaps, unit := random.IntN(2) == 0, oneOf(random, 0, 0, 0.2), oneOf(random, 1.0, 4)
	for a := range ways {
		for b := range ways {
			x := 5 + float64(random.IntN(90))/unit
			switch {
			case a == b:
				x = 0
			case b < a && symmetric:
				x = ways[b][a]
			case random.Float64() < gaps && a+1 != b:
				x = math.Inf(1)
			}
			ways[a] = append(ways[a], x)
		}
	}
	return ways
}

// saved writes the ways as a matrix or a list, in one of the styles that programs have.
func saved(random *rand.Rand, ways [][]float64) string {
	separator, noWay := oneOf(random, ",", ";", "\t", " ", ", "), oneOf(random, "inf", "null", "-")
	diagonal, corner := oneOf(random, "0", "0", "0.0", "inf", "9999", "-", ""), oneOf(random, "", "stop")
	if separator == " " && diagonal == "" {
		diagonal = "0"
	}
	label := oneOf(random, "S%d", "S%d", "%d")
	name := func(v int) string { return fmt.Sprintf(label, v+1) }
	cell := func(a, b int) string {
		if a == b {
			return diagonal
		}
		return strings.Replace(fmt.Sprint(ways[a][b]), "+Inf", noWay, 1)
	}
	list, top, side := random.IntN(5) == 0, random.IntN(2) == 0, random.IntN(2) == 0
	if label == "%d" {
		side = top // numbers on one side alone could as well be a count of points
	}
	var rows, headings []string
	if side {
		headings = append(headings, corner)
	}
	for a := range ways {
		var cells []string
		if headings = append(headings, name(a)); side {
			cells = append(cells, name(a))
		}
		for b := range ways {
			if cells = append(cells, cell(a, b)); list {
				rows = append(rows, strings.Join([]string{name(a), name(b), cell(a, b)}, separator))
			}
		}
		if !list {
			rows = append(rows, strings.Join(cells, separator))
		}
	}
	if list {
		top, headings = true, []string{"from", "to", "cost"}
	}
	if top {
		rows = append([]string{strings.Join(headings, separator)}, rows...)
	}
	return strings.Join(rows, "\n") + "\n"
}

func TestAnyCostsReadBack(t *testing.T) {
	for seed := range uint64(oracle.Draws(testing.Short(), 1200)) {
		random := rand.New(rand.NewPCG(seed, 5))
		ways := someWays(random)
		want, err := tsp.FromDistances("", ways)
		if err != nil {
			t.Fatal(err)
		}
		content := saved(random, ways)
		if in, err := read(content); err != nil || in.Hash() != want.Hash() || in.Distance(0, 1) != ways[0][1] {
			t.Errorf("seed %d: %v from %.150q", seed, err, content)
		}
	}
}
