package lightgbm_test

import (
	"encoding/csv"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/lightgbm"
	"github.com/nocross-solver/nocross/internal/learn/predictor"
)

func stored(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestScoresAreLightGBMs(t *testing.T) {
	table, err := csv.NewReader(strings.NewReader(stored(t, "scores.csv"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"binary", "entropy", "regression", "forest", "stump"} {
		m, err := lightgbm.Read(strings.NewReader(stored(t, name+".txt")), name, nil)
		if err != nil {
			t.Fatal(err)
		}
		if slices.Contains(m.Features, "radius") {
			t.Errorf("%s keeps a column that it never reads", name)
		}
		for _, record := range table[1:] {
			value := func(column string) float64 {
				x, _ := strconv.ParseFloat(record[slices.Index(table[0], column)], 64)
				return x
			}
			var row []float64
			for _, feature := range m.Features {
				row = append(row, value(feature))
			}
			var got [1]float64
			if m.Trees.Score(row, got[:]); math.Abs(got[0]-value(name)) > 1e-12 {
				t.Errorf("%s scores %v as %v, and LightGBM as %v", name, row, got[0], value(name))
			}
		}
	}
}

func TestRefusalsNameTheLine(t *testing.T) {
	good := stored(t, "binary.txt")
	for _, c := range []struct{ line, becomes, cause string }{
		{`tree`, "{", "not a model"},
		{`objective=.*`, "objective=multiclass num_class:3", "gives no score"},
		{`objective=.*`, "objective=regression sqrt", "reg_sqrt"},
		{`objective=.*`, "objective=custom", "custom objective"},
		{`objective=.*`, "objective=binary sigmoid:x", "slope"},
		{`feature_names=.*`, "feature_names=Column_0 Column_1 Column_2", "no names"},
		{`Tree=1`, "Tree=2", "want tree 1"},
		{`num_leaves=.*`, "num_leaves=0", "whole number from 1"},
		{`threshold=.*`, "threshold=1 2", "2 values in place of 4"},
		{`threshold=\S*`, "threshold=nan", "not a number"},
		{`leaf_value=\S*`, "leaf_value=inf", "too large"},
		{`split_feature=\S*`, "split_feature=3", "from 0 to 2"},
		{`left_child=\S*`, "left_child=0", "do not make a tree"},
		{`decision_type=\S*`, "decision_type=1", "categorical"},
		{`decision_type=\S*`, "decision_type=6", "zero_as_missing"},
		{`is_linear=0`, "is_linear=1", "linear trees"},
		{`shrinkage=.*`, "threshold=1", "twice"},
	} {
		at := regexp.MustCompile("(?m)^" + c.line).FindStringIndex(good)
		_, err := lightgbm.Read(strings.NewReader(good[:at[0]]+c.becomes+good[at[1]:]), "m.txt", nil)
		place := "m.txt:" + strconv.Itoa(1+strings.Count(good[:at[0]], "\n")) + ": "
		if !input.Is(err) || !strings.HasPrefix(err.Error(), place) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%s: got %v, want %s and %q", c.becomes, err, place, c.cause)
		}
	}
	custom := regexp.MustCompile(`objective=.*\n`).ReplaceAllString(good, "")
	if _, err := lightgbm.Read(strings.NewReader(custom), "m.txt", nil); !input.Is(err) || !strings.Contains(err.Error(), "custom objective") {
		t.Errorf("a model with no objective gave %v", err)
	}
	for n := 0; n < strings.Index(good, "end of trees"); n += 37 {
		if _, err := lightgbm.Read(strings.NewReader(good[:n]), "m.txt", nil); !input.Is(err) {
			t.Errorf("the first %d bytes gave %v", n, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(stored(f, "forest.txt"))
	f.Fuzz(func(t *testing.T, content string) {
		m, err := lightgbm.Read(strings.NewReader(content), "m.txt", nil)
		if err == nil {
			_, err = predictor.Parse(predictor.File{Predictor: m.Trees}.Bytes())
		}
		if err != nil && !input.Is(err) {
			t.Fatal(err)
		}
	})
}
