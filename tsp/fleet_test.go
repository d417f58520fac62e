package tsp_test

import (
	"bytes"
	"reflect"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/tsp"
)

const threeStops = "TYPE: CVRP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nCAPACITY: 9\nNODE_COORD_SECTION\n1 0 0\n2 30 0\n3 0 40\nDEMAND_SECTION\n1 0\n2 4\n3 5.5\n"

func TestAFleetSurvivesWritingAndCountsInTheHash(t *testing.T) {
	in, err := tsp.Read(strings.NewReader("VEHICLES: 2\nDISTANCE: 200\nSERVICE_TIME: 10\n"+threeStops), "f", tsp.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	var file bytes.Buffer
	if err := in.Write(&file); err != nil {
		t.Fatal(err)
	}
	again, err := tsp.Read(&file, "f", tsp.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	want := &tsp.Fleet{Vehicles: 2, Capacity: 9, Demands: []float64{0, 4, 5.5}}
	if s := again.Schedule(); !reflect.DeepEqual(again.Fleet(), want) || s.MaxDuration != 200 || s.Service[1] != 10 || again.Hash() != in.Hash() {
		t.Errorf("read back %+v with %+v, want %+v with a duration of 200 and the same hash", again.Fleet(), s, want)
	}
	want.Capacity++
	if other, _ := in.WithFleet(*want); other.Hash() == in.Hash() {
		t.Error("the capacity does not count in the hash")
	}
}

func TestAFileForOneTourMayNameACapacity(t *testing.T) {
	plain, _, _ := strings.Cut(strings.Replace(threeStops, "CVRP", "TSP", 1), "DEMAND")
	if in, err := tsp.Read(strings.NewReader(plain), "f", tsp.ReadOptions{}); err != nil || in.Fleet() != nil {
		t.Errorf("got a fleet, or %v", err)
	}
}

func TestFaultsOfFilesForVehicles(t *testing.T) {
	const solomon = "s\nVEHICLE\nNUMBER CAPACITY\n2 9\nCUSTOMER\nCUST NO.\n0 0 0 0 0 99 0\n"
	for content, want := range map[string]string{
		strings.Replace(threeStops, "CAPACITY: 9", "CAPACITY: x", 1): "f:4: CAPACITY must be a number",
		strings.Replace(threeStops, "CAPACITY: 9\n", "", 1):          "CAPACITY is missing",
		strings.Replace(threeStops, "3 5.5\n", "", 1):                "f:9: DEMAND_SECTION has 2 rows",
		strings.Replace(threeStops, "5.5", "-1", 1):                  "f:12: the demand of node 3",
		solomon + "2 1 1 1 0 9 0\n":                                  "f:8: here should be customer 1",
		solomon + "1 1 1 1 9 0 0\n":                                  "f:8: the window of node 2 closes",
	} {
		if _, err := tsp.Read(strings.NewReader(content), "f", tsp.ReadOptions{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestRoutesOfAPlan(t *testing.T) {
	for _, c := range []struct {
		plan tsp.Tour
		want []tsp.Tour
	}{
		{nil, nil},
		{tsp.Tour{2}, []tsp.Tour{{2}}},
		{tsp.Tour{1, 0, 2}, []tsp.Tour{{1, 0, 2}}},
		{tsp.Tour{1, 1, 0, 1, 1, 2, 3, 1}, []tsp.Tour{{1, 0}, {1, 2, 3}}},
	} {
		if got := c.plan.Routes(); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%v has the routes %v, want %v", c.plan, got, c.want)
		}
	}
}
