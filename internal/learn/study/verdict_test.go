package study

import (
	"strings"
	"testing"
)

func TestVerdictsArePlain(t *testing.T) {
	model, slower := []int64{10, 10, 10, 10, 10, 10}, []int64{11, 12, 13, 12, 11, 14}
	for want, control := range map[string][]int64{
		"It beats none":                       slower,
		"speed: use --select none":            {9, 8, 9, 7, 9, 9},
		"It is not clearly faster than none":  {5, 22, 8, 14, 10, 11},
		"speed, though the intervals overlap": {4, 20, 8, 12, 10, 9},
	} {
		v := Judge(model, slower, control)
		if !strings.Contains(v.Sentences(), want) || !strings.HasPrefix(v.Sentences(), "It beats all") || v.Pays != (want == "It beats none") {
			t.Errorf("got %q, which pays: %v; want %q", v.Sentences(), v.Pays, want)
		}
	}
	if v := Judge(model[:2], slower[:2], slower[:2]); v.Pays || !strings.Contains(v.Sentences(), "too few instances") {
		t.Errorf("two instances gave %q", v.Sentences())
	}
}
