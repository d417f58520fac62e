package tsp_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/tsp"
)

func TestFormsOfOneTour(t *testing.T) {
	in := mustRead(t, triangle)
	for name, content := range map[string]string{
		"a.tour":       "NAME : a\nTYPE : TOUR\nDIMENSION : 3\nTOUR_SECTION\n3\n1\n2\n-1\nEOF\n",
		"terse.tour":   "tour_section 3 1\r\n2 -1 -1",
		"a.sol":        "3\n2 0 1\n",
		"stdin":        "3\n2 0 1\n",
		"list":         "3 1 2",
		"list from 0":  "[2, 0, 1]",
		"closed list":  "3\n1\n2\n3\n",
		"a.csv":        "order,node,name\n1,3,c\n2,1,a\n3,2,b\n",
		"resaved.csv":  "\ufeffMy round\nOrder;Node\n1;3\n\n2;1.0\n3;2\n",
		"result.json":  `{"name": "a", "tour": [3, 1, 2]}`,
		"pretty.json":  "{\n \"tour\": [\n 3,\n 1,\n 2\n ]\n}",
		"comments.txt": "# best so far\n3 1 2\n",
	} {
		if tour, err := in.ReadTour(strings.NewReader(content), name); !slices.Equal(tour, tsp.Tour{2, 0, 1}) {
			t.Errorf("%s: got %v, error %v", name, tour, err)
		}
	}
}

func TestTourRefusals(t *testing.T) {
	in := mustRead(t, triangle)
	for _, c := range []struct{ name, content, want string }{
		{"t", "", "t: the file holds no tour"},
		{"t", "1\n2\n2\n", "t:3: the tour visits node 2 twice"},
		{"t", "1\n4\n2\n", "t:2: the tour visits node 4, which is not among"},
		{"t", "1 3", "2 of the 3 nodes: node 2 is missing"},
		{"t", "1 two 3", `t:1: "two" is not a node number`},
		{"t", "1 2 3 4 5 6 7 8", "more than the instance's 3 nodes"},
		{"t", "DIMENSION: 4\nTOUR_SECTION\n1 2 3 4", `t:1: DIMENSION is "4", but the instance has 3 nodes`},
		{"t", "TOUR_SECTION\n0 1 2", "visits node 0, which is not among"},
		{"t", "TOUR_SECTION\n1 2 3 -1\n3 2 1 -1\n-1", "t:3: a second tour starts here"},
		{"t", `{"tour": [1,2,3]}` + "\n" + `{"tour": [1,2,3]}`, "holds 2 results"},
		{"t", `<gpx><wpt lat="0" lon="0"/></gpx>`, "the instance has no latitudes"},
		{"t", triangle, "TOUR_SECTION is missing"},
		{"t", `{"tour": null}`, "no list of nodes"},
		{"t", `{"tour": [1,`, "the JSON is faulty"},
		{"t.sol", "4\n0 1 2 3", "t.sol:1: the count is 4"},
		{"t.sol", "3\n1 2", "node 0 is missing"},
	} {
		_, err := in.ReadTour(strings.NewReader(c.content), c.name)
		wantRefusal(t, err, c.want)
	}
}
