package csvfile_test

import (
	"encoding/csv"
	"math"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nocross-solver/nocross/internal/files/csvfile"
)

func TestCell(t *testing.T) {
	for text, want := range map[string]string{
		"": "", "Oslo": "Oslo", "'s-Hertogenbosch": "'s-Hertogenbosch", "a=b": "a=b", "caf\xe9": "caf\uFFFD",
		"-3": "-3", "-0.5": "-0.5", "-1e-07": "-1e-07", `a,"b"`: `"a,""b"""`,
		"=1+1": "'=1+1", "+1": "'+1", "-1+1": "'-1+1", "@SUM(A1)": "'@SUM(A1)", "\t=1": "'\t=1", "  =1": "'  =1",
		"＝1": "'＝1", "'=1": "''=1", "=F(1,2)": `"'=F(1,2)"`,
	} {
		if got := csvfile.Cell(text); got != want {
			t.Errorf("%q is written %q, want %q", text, got, want)
		}
	}
}

func TestTextReadsBackAndIsNoFormula(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOfN(rapid.RuneFrom([]rune("=+-@' \t\n\",1.é")), 0, 5, -1).Draw(t, "text")
		var file strings.Builder
		if err := csvfile.Write(&file, [][]string{{text, "end"}}); err != nil {
			t.Fatal(err)
		}
		row, err := csv.NewReader(strings.NewReader(file.String())).Read()
		if err != nil || len(row) != 2 || csvfile.Restore(row[0]) != text {
			t.Fatalf("%q reads back as %q (error %v)", text, row, err)
		}
		if _, err := strconv.ParseFloat(row[0], 64); err != nil && strings.IndexAny(row[0], "=+-@\t") == 0 {
			t.Fatalf("%q is a formula", row[0])
		}
	})
}

func TestAFloatNeverLooksWhole(t *testing.T) {
	for v, want := range map[float64]string{0: "0.0", -3: "-3.0", 0.1: "0.1", 6281566: "6281566.0", 1e21: "1e+21", math.Inf(1): "+Inf"} {
		if got := csvfile.Float(v, -1); got != want {
			t.Errorf("%g is written %s, want %s", v, got, want)
		}
	}
	if got := csvfile.Float(0.99999999, 6); got != "1.0" {
		t.Errorf("a value that rounds to 1 is written %s", got)
	}
}
