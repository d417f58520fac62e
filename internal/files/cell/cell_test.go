package cell_test

import (
	"testing"

	"github.com/nocross-solver/nocross/internal/files/cell"
)

func TestAmounts(t *testing.T) {
	type amount struct {
		x    float64
		unit string
	}
	for s, want := range map[string]amount{
		"20.5 km": {20.5, "km"}, "1,200m": {1200, "m"}, "$3.50": {3.5, "$"}, "160s": {160, "s"}, "12 min.": {12, "min"},
		"1h 5m": {65, "min"}, "1 day 2 hours": {1560, "min"}, "26:30": {1590, "min"}, "0:00:30": {0.5, "min"},
		"12": {}, "km": {}, "5 kg": {}, "1 km 200 m": {}, "1:60": {}, "Gate 7": {}, "2024-01-01 09:00": {},
	} {
		x, unit, ok := cell.Amount(s, '.')
		if ok != (want.unit != "") || ok && (amount{x, unit.Name}) != want {
			t.Errorf("%q: got %v %s, %v", s, x, unit.Name, ok)
		}
	}
}

func TestWhatSplitsInTwoPlacesIsNoPair(t *testing.T) {
	for s, want := range map[string][2]string{
		"52,37,4,90": {"52,37", "4,90"}, "52,37, 4,9": {"52,37", "4,9"}, "(1  2)": {"1", "2"}, "52°N 4°E": {"4°E", "52°N"},
		"41,49,10": {}, "1 2 3": {}, "1,5": {}, "N 1.5 S 2.5": {},
	} {
		p, _ := cell.SplitPair(s)
		if cell.IsPair(s) != (want[0] != "") || want[0] != "" && [2]string{p.First, p.Second} != want {
			t.Errorf("%q: got %+v", s, p)
		}
	}
}
