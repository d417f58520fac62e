package tsp_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/tsp"
)

func readDay(content string, day tsp.DayOptions) (*tsp.Instance, error) {
	return tsp.Read(strings.NewReader(content), "f", tsp.ReadOptions{DayOptions: day})
}

func describeDay(in *tsp.Instance, err error) string {
	if err != nil {
		return err.Error()
	}
	out := fmt.Sprint(in.Warnings(), " ", in.Distance(0, 1), in.LengthUnit())
	if s := in.Schedule(); s != nil {
		out += fmt.Sprintf(" %v %v most %v pace %.4g", s.Windows, s.Service, s.MaxDuration, s.Pace)
	}
	if p := in.Prizes(); p != nil {
		out += fmt.Sprint(" ", *p)
	}
	return out
}

func TestReadingADay(t *testing.T) {
	roads, _ := readDay(",Mill,Quay,Depot\nMill,0,5,7\nQuay,5,0,9\nDepot,8,9,0\n", tsp.DayOptions{})
	osrm, _ := readDay(`{"code": "Ok", "durations": [[0, 90], [60, 0]]}`, tsp.DayOptions{})
	streets, _ := readDay(`{"code": "Ok", "durations": [[0, 90], [60, 0]],
		"sources": [{"name": "High St", "location": [9, 45]}, {"name": "High St", "location": [9, 45.1]}]}`, tsp.DayOptions{})
	byID, _ := readDay(",3,1,2\n3,0,5,7\n1,5,0,9\n2,8,9,0\n", tsp.DayOptions{})
	pandas, _ := readDay(",0,1,2\n0,0,5,7\n1,5,0,9\n2,8,9,0\n", tsp.DayOptions{})
	hours := tsp.DayOptions{OpenColumn: "from", CloseColumn: "to"}
	const op = "TYPE: OP\nDIMENSION: 2\nCOST_LIMIT: 9\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nNODE_SCORE_SECTION\n1 0\n"
	for _, c := range []struct {
		content string
		day     tsp.DayOptions
		want    string
	}{
		{"x,y,from,to\n0,0,8:00,\n3,4,,5 pm\n", hours, "[] 5 [{480 +Inf} {0 1020}] [0 0] most 0 pace 1"},
		{"x,y,from,to\n0,0,8:00,9:00\n3,4,22:00,2:00\n", hours, "f:3: the window of node 2 closes at 2:00, before it opens at 22:00"},
		{"lat,lon,from,to\n45,9,8:00,\n46,9,,\n", hours, "give ReadOptions.Speed in km/h"},
		{"lat,lon,s\n45,9,\n46,9,0:05\n", tsp.DayOptions{ServiceColumn: "s", Speed: 30, MaxDuration: "8h"}, "[0 5] most 480 pace 2"},
		{"x,y,hours\n0,0,8:00-12:00\n3,4,\n", tsp.DayOptions{OpenColumn: "hours", CloseColumn: "hours"}, "[] 5 [{480 720} {0 +Inf}]"},
		{"x,y,p\n0,0,\n3,4,2.5\n", tsp.DayOptions{PrizeColumn: "p", Budget: "12"}, "{[NaN 2.5] 12 true}"},
		{"x,y,p\n0,0,\n3,4,-2\n", tsp.DayOptions{PrizeColumn: "p"}, "f:3: the prize of node 2 must be from 0"},
		{"x,y\n0,0\n3,4\n", tsp.DayOptions{Budget: "12"}, "{[1 1] 12 true}"},
		{"name,address\nDepot,High St\nmill,Low St\n", tsp.DayOptions{Travel: roads}, "[] 8"},
		{"name,x,y\nDepot,0,0\nOld Mill,1,1\n", tsp.DayOptions{Travel: roads}, `f:3: the travel costs (f) have no stop named "Old Mill"; did you mean "Mill"?`},
		{"x,y\n0,0\n3,4\n", tsp.DayOptions{Travel: roads}, "there are 2 stops, but the travel costs are between 3"},
		{"x,y,s\n0,0,\n3,4,5\n", tsp.DayOptions{Travel: osrm, ServiceColumn: "s", Budget: "1h"}, "90s [{0 +Inf} {0 +Inf}] [0 5] most 0 pace 0.01667 {[1 1] 3600 true}"},
		{"name,lat,lon\nDepot,45,9\nMill,45.1001,9\n", tsp.DayOptions{Travel: streets}, "[] 90s"},
		{"name,lat,lon\nMill,45.1001,9\nDepot,45,9\n", tsp.DayOptions{Travel: streets}, "is at their place 2, not 1"},
		{"id,name\n1,Depot\n2,Mill\n3,Quay\n", tsp.DayOptions{Travel: byID}, "[] 9"},
		{"id,x,y\n1,0,0\n2,5,1\n3,2,2\n", tsp.DayOptions{Travel: byID}, "[] 9"},
		{"name,x,y\nDepot,0,0\nMill,5,1\nQuay,2,2\n", tsp.DayOptions{Travel: pandas}, "[] 5"},
		{"x,y,service (s)\n0,0,\n3,4,90\n", tsp.DayOptions{ServiceColumn: "3"}, "[0 1.5]"},
		{"x,y,p\n0,0,0\n3,4,\"$1,200.50\"\n", tsp.DayOptions{PrizeColumn: "p"}, "{[0 1200.5]"},
		{"x;y;p\n0;0;2,50 €\n3;4;30 €\n", tsp.DayOptions{PrizeColumn: "p"}, "{[2.5 30]"},
		{"x,y,p\n0,0,300\n3,4,5k\n", tsp.DayOptions{PrizeColumn: "p"}, `f:3: the prize "5k" is not in the unit of "300" on line 2`},
		{"x;y;p\n0;0;340\n3;4;1.200\n", tsp.DayOptions{PrizeColumn: "p"}, `f:3: "1.200" may be a decimal or a number in the thousands`},
		{"x,y,Due date,demand\n0,0,1,1\n3,4,5,1\n", tsp.DayOptions{}, "looks like closing times, which the tour ignores unless you pass ReadOptions.CloseColumn 3"},
		{`{"distance_matrix": [[0, 2], [2, 0]], "time_windows": [[0, 5], [1, 4]]}`, tsp.DayOptions{}, `the key "time_windows" looks like time windows`},
		{"3\n0 1.5 2\n3 9 4\n5 6 9\n0 50\n1 7\n2 9\n# Sum of service times: 5\n", tsp.DayOptions{}, "[] 1.5 [{0 50} {1 7} {2 9}]"},
		{"3\n0 1 2\n3 9 4\n5 6 9\n0 50\n8 7\n2 9\n", tsp.DayOptions{}, "f:6: the window of node 2 closes at 7, before it opens at 8"},
		{"3\n0 1 2\n3 9 4\n5 6 9\n0 50\n1 7\n", tsp.DayOptions{}, "ends after 2 of the 3 windows"},
		{op + "2 7\nDEPOT_SECTION\n1\n-1\nEOF\n", tsp.DayOptions{}, "[] 5 {[0 7] 9 true}"},
		{op + "2 7\nDEPOT_SECTION\n2\n-1\nEOF\n", tsp.DayOptions{}, "f:12: the depot must be the first node"},
		{op + "1 7\n", tsp.DayOptions{}, "f:10: the file has no node 1, or this section has it twice"},
	} {
		if got := describeDay(readDay(c.content, c.day)); !strings.Contains(got, c.want) {
			t.Errorf("%q: got %s, want %s", c.content, got, c.want)
		}
	}
}

func TestADaySurvivesWritingAndChangesTheHash(t *testing.T) {
	const content = "x,y,from,to,s,p\n0,0,8:00,,,\n3,4,,17:00,5,2.5\n6,1,9:00,9:30,,0\n"
	hashes := map[string]bool{}
	for _, day := range []tsp.DayOptions{
		{}, {OpenColumn: "from"}, {CloseColumn: "to"}, {PrizeColumn: "p"}, {Budget: "9"},
		{OpenColumn: "from", CloseColumn: "to", ServiceColumn: "s", MaxDuration: "8h", Speed: 30, PrizeColumn: "p", Budget: "9"},
	} {
		in, err := readDay(content, day)
		if err != nil {
			t.Fatal(err)
		}
		var file bytes.Buffer
		_ = in.Write(&file)
		again, err := readDay(file.String(), tsp.DayOptions{})
		if err != nil || again.Hash() != in.Hash() || hashes[in.Hash()] {
			t.Errorf("%+v: got %v, or a wrong hash, for\n%s", day, err, &file)
		}
		hashes[in.Hash()] = true
	}
}

func TestReadOldTour(t *testing.T) {
	in, _ := readDay("name,x,y\nNew,9,9\nDepot,0,0\nQuay,2,0\nMill Ltd,1,1\n", tsp.DayOptions{})
	for content, want := range map[string]string{
		"order,node,name,x,y\n1,1,Depot,0,0\n2,4,Gone,5,5\n3,2,Mill,1,1\n4,3,Quay,2,0\n": "[1 3 2] 1 <nil>",
		`{"tour": [1, 3, 2], "names": ["Depot", "Quay", "Gone"]}`:                        "[1 2] 1 <nil>",
		"TYPE: TOUR\nDIMENSION: 5\nTOUR_SECTION\n1 5 3 2 4\n-1\n":                        "[0 2 1 3] 1 <nil>",
		"1\n3\n2\n": "[0 2 1] 0 <nil>",
	} {
		if got := fmt.Sprint(in.ReadOldTour(strings.NewReader(content), "old")); got != want {
			t.Errorf("%q: got %s, want %s", content, got, want)
		}
	}
}
