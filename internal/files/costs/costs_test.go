package costs_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/files/costs"
	"github.com/nocross-solver/nocross/internal/files/grid"
)

func find(content string, form costs.Form) costs.Reading {
	return costs.Find(grid.Split(content, "f", ',', 0), costs.Options{MaxNodes: 10, Form: form})
}

func TestEachFormGivesItsCosts(t *testing.T) {
	const list, symmetric = "from,to,cost\nA,B,1\nA,C,2\nB,C,3\n", "[[0 1 2] [1 0 3] [2 3 0]]"
	for _, c := range []struct {
		content string
		form    costs.Form
		want    string
	}{
		{",A,B,C\nA,0,1,2\nB,1,0,3\nC,2,3,0\n", "", symmetric},
		{"0,1,2\n4,0,3\n5,6,0\n", costs.Matrix, "[[0 1 2] [4 0 3] [5 6 0]]"},
		{list, costs.TwoWay, symmetric},
		{list, costs.OneWay, "[[0 1 2] [+Inf 0 3] [+Inf +Inf 0]]"},
	} {
		table, err := find(c.content, c.form).Read()
		for a, row := range table.Costs {
			row[a] = 0 // the diagonal means nothing
		}
		if got := fmt.Sprint(table.Costs); err != nil || got != c.want {
			t.Errorf("%q as %q: got %s, %v; want %s", c.content, c.form, got, err, c.want)
		}
	}
}

func TestACellThatIsNoCostIsRefusedWithItsLine(t *testing.T) {
	_, err := find(",A,B,C\nA,0,1,2\nB,1,0,3\nC,2,soon,0\n", costs.Matrix).Read()
	if err == nil || !strings.Contains(err.Error(), "f:4") || !strings.Contains(err.Error(), "soon") {
		t.Errorf("got %v", err)
	}
}

func TestATableOfPointsIsNoCosts(t *testing.T) {
	if got := find("name,x,y\nA,0,0\nB,3,4\nC,6,1\nD,2,9\n", "").Evidence; got != costs.None {
		t.Errorf("the evidence is %d", got)
	}
}
