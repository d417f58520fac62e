package generate

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/nocross-solver/nocross/tsp"
)

// A seed must name the same instances for ever. `make test-arm64` runs this under emulation.
func TestTheSameBitsOnEveryProcessor(t *testing.T) {
	rng := rand.New(rand.NewChaCha8([32]byte{}))
	morphed, err := Morph(t.Context(), Uniform(rng, 60), Clustered(rng, 60, 5))
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		name   string
		points []tsp.Point
		want   string
	}{
		{"morphed", morphed, "fc88a87833000a44"},
		{"whole", Whole(rng, 100), "fe34d7f8ac626790"},
		{"scaled", Scaled(Uniform(rng, 100), 333), "02d79e8b8b4dcfec"},
		{"clustered", Clustered(rng, 100_000, 37), "23c1dd56541d564d"}, // enough for a hundred draws from the normal's tail
	} {
		digest := sha256.New()
		if err := binary.Write(digest, binary.LittleEndian, c.points); err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprintf("%.8x", digest.Sum(nil)); got != c.want {
			t.Errorf("the %s points hash to %s, want %s", c.name, got, c.want)
		}
	}
}

func TestNormalDrawsAreTheStandardLibrarys(t *testing.T) {
	ours, theirs := rand.New(rand.NewPCG(1, 2)), rand.New(rand.NewPCG(1, 2))
	for i := range 200_000 {
		if got, want := normal(ours), theirs.NormFloat64(); math.Abs(got-want) > 1e-14 {
			t.Fatalf("draw %d is %v, want %v", i, got, want)
		}
	}
}

// A wrong entry would show in only one draw of billions.
func TestTheZigguratOnEveryProcessor(t *testing.T) {
	if got, want := fmt.Sprintf("%.8x", sha256.Sum256(fmt.Append(nil, *ziggurat()))), "4bcd4b7c53140936"; got != want {
		t.Errorf("the ziggurat hashes to %s, want %s", got, want)
	}
}
