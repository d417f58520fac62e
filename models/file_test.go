package models_test

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/predictor"
	"github.com/nocross-solver/nocross/models"
)

func stored(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func read(data []byte) (*models.Model, error) { return models.Read(bytes.NewReader(data), "m.model") }

// seal mends a file's length and checksum, as someone who edits it on purpose would.
func seal(data []byte) []byte {
	if len(data) < 24 {
		return data
	}
	data = slices.Clone(data[:len(data)-4])
	binary.LittleEndian.PutUint64(data[12:], uint64(len(data)+4))
	return binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data))
}

// These files must open in every later release. They are small enough to work their scores out from the weights.
func TestFormatVersion1(t *testing.T) {
	rows := []float64{10, 1, 20, 3, 30, 1, 30, 3}
	logistic := func(z float64) float64 { return 1 / (1 + math.Exp(-z)) }
	for kind, want := range map[models.Kind][]float64{
		models.Forest: {0.875, 0.625, 0.625, 0.125},
		models.MLP:    {logistic(2.5), logistic(-1.5), logistic(-0.5), logistic(-2.5)},
	} {
		data := stored(t, "v1-"+string(kind)+".model")
		m, err := read(data)
		if err != nil {
			t.Fatal(err)
		}
		info := models.Info{
			Kind: kind, Target: models.Useful, Theta: 0.6, Features: []string{"distance", "level_a"}, Cutoff: 0.5,
			Bound: "basic", Rule: "nocrossing", Hull: "off", Search: "max-regret", Dataset: "abc", Instances: 1, Rows: 4, Seed: 7,
			Scores: models.Scores{Accuracy: 0.1, BalancedAccuracy: 0.2, ROCAUC: 0.3, PRAUC: 0.4},
		}
		if kind == models.Forest {
			info.Importance = []float64{0.75, 0.25}
		}
		if !reflect.DeepEqual(m.Info(), info) || !m.TrainedOn("seen") || m.TrainedOn("other") {
			t.Errorf("%s: info %+v", kind, m.Info())
		}
		got := make([]float64, 4)
		if m.Score(rows, got); !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-6 }) {
			t.Errorf("%s: scores %v, want %v", kind, got, want)
		}
		var again bytes.Buffer
		if err := m.Write(&again); err != nil || !bytes.Equal(again.Bytes(), data) {
			t.Errorf("%s: writing it back changed it (error %v)", kind, err)
		}
	}
}

// Its two trees give ±1 by distance ≤ 20, and 0.5 or 0 by level_a ≤ 1.
func TestFormatVersion2(t *testing.T) {
	data := stored(t, "v2-boosted.model")
	m, err := read(data)
	if err != nil {
		t.Fatal(err)
	}
	got := make([]float64, 3)
	m.Score([]float64{20, 1, math.Nextafter(20, 21), 1, 30, 2}, got)
	for i, sum := range []float64{1.5, -0.5, -1} {
		if want := 1 / (1 + math.Exp(-sum)); got[i] != want || m.Info().Kind != models.Boosted {
			t.Errorf("%s: row %d scores %v, want %v", m.Info().Kind, i, got[i], want)
		}
	}
	var again bytes.Buffer
	if err := m.Write(&again); err != nil || !bytes.Equal(again.Bytes(), data) {
		t.Errorf("writing it back changed it (error %v)", err)
	}
}

func refused(t *testing.T, data []byte, cause string) {
	t.Helper()
	_, err := read(data)
	if !input.Is(err) || !strings.HasPrefix(err.Error(), "m.model: ") || !strings.Contains(err.Error(), cause) {
		t.Errorf("got %v, want an input error with %q", err, cause)
	}
}

func TestDamageIsRefusedWithItsCause(t *testing.T) {
	good := stored(t, "v1-forest.model")
	refused(t, nil, "empty")
	refused(t, []byte("NAME : berlin52\n"), "not a nocross model")
	refused(t, append(slices.Clone(good), '\n'), "altered")
	for n := 1; n < len(good); n++ {
		refused(t, good[:n], "truncated")
	}
	for i := range good {
		altered := slices.Clone(good)
		altered[i] ^= 0x10
		switch {
		case i >= 20:
			refused(t, altered, "checksum")
		case i >= 8 && i < 12:
			refused(t, altered, "newer")
		default:
			refused(t, altered, "model")
		}
	}
	if _, err := models.ReadFile(t.TempDir()); !input.Is(err) {
		t.Errorf("a folder gave %v", err)
	}
}

func TestMalformedContentIsRefused(t *testing.T) {
	tree := func(nodes ...predictor.Node) predictor.Predictor {
		return &predictor.Forest{Width: 1, Trees: [][]predictor.Node{nodes}}
	}
	one, nan := []float32{1}, float32(math.NaN())
	for cause, p := range map[string]predictor.Predictor{
		"no trees":             &predictor.Forest{Width: 1},
		"outside the tree":     tree(predictor.Node{Skip: 1}, predictor.Node{}),
		"reads feature 2 of 1": tree(predictor.Node{Feature: 1}),
		"holds 2":              tree(predictor.Node{Value: 2}),
		"match its 2 inputs":   &predictor.Forest{Width: 2, Trees: [][]predictor.Node{{{}}}},
		"holds +Inf":           &predictor.Boosted{Width: 1, Trees: [][]predictor.WideNode{{{Value: math.Inf(1)}}}},
		"node 1 has children":  &predictor.Boosted{Width: 1, Trees: [][]predictor.WideNode{{{Skip: 1}}}},
		"one output":           &predictor.Network{Mean: one, Scale: one},
		"a weight is NaN":      &predictor.Network{Mean: one, Scale: one, Layers: []predictor.Layer{{Weights: []float32{nan}, Bias: one}}},
	} {
		refused(t, predictor.File{Header: []byte(`{"features":["distance"]}`), Predictor: p}.Bytes(), cause)
	}
}

// Rows go through a forest in blocks and lanes. Neither may show in the scores.
func TestScoresDoNotDependOnTheBatch(t *testing.T) {
	m, err := read(stored(t, "v1-forest.model"))
	if err != nil {
		t.Fatal(err)
	}
	rng := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{0, 1, 7, 8, 9, 32767, 32768, 32777} {
		rows, scores := make([]float64, 2*n), make([]float64, n)
		for i := range n {
			rows[2*i], rows[2*i+1] = 40*rng.Float64(), 4*rng.Float64()
		}
		m.Score(rows, scores)
		for i, got := range scores {
			var alone [1]float64
			if m.Score(rows[2*i:][:2], alone[:]); got != alone[0] {
				t.Fatalf("row %d of %d scores %v, and alone %v", i, n, got, alone[0])
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(stored(f, "v1-forest.model"))
	f.Add(stored(f, "v1-mlp.model"))
	f.Add(stored(f, "v2-boosted.model"))
	f.Fuzz(func(t *testing.T, data []byte) {
		// Unsealed, hardly any input would get past the checksum.
		for _, file := range [][]byte{data, seal(data)} {
			m, err := read(file)
			if err != nil {
				if !input.Is(err) {
					t.Fatalf("not an input error: %v", err)
				}
				continue
			}
			var rows []float64
			for _, x := range []float64{0, 25, math.Inf(-1), math.NaN()} {
				rows = append(rows, slices.Repeat([]float64{x}, len(m.Features()))...)
			}
			scores := make([]float64, 4)
			if m.Score(rows, scores); !(slices.Min(scores) >= 0 && slices.Max(scores) <= 1) {
				t.Fatalf("scores %v", scores)
			}
		}
	})
}
