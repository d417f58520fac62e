package lp

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	gonum "gonum.org/v1/gonum/optimize/convex/lp"

	"github.com/nocross-solver/nocross/internal/work"
)

const noLimit = 1 << 40

// randomRow returns a row that the point satisfies, unless it is made too tight on purpose.
func randomRow(random *rand.Rand, point []float64) Row {
	row, activity := Row{}, 0.0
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

func randomProgram(random *rand.Rand, n int, scale func(int64) int64) (*Program, []float64) {
	p, point := New(n, 0, work.Free()), make([]float64, n)
	for j := range point {
		p.AddColumn(scale(1000 * (random.Int64N(12) - 3)))
		point[j] = random.Float64()
	}
	p.spare = 1 + random.IntN(n)
	return p, point
}

func unscaled(cost int64) int64 { return cost }

// reference solves the program with gonum's simplex, in which each bound needs a slack variable.
func reference(p *Program) (float64, error) {
	n, m := len(p.columns), len(p.rows)
	a := mat.NewDense(n+2*m, 2*n+2*m, nil)
	b, c, offset := make([]float64, n+2*m), make([]float64, 2*n+2*m), 0.0
	for j, column := range p.columns {
		a.Set(j, j, 1)
		b[j], c[j], offset = float64(column.high-column.low), float64(column.cost), offset+float64(column.cost*int64(column.low))
	}
	for i, r := range p.rows {
		b[n+2*i], b[n+2*i+1] = float64(r.High), -float64(r.Low)
		for _, t := range r.Terms {
			k := float64(t.Coefficient)
			a.Set(n+2*i, int(t.Column), k)
			a.Set(n+2*i+1, int(t.Column), -k)
			b[n+2*i] -= k * float64(p.columns[t.Column].low)
			b[n+2*i+1] += k * float64(p.columns[t.Column].low)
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
func change(random *rand.Rand, p *Program, point []float64) (*Program, []float64) {
	switch j := random.Int32N(int32(len(point))); random.IntN(10) {
	case 0, 1, 2:
		p.AddRow(randomRow(random, point))
	case 3:
		x := int8(math.Round(point[j]))
		p.Confine(j, x, x)
	case 4:
		p.Confine(j, 0, 1)
	case 5:
		gone := make([]bool, p.Rows())
		for i := range gone {
			gone[i] = random.IntN(4) == 0
		}
		p.RemoveRows(gone)
	case 6:
		*p.ColumnStatus(j) = Status{Basic: random.IntN(2) == 0, AtHigh: random.IntN(2) == 0}
	case 7:
		j, point = p.AddColumn(1000*random.Int64N(6)), append(point, 0)
		for i := range p.Rows() {
			p.Extend(i, Term{j, 1 - 2*random.Int32N(2)})
		}
	case 8:
		gone := make([]bool, len(point))
		gone[j] = len(point) > 2 && point[j] < 0.3
		p.RemoveColumns(gone)
		point = Without(point, gone)
	default:
		p = p.Clone(work.Free())
	}
	return p, point
}

func TestSolveAgreesWithGonum(t *testing.T) {
	var feasibles, infeasibles int
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		p, point := randomProgram(random, 2+random.IntN(11), unscaled)
		for step := range 25 {
			p, point = change(random, p, point)
			proof, solved := p.Solve(noLimit)
			switch want, err := reference(p); {
			case errors.Is(err, gonum.ErrInfeasible):
				if infeasibles++; solved || proof.LowerBound() <= noLimit {
					t.Fatalf("seed %d, step %d: no proof that it is infeasible, only of %d", seed, step, proof.LowerBound())
				}
			case err == nil:
				if feasibles++; !solved || math.Abs(p.Objective()-want) > 0.1 || math.Abs(float64(proof.LowerBound())-want-0.5) > 0.6 {
					t.Fatalf("seed %d, step %d: solved %v, objective %v, bound %d; want %v", seed, step, solved, p.Objective(), proof.LowerBound(), want)
				}
			}
		}
	}
	if feasibles < 1000 || infeasibles < 25 {
		t.Errorf("only %d feasible and %d infeasible programs were compared", feasibles, infeasibles)
	}
}

// TestLargeProgramsMeetTheirProofs needs no reference: a feasible solution and a proof of the same cost
// vouch for each other. These programs take enough pivots to wear out a factor.
func TestLargeProgramsMeetTheirProofs(t *testing.T) {
	for seed := range uint64(5) {
		random := rand.New(rand.NewPCG(seed, 3))
		p, point := randomProgram(random, 150, unscaled)
		for range 100 {
			row := randomRow(random, point)
			row.Low--
			p.AddRow(row)
		}
		proof, solved := p.Solve(noLimit)
		if !solved {
			t.Fatalf("seed %d: not solved", seed)
		}
		var cost float64
		for _, c := range p.columns {
			cost += float64(c.cost) * c.value
		}
		for i, r := range p.rows {
			var activity float64
			for _, term := range r.Terms {
				activity += float64(term.Coefficient) * p.Value(term.Column)
			}
			if activity < float64(r.Low)-1e-4 || activity > float64(r.High)+1e-4 {
				t.Fatalf("seed %d: row %d is violated: %v", seed, i, activity)
			}
		}
		if bound := proof.LowerBound(); math.Abs(float64(bound)-cost-0.5) > 0.6 {
			t.Fatalf("seed %d: a solution of %v, and a bound of %d", seed, cost, bound)
		}
	}
}

func TestProbesEqualSolvesAndLeaveNoTrace(t *testing.T) {
	probes := 0
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 1))
		p, point := randomProgram(random, 20, unscaled)
		p.spare = 20
		p.Confine(0, 1, 1)
		for range 12 {
			p.AddRow(randomRow(random, point))
		}
		if _, solved := p.Solve(noLimit); !solved {
			continue
		}
		check := func(got float64, confine func(*Program)) {
			fixed := p.Clone(work.Free())
			confine(fixed)
			probes++
			if _, solved := fixed.Solve(noLimit); solved == math.IsInf(got, 1) || solved && math.Abs(got-fixed.Objective()) > 1e-3 {
				t.Fatalf("seed %d: the probe gives %v, a solve %v (solved: %v)", seed, got, fixed.Objective(), solved)
			}
		}
		for j := range int32(p.Columns()) {
			if p.ColumnStatus(j).Basic {
				check(p.Probe(j, 1, noLimit, 1000), func(q *Program) { q.Confine(j, 1, 1) })
			}
		}
		for i, r := range p.rows {
			if r.Basic {
				check(p.ProbeRow(i, r.High, r.High, noLimit, 1000), func(q *Program) { q.ConfineRow(i, r.High, r.High) })
			}
		}
	}
	if probes < 600 {
		t.Errorf("only %d probes were compared", probes)
	}
}

// cheapest returns the least cost of the 0-1 solutions that have a column at the given value.
func cheapest(p *Program, column int32, value int) int64 {
	least := int64(math.MaxInt64)
	for x := range 1 << len(p.columns) {
		violated := func(r row) bool {
			var activity int32
			for _, t := range r.Terms {
				activity += t.Coefficient * int32(x>>t.Column&1)
			}
			return activity < r.Low || activity > r.High
		}
		if x>>column&1 == value && !slices.ContainsFunc(p.rows, violated) {
			var cost int64
			for j, c := range p.columns {
				cost += c.cost * int64(x>>j&1)
			}
			least = min(least, cost)
		}
	}
	return least
}

func TestProofHoldsWhateverTheDuals(t *testing.T) {
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 2))
		p, point := randomProgram(random, 6, func(cost int64) int64 { return cost<<(seed%46) + random.Int64N(3) })
		for range 3 {
			p.AddRow(randomRow(random, point))
		}
		p.Solve(1 << 62)
		for i := range p.rows {
			dual := &p.rows[i].dual
			*dual = []float64{*dual, *dual, *dual, *dual * (1 + 1e-9), -*dual, 4e18, -1e300, math.NaN()}[random.IntN(8)]
		}
		p.prove()
		proof, column, value := &p.proof, random.Int32N(6), random.IntN(2)
		least, rise := cheapest(p, column, value), proof.Reduced[column]*int64(2*value-1)
		if proof.LowerBound() > least || rise > proof.Slack(least) {
			t.Fatalf("seed %d: proved %d, and %d more with a column fixed, but a solution costs %d", seed, proof.LowerBound(), rise, least)
		}
	}
}
