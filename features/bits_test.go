package features_test

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/nocross-solver/nocross/features"
	"github.com/nocross-solver/nocross/tsp"
)

// Stored models and datasets rest on these values. `make test-arm64` runs this under emulation.
func TestTheSameBitsOnEveryProcessor(t *testing.T) {
	rng, digest, row := rand.New(rand.NewPCG(1, 2)), sha256.New(), make([]float64, features.Count)
	for n := 3; n < 40; n += 3 {
		points := make([]tsp.Point, n)
		for i := range points {
			points[i] = tsp.Point{X: float64(rng.IntN(1<<n%1000)) / 7, Y: float64(rng.IntN(1<<n%1000)) / 7}
		}
		in, err := tsp.New("", tsp.Euc2D, points)
		if err != nil {
			t.Fatal(err)
		}
		set, err := features.New(t.Context(), in)
		if err != nil {
			t.Fatal(err)
		}
		for pair := range n * n {
			set.Row(pair/n, pair%n, row)
			if err := binary.Write(digest, binary.LittleEndian, row); err != nil {
				t.Fatal(err)
			}
		}
	}
	if got, want := fmt.Sprintf("%.8x", digest.Sum(nil)), "b434042290e27fee"; got != want {
		t.Errorf("the features hash to %s, want %s", got, want)
	}
}
