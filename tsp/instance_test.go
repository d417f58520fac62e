package tsp_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/nocross-solver/nocross/tsp"
)

func TestCostsWorkedByHand(t *testing.T) {
	for _, c := range []struct {
		metric tsp.Metric
		to     tsp.Point
		want   int64
	}{
		{tsp.Euc2D, tsp.Point{X: 1.5, Y: 2}, 3}, // exactly 2.5
		{tsp.Euc2D, tsp.Point{X: 2.4, Y: 0}, 2},
		{tsp.Euc2D, tsp.Point{X: 3e12, Y: -4e12}, 5e12},
		{tsp.Ceil2D, tsp.Point{X: 3, Y: 4}, 5},
		{tsp.Ceil2D, tsp.Point{X: 1, Y: 1}, 2},
		{tsp.ATT, tsp.Point{X: 10, Y: 30}, 10},
		{tsp.ATT, tsp.Point{X: 10, Y: 0}, 4},
		{tsp.Man2D, tsp.Point{X: -1.25, Y: 2.25}, 4},
		{tsp.Max2D, tsp.Point{X: -7.5, Y: 2}, 8},
		{tsp.Geo, tsp.Point{}, 1},
		{tsp.Geo, tsp.Point{X: 0, Y: -0.30}, 56}, // thirty minutes of the equator are 55.66 km
		{tsp.Euclidean, tsp.Point{X: 0.3, Y: 0.4}, 5e7},
		{tsp.Euclidean, tsp.Point{}, 0},
	} {
		in := mustNew(t, c.metric, tsp.Point{}, c.to)
		if in.Cost(0, 1) != c.want || in.Cost(1, 0) != c.want || in.Cost(1, 1) != 0 {
			t.Errorf("%s to %v costs %d and %d back, want %d", c.metric, c.to, in.Cost(0, 1), in.Cost(1, 0), c.want)
		}
	}
}

func TestGreatCircleAgreesWithTheHaversineFormula(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var p [2]tsp.Point
		for i := range p {
			p[i] = tsp.Point{X: rapid.Float64Range(-180, 180).Draw(t, "lon"), Y: rapid.Float64Range(-90, 90).Draw(t, "lat")}
		}
		in, err := tsp.New("", tsp.GreatCircle, p[:])
		if err != nil {
			t.Fatal(err)
		}
		const radian = math.Pi / 180
		hav := func(degrees float64) float64 { return math.Pow(math.Sin(degrees*radian/2), 2) }
		h := hav(p[0].Y-p[1].Y) + math.Cos(p[0].Y*radian)*math.Cos(p[1].Y*radian)*hav(p[0].X-p[1].X)
		if want := 2 * 6371.0088 * math.Asin(math.Sqrt(min(h, 1))); math.Abs(in.Distance(0, 1)-want) > 1e-3 {
			t.Fatalf("distance %v km, want %v", in.Distance(0, 1), want)
		}
	})
}

func TestProjectionKeepsDistancesAcrossTheDateLine(t *testing.T) {
	in := mustNew(t, tsp.GreatCircle, tsp.Point{X: 178.4, Y: -18.1}, tsp.Point{X: -175.2, Y: -21.1}, tsp.Point{X: -171.8, Y: -13.8})
	p := in.Points()
	for a := range p {
		b := (a + 1) % len(p)
		if flat := math.Hypot(p[a].X-p[b].X, p[a].Y-p[b].Y); math.Abs(flat/in.Distance(a, b)-1) > 0.005 {
			t.Errorf("%d to %d is %v km in the plane and %v km on the globe", a, b, flat, in.Distance(a, b))
		}
	}
	if p[0].X > p[1].X || p[2].Y < p[1].Y {
		t.Errorf("east is not to the right, or north is not up: %v", p)
	}
}

func TestScaleKeepsSevenDigits(t *testing.T) {
	for _, side := range []float64{1e-30, 0.003, 0.999, 1, 10, 99.99, 123456, 1e8, 7e40} {
		in := mustNew(t, tsp.Euclidean, tsp.Point{}, tsp.Point{X: side}, tsp.Point{X: side / 3, Y: side / 7})
		if cost := in.Cost(0, 1); cost < 1e7 || cost > 1e8 {
			t.Errorf("a side of %v costs %d", side, cost)
		}
		if off := float64(in.Cost(0, 2)) - in.Distance(0, 2)*in.Scale(); math.Abs(off) > 0.5 {
			t.Errorf("with a side of %v, a cost is %v from its scaled distance", side, off)
		}
	}
}

func TestConstructorsRefuse(t *testing.T) {
	points := func(metric tsp.Metric, p ...tsp.Point) error { _, err := tsp.New("", metric, p); return err }
	matrix := func(rows ...[]int64) error { _, err := tsp.FromMatrix("", rows); return err }
	for _, c := range []struct {
		err  error
		want string
	}{
		{points(tsp.Euc2D), "at least one node"},
		{points(tsp.Explicit, tsp.Point{}), "not a metric for points"},
		{points(tsp.Euc2D, tsp.Point{}, tsp.Point{Y: math.NaN()}), "node 2: coordinates must be finite"},
		{points(tsp.Euc2D, tsp.Point{}, tsp.Point{Y: 5e15}), "2^53"},
		{points(tsp.GreatCircle, tsp.Point{Y: 90.5}), "latitude 90.5"},
		{points(tsp.GreatCircle, tsp.Point{X: -181}), "longitude -181"},
		{matrix(), "at least one node"},
		{matrix([]int64{0, 1}, []int64{1}), "row 2 has 1 entries"},
		{matrix([]int64{0, 1}, []int64{2, 0}), "not symmetric"},
		{matrix([]int64{0, -1}, []int64{-1, 0}), "negative"},
		{matrix([]int64{0, 1<<52 + 1}, []int64{1<<52 + 1, 0}), "2^53"},
	} {
		wantRefusal(t, c.err, c.want)
	}
}

func TestHashIgnoresOrderButNotContent(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(3, 8).Draw(t, "n")
		// Distinct powers of two give every row of the matrix its own set of costs.
		points := make([]tsp.Point, n)
		for i := range points {
			points[i] = tsp.Point{X: float64(int(10) << i), Y: float64(rapid.IntRange(0, 1).Draw(t, "y"))}
		}
		hashes := func(points []tsp.Point) (ofPoints, ofMatrix string) {
			in, _ := tsp.New("a", tsp.Man2D, points)
			costs := make([][]int64, n)
			for a := range costs {
				for b := range n {
					costs[a] = append(costs[a], in.Cost(a, b))
				}
			}
			explicit, _ := tsp.FromMatrix("b", costs)
			return in.Hash(), explicit.Hash()
		}
		p0, m0 := hashes(points)
		p1, m1 := hashes(rapid.Permutation(points).Draw(t, "order"))
		points[0].X--
		p2, m2 := hashes(points)
		if p0 != p1 || m0 != m1 || p0 == p2 || m0 == m2 {
			t.Fatalf("hashes of points %.8s %.8s %.8s, of matrices %.8s %.8s %.8s", p0, p1, p2, m0, m1, m2)
		}
	})
	plain := mustRead(t, triangle)
	if plain.Hash() == mustRead(t, edit("EOF", "FIXED_EDGES_SECTION\n1 2\n-1")).Hash() {
		t.Error("a fixed edge does not change the hash")
	}
	if plain.Hash() == mustRead(t, edit("EUC_2D", "CEIL_2D")).Hash() {
		t.Error("the metric does not change the hash")
	}
}

// Datasets on disk know their instances by these digests.
func TestHashNeverChanges(t *testing.T) {
	for content, want := range map[string]string{
		triangle:                            "30b932ccaea47e593478ee0dcc64b346d7a89acd5752f33e83dfa4ece186392e",
		matrixFile("UPPER_ROW", 3, "1 2 3"): "823f7eda70792174f4c473a18ef5cee883a49efe9f912bc670c7edb567e373af",
	} {
		if got := mustRead(t, content).Hash(); got != want {
			t.Errorf("hash %s, want %s", got, want)
		}
	}
}

func TestTourCostRefuses(t *testing.T) {
	in := mustRead(t, triangle)
	for want, tour := range map[string]tsp.Tour{
		"node 2 twice":      {0, 1, 1},
		"node 2 is missing": {0, 2},
		"node 1 is missing": nil,
		"nodes are 1 to 3":  {0, 1, 3},
		"visits node 0":     {-1, 0, 1},
	} {
		_, err := in.TourCost(tour)
		wantRefusal(t, err, want)
	}
}
