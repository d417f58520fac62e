package heading_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/files/heading"
)

func TestAxesAndEnds(t *testing.T) {
	for row, want := range map[string]string{
		"depot_lat,Lat (deg),GPSLongitude": "[{true [[2] [1]]}] 0 0 false",
		"x,y,Länge,Breite":                 "[{false [[0] [1]]}] 0 0 false",
		"lat/lon,start_time,end_time":      "[] 0 0 false",
		"from_id,to_id,To name,FromName":   "[] 3 2 true",
		"agg_cost,start_vid,end_vid":       "[] 1 2 true",
	} {
		headings := strings.Split(row, ",")
		from, to, ok := heading.FindEnds(headings)
		if got := fmt.Sprint(heading.FindAxes(headings), from, to, ok); got != want {
			t.Errorf("%s: got %s, want %s", row, got, want)
		}
	}
}
