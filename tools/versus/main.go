// Command versus times nocross and Concorde side by side, and prints a Markdown table:
//
//	go run ./tools/versus -concorde PATH FILE.tsp...
//
// The two run in turn, once for each seed. A time is the geometric mean of the CPU time of the whole
// process, and a run that meets the time limit counts with what it has used. It fails if they ever
// prove different lengths.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"regexp"
	"slices"
	"time"

	"github.com/nocross-solver/nocross/internal/batch/bench"
	"github.com/nocross-solver/nocross/tsp"
)

func main() {
	nocross := flag.String("nocross", "bin/nocross", "the nocross binary")
	concorde := flag.String("concorde", "", "the Concorde binary")
	seeds := flag.Int("seeds", 3, "runs of each program on each file")
	limit := flag.Duration("time-limit", 2*time.Minute, "for each run")
	history := flag.String("log", "", "append the times to this `file`")
	drawing := flag.String("plot", "", "draw all the times in the log against size, to this `file`")
	flag.Parse()
	if flag.NArg() > 0 && *concorde == "" || *drawing != "" && *history == "" || flag.NArg() == 0 && *drawing == "" {
		log.Fatal("usage: versus -concorde PATH [-log FILE] FILE.tsp...\n       versus -log FILE -plot FILE.svg")
	}
	programs := [2]program{
		{*nocross, []string{"solve", "--json", "--seed"}, regexp.MustCompile(`"status": ?"optimal".*?"length": ?(\d+)`), *limit},
		{*concorde, []string{"-x", "-s"}, regexp.MustCompile(`Optimal Solution: (\d+)`), *limit},
	}
	rows, err := compare(programs, flag.Args(), *seeds)
	if *history != "" {
		err = errors.Join(err, appendLog(*history, rows))
	}
	if err == nil && *drawing != "" {
		err = drawLog(*history, *drawing)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// row is what the two programs took on one instance.
type row struct {
	Nodes   int
	Seconds [2]float64
}

func compare(programs [2]program, files []string, seeds int) (rows []row, err error) {
	if len(files) == 0 {
		return nil, nil
	}
	fmt.Println("| Instance | nocross, s | Concorde, s | Ratio | nocross, MB |\n|---|--:|--:|--:|--:|")
	var ours, theirs, ratios []float64
	for _, file := range files {
		in, err := tsp.ReadFile(file)
		if err != nil {
			return rows, err
		}
		t, err := timeBoth(programs, file, seeds)
		if err != nil {
			return rows, err
		}
		a, b := t[0].mean(), t[1].mean()
		rows, ours, theirs, ratios = append(rows, row{in.Len(), [2]float64{a, b}}), append(ours, a), append(theirs, b), append(ratios, b/a)
		fmt.Printf("| %s | %s | %s | %.1f | %d |\n", in.Name(), t[0], t[1], b/a, t[0].peak>>20)
	}
	ratio := bench.GeometricMean(ratios)
	fmt.Printf("| Geometric mean | %.3g | %.3g | %.2f (%.2f to %.2f) | |\n",
		bench.GeometricMean(ours).Mean, bench.GeometricMean(theirs).Mean, ratio.Mean, ratio.Low, ratio.High)
	return rows, nil
}

// timing gathers the runs of one program on one instance.
type timing struct {
	seconds  []float64
	peak     int64 // bytes
	unproved bool
}

func (t timing) mean() float64 { return bench.GeometricMean(t.seconds).Mean }

func (t timing) String() string {
	if t.unproved {
		return fmt.Sprintf("over %.3g", t.mean())
	}
	return fmt.Sprintf("%.3g", t.mean())
}

func timeBoth(programs [2]program, file string, seeds int) (t [2]timing, err error) {
	var lengths []string
	for seed := 1; seed <= seeds; seed++ {
		for i, p := range programs {
			r, err := p.run(file, seed)
			if err != nil {
				return t, fmt.Errorf("%s on %s, seed %d: %w", p.path, file, seed, err)
			}
			t[i] = timing{append(t[i].seconds, r.seconds), max(t[i].peak, r.peak), t[i].unproved || r.length == ""}
			if r.length != "" {
				lengths = append(lengths, r.length)
			}
		}
	}
	if len(slices.Compact(lengths)) > 1 {
		return t, fmt.Errorf("%s: the proofs differ: %v", file, lengths)
	}
	return t, nil
}
