package lp

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	gonum "gonum.org/v1/gonum/optimize/convex/lp"
)

const noLimit = 1 << 40

func never() bool { return false }

// randomRow returns a row that the point satisfies, unless it is made too tight on purpose.
func randomRow(random *rand.Rand, point []float64) *Row {
	row, activity := &Row{}, 0.0
	for j, x := range point {
		if k := random.Int32N(7) - 3; k != 0 && random.IntN(2) == 0 {
			row.Terms = append(row.Terms, Term{int32(j), k})
			activity += float64(k) * x
		}
	}
	row.Low, row.High = int32(math.Floor(activity)), int32(math.Ceil(activity))+random.Int32N(3)
	if random.IntN(8) == 0 {
		row.Low = row.High
	}
	return row
}

func randomProgram(random *rand.Rand, n int) (*Program, []float64) {
	costs, point := make([]int64, n), make([]float64, n)
	for j := range costs {
		costs[j], point[j] = 1000*(random.Int64N(12)-3), random.Float64()
	}
	p := New(costs, n, never)
	p.working.spare = 1 + random.IntN(n)
	return p, point
}

// reference solves the program with gonum's simplex, in which each bound needs a slack variable.
func reference(p *Program) (float64, error) {
	n, m := int(p.columns), len(p.rows)
	a := mat.NewDense(n+2*m, 2*n+2*m, nil)
	b, c, offset := make([]float64, n+2*m), make([]float64, 2*n+2*m), 0.0
	for j := range n {
		a.Set(j, j, 1)
		b[j], c[j], offset = p.high[j]-p.low[j], float64(p.costs[j]), offset+float64(p.costs[j])*p.low[j]
	}
	for i, r := range p.rows {
		b[n+2*i], b[n+2*i+1] = float64(r.High), -float64(r.Low)
		for _, t := range r.Terms {
			k := float64(t.Coefficient)
			a.Set(n+2*i, int(t.Column), k)
			a.Set(n+2*i+1, int(t.Column), -k)
			b[n+2*i] -= k * p.low[t.Column]
			b[n+2*i+1] += k * p.low[t.Column]
		}
	}
	for i := range b {
		a.Set(i, n+i, 1)
		b[i] += 1e-9 * float64(1+i*i%17) // gonum's simplex can cycle on ties
	}
	value, _, err := gonum.Simplex(c, a, b, 1e-9, nil)
	return value + offset, err
}

// change makes one of the changes that a cutting-plane search makes.
func change(random *rand.Rand, p *Program, point []float64) *Program {
	switch j := random.Int32N(p.columns); random.IntN(8) {
	case 0, 1, 2:
		p.Add(randomRow(random, point))
	case 3:
		x := math.Round(point[j])
		p.Bound(j, x, x)
	case 4:
		p.Bound(j, 0, 1)
	case 5:
		for i := p.Rows() - 1; i >= 0; i-- {
			if !p.Binding(i) && random.IntN(2) == 0 {
				p.Remove(i)
			}
		}
	case 6:
		p.wear = maxWear
	default:
		return p.Clone()
	}
	return p
}

func TestSolveAgreesWithGonum(t *testing.T) {
	var feasibles, infeasibles int
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		p, point := randomProgram(random, 2+random.IntN(11))
		for step := range 25 {
			p = change(random, p, point)
			proof, solved := p.Solve(noLimit)
			switch want, err := reference(p); {
			case errors.Is(err, gonum.ErrInfeasible):
				if infeasibles++; solved || proof.Bound() <= noLimit {
					t.Fatalf("seed %d, step %d: no proof that it is infeasible, only of %d", seed, step, proof.Bound())
				}
			case err == nil:
				if feasibles++; !solved || math.Abs(p.Objective()-want) > 0.1 || math.Abs(float64(proof.Bound())-want-0.5) > 0.6 {
					t.Fatalf("seed %d, step %d: solved %v, objective %v, bound %d; want %v", seed, step, solved, p.Objective(), proof.Bound(), want)
				}
			}
		}
	}
	if feasibles < 1000 || infeasibles < 25 {
		t.Errorf("only %d feasible and %d infeasible programs were compared", feasibles, infeasibles)
	}
}

func TestProbeEqualsSolveAndLeavesNoTrace(t *testing.T) {
	probes := 0
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 1))
		p, point := randomProgram(random, 20)
		for j := range p.columns {
			p.Suggest(j)
		}
		for range 12 {
			p.Add(randomRow(random, point))
		}
		if _, solved := p.Solve(noLimit); !solved {
			continue
		}
		untouched := p.Clone()
		for _, b := range slices.Clone(p.basic) {
			if b.id >= p.columns {
				continue
			}
			probes++
			got, fixed := p.Probe(b.id, 1, noLimit, 1000), untouched.Clone()
			fixed.Bound(b.id, 1, 1)
			if _, solved := fixed.Solve(noLimit); solved == math.IsInf(got, 1) || solved && math.Abs(got-fixed.Objective()) > 1e-3 {
				t.Fatalf("seed %d: the probe gives %v, a solve %v (solved: %v)", seed, got, fixed.Objective(), solved)
			}
		}
		same := func(a, b []float64) bool { return slices.Equal(a[:p.Rows()], b[:p.Rows()]) }
		if !slices.Equal(p.basic, untouched.basic) || !slices.EqualFunc(p.inverse.columns, untouched.inverse.columns, same) {
			t.Fatalf("seed %d: probes changed the basis", seed)
		}
	}
	if probes < 300 {
		t.Errorf("only %d probes were compared", probes)
	}
}

// cheapest returns the least cost of the 0-1 solutions that have a column at the given value.
func cheapest(p *Program, column int32, value int) int64 {
	least := int64(math.MaxInt64)
	for x := range 1 << p.columns {
		violated := func(r *Row) bool {
			var activity int32
			for _, t := range r.Terms {
				activity += t.Coefficient * int32(x>>t.Column&1)
			}
			return activity < r.Low || activity > r.High
		}
		if x>>column&1 == value && !slices.ContainsFunc(p.rows, violated) {
			var cost int64
			for j, c := range p.costs {
				cost += c * int64(x>>j&1)
			}
			least = min(least, cost)
		}
	}
	return least
}

func TestProofHoldsWhateverTheDuals(t *testing.T) {
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 2))
		p, point := randomProgram(random, 6)
		for j := range p.costs {
			p.costs[j] = p.costs[j]<<(seed%46) + random.Int64N(3)
		}
		p = New(p.costs, 6, never)
		for range 3 {
			p.Add(randomRow(random, point))
		}
		p.Solve(1 << 62)
		for i := range p.rows {
			dual := &p.reduced[int(p.columns)+i]
			*dual = []float64{*dual, *dual, *dual, *dual * (1 + 1e-9), -*dual, 4e18, -1e300, math.NaN()}[random.IntN(8)]
		}
		p.certify(nil, 0)
		column, value := random.Int32N(p.columns), random.IntN(2)
		if bound, least := p.proof.BoundAt(column, value == 1), cheapest(p, column, value); bound > least || p.proof.Bound() > bound {
			t.Fatalf("seed %d: proved %d, and %d with a column fixed, but a solution costs %d", seed, p.proof.Bound(), bound, least)
		}
	}
}

func TestKernelsEqualPlainGo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 3))
	for n := 0; n <= 5*lanes; n += lanes {
		var v, w [4][]float64
		for k := range v {
			for range n {
				v[k] = append(v[k], random.NormFloat64())
			}
			w[k] = slices.Clone(v[k])
		}
		addScaled(v[1], v[0], 0.3)
		addScaledPlain(w[1], w[0], 0.3)
		for _, dst := range []int{0, 1} {
			eliminate(v[dst], v[1], v[2], v[3], -1.7)
			eliminatePlain(w[dst], w[1], w[2], w[3], -1.7)
		}
		if !slices.EqualFunc(v[:], w[:], slices.Equal) {
			t.Errorf("the kernels differ on %d elements", n)
		}
	}
}

func BenchmarkEliminate(b *testing.B) {
	const n = 320
	column, eta, sum := make([]float64, n), make([]float64, n), make([]float64, n)
	b.Run("native", func(b *testing.B) {
		for b.Loop() {
			eliminate(column, column, eta, sum, 0.5)
		}
	})
	b.Run("plain", func(b *testing.B) {
		for b.Loop() {
			eliminatePlain(column, column, eta, sum, 0.5)
		}
	})
}
