package tsp_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/tsp"
)

func TestColumnGivesEachStopsCellAndLine(t *testing.T) {
	want := []tsp.Cell{{Text: "08:30", Line: 2}, {Text: "", Line: 4}}
	for _, content := range []string{
		"x,y,Opens\n1,2, 08:30\n\n3,4,\n",
		"[\n{\"x\": 1, \"y\": 2, \"Opens\": \"08:30\"},\n\n{\"x\": 3, \"y\": 4}]",
		`{"type": "FeatureCollection", "features": [
{"type": "Feature", "properties": {"Opens": "08:30"}, "geometry": {"type": "Point", "coordinates": [1, 2]}},

{"type": "Feature", "properties": {"Opens": null}, "geometry": {"type": "Point", "coordinates": [3, 4]}}]}`,
	} {
		in, err := tsp.Read(strings.NewReader(content), "stops", tsp.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		for _, choice := range []string{"opens", "3"} {
			if got, err := in.Column(choice); err != nil || !slices.Equal(got, want) {
				t.Errorf("column %s of %q: got %v, %v", choice, content, got, err)
			}
		}
		if _, err := in.Column("closes"); err == nil || !strings.Contains(err.Error(), "Opens") {
			t.Errorf("got %v, want an error that lists the headings", err)
		}
	}
}
