package grid_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/files/grid"
)

func TestTheSeparatorSetsMostNumbersApart(t *testing.T) {
	for content, want := range map[string]rune{
		"41,49,10": ',', "1,5 2,5": ' ', "1,5;2,5": ';', "0, 2, 0\n1, 2, 5": ',', "A;B;1,5": ';', "POINT Z (1 2 3)": '\t',
		"Flat 2 12 Elm St,Quay,5": ',', "A,1.5,2,12;14": ',', "1\t2\n3 4": ' ', "name,address\nA,Elm Street": ',',
		"Round of 3 May\nGate 1\tGate 2\t5": '\t', "name;pos\nA;52,3, 4,9": ';', "sep=:\n1,5:2,5": ':',
	} {
		if got := grid.Split(content, "f", 0, 0).Separator; got != want {
			t.Errorf("%q: got %q, want %q", content, got, want)
		}
	}
}

func TestRowsKeepTheirLinesPastTheTop(t *testing.T) {
	g := grid.Split("skipped\n\n# note\n\"a\nb\",1,,\n---,---\n"+strings.Repeat("c,2\n", 2000)+"EOF\n", "f", 0, 1)
	var rows []grid.Row
	for r, err := range g.Rows {
		if err != nil {
			t.Fatal(err)
		}
		rows = append(rows, r)
	}
	got := fmt.Sprintf("%v %v %v", rows[0], rows[1], rows[len(rows)-1])
	if want := "{[note] 1 3 0 # } {[a\nb 1] 4 4 1 } {[c 2] 2 2006 2001 }"; got != want || g.Whole {
		t.Errorf("got %q, whole %v", got, g.Whole)
	}
}
