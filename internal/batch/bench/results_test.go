package bench

import (
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"gonum.org/v1/plot/plotter"

	"github.com/nocross-solver/nocross/internal/draw/plots"
	"github.com/nocross-solver/nocross/solve"
)

func proved(seconds float64, nodes int64, posted int) Run {
	return Run{
		Status: solve.Optimal, Stop: solve.Proved, Cost: 1250, LowerBound: 1250,
		Seconds: seconds, SearchNodes: nodes, Candidates: 100, Posted: posted,
		Work: int64(seconds * 1e9), Split: Split{Features: seconds / 10, Predict: seconds / 5, Search: 0.7 * seconds},
	}
}

// example has round geometric means over the first two trials. Only "new" solves the third.
func example() Results {
	cutOff := Run{Status: solve.Feasible, Stop: solve.TimeLimit, Cost: 1300, LowerBound: 1000, Seconds: 32, SearchNodes: 9}
	return Results{Variants: []string{"old", "new"}, Trials: []Trial{
		{Name: "a", Hash: "1", Nodes: 20, Scale: 1, Runs: []Run{proved(8, 1000, 100), proved(2, 500, 20)}},
		{Name: "b", Hash: "2", Nodes: 20, Scale: 1, Runs: []Run{proved(2, 10, 100), proved(2, 5, 40)}},
		{Name: "c, d", Hash: "3", Nodes: 30, Scale: 100, Runs: []Run{cutOff, proved(1, 7, 50)}},
	}}
}

func TestTable(t *testing.T) {
	var table strings.Builder
	must(t, example().Summarize(0).WriteTable(&table))
	want := `variant  solved  seconds  nodes  posted  speed-up             node ratio           work   work ratio           features  predict
old      2/3     4.00     100    100%    1                    1                    4000M  1                    10.0%     20.0%
new      3/3     2.00     50.0   30%     2.00 (1.00 to 4.00)  0.50 (0.50 to 0.50)  2000M  0.50 (0.25 to 1.00)  10.0%     20.0%

Geometric means over the 2 of 3 instances that every variant solved.
Ratios are against old, with 95% bootstrap intervals.
`
	if table.String() != want {
		t.Errorf("got\n%swant\n%s", &table, want)
	}
}

func TestCSVHasLengthsInTheInstancesUnits(t *testing.T) {
	var csv strings.Builder
	must(t, example().Filter(func(t Trial) bool { return t.Nodes == 30 }).WriteCSV(&csv))
	want := `instance,hash,nodes,variant,status,stop,length,lower_bound,seconds,search_nodes,candidates,posted,work,features_seconds,predict_seconds,search_seconds,class
"c, d",3,30,old,feasible,time_limit,13,10,32.000000,9,0,0,0,0.000000,0.000000,0.000000,c
"c, d",3,30,new,optimal,proved,12.5,12.5,1.000000,7,100,50,1000000000,0.100000,0.200000,0.700000,c
`
	if csv.String() != want {
		t.Errorf("got\n%swant\n%s", &csv, want)
	}
}

func TestCurves(t *testing.T) {
	if got, want := example().cactus(0), (plotter.XYs{{X: 1, Y: 2}, {X: 2, Y: 8}}); !reflect.DeepEqual(got, want) {
		t.Errorf("the cactus has %v, want %v", got, want)
	}
	if got := example().timeBySize(0, geometricMean); len(got) != 2 || got[1].X != 30 || math.Abs(got[0].Y-4)+math.Abs(got[1].Y-32) > 1e-9 {
		t.Errorf("time by size has %v, want 4 s at 20 nodes and 32 s at 30", got)
	}
}

func TestFewOrNoResultsStillMakeAReport(t *testing.T) {
	for _, names := range []string{"", "a", "c, d"} {
		r := example().Filter(func(t Trial) bool { return t.Name == names })
		var out strings.Builder
		must(t, r.Summarize(1).WriteTable(&out))
		figures, err := r.Figures(1)
		must(t, err)
		for _, f := range figures {
			must(t, plots.WriteSVG(f.Plot, 400, 300, &out))
		}
		if strings.Contains(out.String(), "NaN") || strings.Contains(out.String(), "Inf") {
			t.Errorf("the report on %q has a number that is not finite", names)
		}
	}
}

// The logarithms are normal with a deviation of 1, so theory gives the interval: 1.96 / √n either way.
func TestBootstrapIntervalMatchesTheory(t *testing.T) {
	rng, values := rand.New(rand.NewPCG(3, 4)), make([]float64, 1600)
	for i := range values {
		values[i] = 5 * math.Exp(rng.NormFloat64())
	}
	e := GeometricMean(values)
	for _, reach := range []float64{math.Log(e.Mean / e.Low), math.Log(e.High / e.Mean)} {
		if math.Abs(reach/(1.96/40)-1) > 0.12 || e.Low > 5 || e.High < 5 {
			t.Errorf("got %+v, want about 4.9%% either way, around 5", e)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
