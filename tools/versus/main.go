// Command versus times nocross and Concorde side by side, and prints a Markdown table:
//
//	go run ./tools/versus -concorde PATH FILE.tsp...
//
// The two run in turn, once for each seed. A time is the median CPU time of the whole process.
// It fails if they ever prove different lengths.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

const timeLimit = 15 * time.Second

// program is a solver, and what its runs on one instance gave.
type program struct {
	path    string
	args    []string       // the seed and the file follow
	optimum *regexp.Regexp // matches the output of a proof, and captures the length
	seconds []float64
}

func main() {
	nocross := flag.String("nocross", "bin/nocross", "the nocross binary")
	concorde := flag.String("concorde", "", "the Concorde binary")
	seeds := flag.Int("seeds", 5, "runs of each program on each file")
	flag.Parse()
	if *concorde == "" || flag.NArg() == 0 {
		log.Fatal("usage: versus -concorde PATH FILE.tsp...")
	}
	ours := &program{
		path: *nocross, args: []string{"solve", "--json", "--seed"},
		optimum: regexp.MustCompile(`"status": ?"optimal".*"length": ?(\d+)`),
	}
	theirs := &program{path: *concorde, args: []string{"-x", "-s"}, optimum: regexp.MustCompile(`Optimal Solution: (\d+)`)}
	if err := compare(ours, theirs, flag.Args(), *seeds); err != nil {
		log.Fatal(err)
	}
}

func compare(ours, theirs *program, files []string, seeds int) error {
	fmt.Println("| Instance | nocross, ms | Concorde, ms | Ratio |\n|---|--:|--:|--:|")
	var logOurs, logTheirs float64
	row := func(name string, a, b float64) {
		fmt.Printf("| %s | %.0f | %.0f | %.1f |\n", name, 1000*a, 1000*b, b/a)
	}
	for _, file := range files {
		ours.seconds, theirs.seconds = nil, nil
		var lengths []string
		for seed := 1; seed <= seeds; seed++ {
			for _, p := range []*program{ours, theirs} {
				if length, err := p.run(file, seed); err != nil {
					log.Printf("%s, %s, seed %d: %v", filepath.Base(p.path), file, seed, err)
				} else {
					lengths = append(lengths, length)
				}
			}
		}
		if len(slices.Compact(lengths)) > 1 || len(ours.seconds) < seeds || len(theirs.seconds) == 0 {
			return fmt.Errorf("%s: proofs are missing or differ: %v", file, lengths)
		}
		a, b := median(ours.seconds), median(theirs.seconds)
		logOurs, logTheirs = logOurs+math.Log(a), logTheirs+math.Log(b)
		row(strings.TrimSuffix(filepath.Base(file), ".tsp"), a, b)
	}
	row("Geometric mean", math.Exp(logOurs/float64(len(files))), math.Exp(logTheirs/float64(len(files))))
	return nil
}

// run solves a file in a folder of its own, where Concorde may leave its working files.
func (p *program) run(file string, seed int) (length string, err error) {
	folder, errFolder := os.MkdirTemp("", "versus")
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	file, errFile := filepath.Abs(file)
	path, errPath := filepath.Abs(p.path)
	if err := errors.Join(errFolder, errFile, errPath); err != nil {
		return "", err
	}
	ctx, cancel := context.WithTimeout(context.Background(), timeLimit)
	defer cancel()
	cmd := exec.CommandContext(ctx, path, slices.Concat(p.args, []string{strconv.Itoa(seed), file})...)
	cmd.Dir = folder
	output, err := cmd.Output()
	match := p.optimum.FindSubmatch(output)
	if match == nil {
		return "", errors.Join(errors.New("no proof"), err)
	}
	p.seconds = append(p.seconds, (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds())
	return string(match[1]), nil
}

func median(values []float64) float64 {
	slices.Sort(values)
	return (values[len(values)/2] + values[(len(values)-1)/2]) / 2
}
