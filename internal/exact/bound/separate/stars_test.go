package separate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/work"
)

// starsOf tightens the combs of one solution on another.
func starsOf(n int, before, edges []edge, most int) (stars []*cut.Star) {
	x := solutionOf(n, edges)
	each(&Combs{}, n, before, 5, func(c *cut.Comb) { x.Known = append(x.Known, Known{Cut: c}) })
	for _, c := range (&Stars{}).Separate(x, most, work.Free()) {
		stars = append(stars, c.(*cut.Star))
	}
	return stars
}

func TestStarsAreViolatedAndHoldForAllTours(t *testing.T) {
	var tall, weighted int
	for seed := range uint64(300) {
		n, edges := noisyPrism(seed)
		for _, star := range starsOf(n, edges, edges, 3) {
			comb := star.Comb()
			by := violation(comb, edges)
			if by < minViolation || math.Abs(by-solutionOf(n, edges).Violation(star)) > 1e-9 {
				t.Fatalf("seed %d: %v is violated by %v as a comb", seed, star, by)
			}
			checkAgainstAllTours(t, seed, n, comb)
			tall, weighted = tall+int(bit(star.Height > 1)), weighted+int(bit(slices.Max(star.Weights) > 1))
		}
	}
	if tall < 50 || weighted < 30 {
		t.Errorf("only %d stars had several handles, and %d a heavy tooth", tall, weighted)
	}
}

// A seed need have nothing to do with the solution, and its teeth may overlap.
func TestAnyCombIsTightenedToAValidStar(t *testing.T) {
	checked := 0
	for seed := range uint64(1500) {
		n, edges := noisyPrism(seed)
		random, comb := rand.New(rand.NewPCG(seed, 3)), &cut.Comb{}
		some := func(most int) cut.Set {
			var ends []int32
			for _, a := range random.Perm(n)[:2+random.IntN(most-1)] {
				ends = append(ends, int32(a), int32(a+1))
			}
			return cut.SetOf(ends)
		}
		comb.Handles, comb.Teeth = []cut.Set{some(n - 2)}, []cut.Tooth{{Set: some(3)}, {Set: some(3)}, {Set: some(4)}}
		s := Stars{x: solutionOf(n, edges)}
		s.tighten(comb, forms[seed%uint64(len(forms))])
		if s.leveller.sketch != nil && s.sketch.height > 0 {
			checkAgainstAllTours(t, seed, n, s.sketch.star().Comb())
			checked++
		}
	}
	if checked < 20 {
		t.Errorf("only %d stars were checked", checked)
	}
}

// Between two triangles, three paths of k edges are crossed three times at each of k places, and a tour needs four.
func TestThreeRowsGiveAHandleForEachPlace(t *testing.T) {
	for k := int32(1); k <= 20; k++ {
		var edges []edge
		for row := range int32(3) {
			edges = append(edges, edge{row, (row + 1) % 3, 0.5}, edge{3*k + row, 3*k + (row+1)%3, 0.5})
			for i := range k {
				edges = append(edges, edge{3*i + row, 3*i + 3 + row, 1})
			}
		}
		found := slices.ContainsFunc(starsOf(int(3*k+3), edges, edges, 10), func(s *cut.Star) bool {
			return s.Height == k && slices.Max(s.Weights) == 1 && violation(s.Comb(), edges) == float64(k)
		})
		if !found {
			t.Errorf("paths of %d edges: the path inequality was not found", k)
		}
	}
}
