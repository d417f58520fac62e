package certificate_test

import (
	"errors"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/certificate"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

func TestEveryKindOfJobIsCertified(t *testing.T) {
	for seed := range uint64(oracle.Draws(testing.Short(), 300)) {
		random := rand.New(rand.NewPCG(seed, 2))
		j := drawJob(random, 9+random.IntN(16))
		o := solve.Options{Threads: pick(random, 1, 1, 3), NodeLimit: 200, Preset: pick(random, solve.PresetFast, solve.PresetPaper)}
		o.Search, o.Select = pick(random, "", "", solve.SearchLastConflict), pick(random, "", solve.SelectAll)
		certify(t, j.instance(t), j.sides, o)
	}
}

func TestSearchesAreCertified(t *testing.T) {
	var all strings.Builder
	for seed := range uint64(2 + oracle.Draws(testing.Short(), 8)) {
		in := uniform(t, seed, 150+10*int(seed))
		_, file := certify(t, in, certificate.Sides{}, solve.Options{Threads: 1 + int(seed%2)})
		all.WriteString(file)
	}
	for _, step := range []string{"\nedge ", "\ntight ", "\ncut 0 ", "\ncut 1 "} {
		if !testing.Short() && !strings.Contains(all.String(), step) {
			t.Errorf("no certificate has the step %q", step)
		}
	}
}

// Combs alone would leave these rows several percent short.
func TestStarsCloseThreeRowsAtTheRoot(t *testing.T) {
	var points []tsp.Point
	for k := range 60 {
		points = append(points, tsp.Point{X: float64(k / 3 * 100), Y: float64(k % 3 * 500)})
	}
	in, _ := tsp.New("rows", tsp.Euc2D, points)
	if r, _ := certify(t, in, certificate.Sides{}, solve.Options{NodeLimit: 1}); r.Status != solve.Optimal {
		t.Errorf("the root ends at %d, and the tour costs %d", r.LowerBound, r.Cost)
	}
}

// The limits fall in the opening, in the pricing of the complete graph, at the root and in the tree.
func TestALimitLeavesAProofOfTheBoundReached(t *testing.T) {
	in := uniform(t, 3, 180)
	whole, _ := certify(t, in, certificate.Sides{}, solve.Options{})
	bounds := map[int64]bool{}
	for limit := whole.Work; limit > 100; limit /= 2 {
		r, _ := certify(t, in, certificate.Sides{}, solve.Options{WorkLimit: limit})
		bounds[r.LowerBound] = true
	}
	if len(bounds) < 4 {
		t.Errorf("the limits reached only the bounds %v", bounds)
	}
	certify(t, in, certificate.Sides{}, solve.Options{NodeLimit: 3, Threads: 2})
	certify(t, in, certificate.Sides{}, solve.Options{TimeLimit: 1})
}

func TestWhatIsLeftOutIsNoted(t *testing.T) {
	r, _ := certify(t, uniform(t, 1, 20), certificate.Sides{}, solve.Options{Preset: solve.PresetPaper, Hull: solve.HullOn})
	for _, part := range []string{"hull rules", "pair constraints", "basic bound", "max-regret search"} {
		if notes := strings.Join(r.Notes, "\n"); !strings.Contains(notes, part+" off: a certificate") {
			t.Errorf("the notes say nothing of the %s:\n%s", part, notes)
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, os.ErrClosed }

func TestAFailedCertificateDoesNotLoseTheTour(t *testing.T) {
	r, err := solve.Solve(t.Context(), uniform(t, 1, 20), solve.Options{Certificate: fullDisk{}})
	if !errors.Is(err, os.ErrClosed) || r.Status != solve.Optimal || len(r.Tour) != 20 {
		t.Errorf("%v, with the status %q and the tour %v", err, r.Status, r.Tour)
	}
}

func TestNoCertificateIsTriedBeyondTheReachOfCuts(t *testing.T) {
	in, _ := tsp.New("heap", tsp.Euc2D, make([]tsp.Point, 20_001))
	if _, err := solve.Solve(t.Context(), in, solve.Options{Certificate: fullDisk{}}); !input.Is(err) || !strings.Contains(err.Error(), "no certificate for heap") {
		t.Error(err)
	}
}
