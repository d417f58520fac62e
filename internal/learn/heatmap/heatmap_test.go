package heatmap_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/learn/heatmap"
	"github.com/nocross-solver/nocross/internal/npy/npytest"
)

func TestRead(t *testing.T) {
	nan := math.NaN()
	for file, want := range map[string]string{
		"a,b,score\n1,2,0.5\n":                                        "0.5 0.5 0",
		"score;b;a\r\n-0,5;2;1\r\n-2;1;2\r\n":                         "-0.5 -2 -2",
		npytest.Array("3, 3", nan, 1, math.Inf(-1), 3, 0, 0, 0, 0, 0): "1 3 -3.4028234663852886e+38",
		npytest.Array("3, 3", 0, nan, 0, 0, 0, 0, 0, 0, 0):            "f: the score from node 1 to node 2 is not a number",
		npytest.Array("3, 3", 0):                                      "f: the NumPy file is damaged or cut short",
		npytest.Array("2, 2", 0, 0, 0, 0):                             "f: the scores have the shape (2, 2), and the instance needs (3, 3)",
		"a,b,score\n0,2,1\n":                                          `f:2: column a holds "0", and the nodes are 1 to 3`,
		"a,b,score\n1,2,high\n":                                       `f:2: the score "high" is not a finite number`,
		"a,b,score\n1,2,1\n1,2,3\n":                                   "f:3: the edge from 1 to 2 has another score above",
		"a,b\n1,2\n":                                                  "f: the scores of edges need the columns a, b and score, or else a square .npy array",
	} {
		score, err := heatmap.Read(strings.NewReader(file), "f", 3)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(score(0, 1), score(1, 0), score(0, 2))
		}
		if got != want {
			t.Errorf("%q gives %s, want %s", file, got, want)
		}
	}
}
