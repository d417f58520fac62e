package models_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
)

func TestEachBoundAndRuleHasItsOwnSmallModel(t *testing.T) {
	for _, bound := range []string{"basic", "held-karp", "cuts"} {
		for _, rule := range []string{"nocrossing", "twoopt", "local"} {
			m, err := models.Default(bound, rule)
			if err != nil {
				t.Fatal(err)
			}
			if info := m.Info(); info.Bound != bound || info.Rule != rule {
				t.Errorf("%s-%s was trained for %s-%s", bound, rule, info.Bound, info.Rule)
			}
			for _, name := range m.Features() {
				if !slices.Contains(solve.FeatureNames(), name) {
					t.Errorf("%s-%s reads the unknown feature %s", bound, rule, name)
				}
			}
			var file bytes.Buffer
			if err := m.Write(&file); err != nil || file.Len() > 1<<20 {
				t.Errorf("%s-%s takes %d bytes (error %v)", bound, rule, file.Len(), err)
			}
		}
	}
	if _, err := models.Default("basic", "other"); !input.Is(err) {
		t.Errorf("an unknown rule gave %v", err)
	}
}

// BenchmarkDefault loads an embedded model and scores 1,000 pairs.
func BenchmarkDefault(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 1))
	rows, scores := make([]float64, 1000*len(solve.FeatureNames())), make([]float64, 1000)
	for i := range rows {
		rows[i] = 10 * rng.ExpFloat64()
	}
	for _, name := range [][2]string{{"basic", "nocrossing"}, {"held-karp", "local"}, {"cuts", "local"}} {
		b.Run(name[0]+"-"+name[1], func(b *testing.B) {
			for b.Loop() {
				m, err := models.Default(name[0], name[1])
				if err != nil {
					b.Fatal(err)
				}
				m.Score(rows, scores)
			}
		})
	}
}

func TestTheModelOfExchangeTestsReadsTheirFeatures(t *testing.T) {
	m, err := models.DefaultExchanges()
	if err != nil || m.Task() != models.Exchanges {
		t.Fatalf("got %v and %v", m, err)
	}
	for _, name := range m.Features() {
		if !slices.Contains(solve.FeatureNamesOf(models.Exchanges), name) {
			t.Errorf("it reads the unknown feature %s", name)
		}
	}
}
