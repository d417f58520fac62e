package main

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"time"
)

// program is a solver.
type program struct {
	path    string
	args    []string       // the seed and the file follow
	optimum *regexp.Regexp // matches the output of a proof, and captures the length
	limit   time.Duration
}

type result struct {
	length  string // empty if the run ended with no proof
	seconds float64
	peak    int64 // bytes of memory, where the system tells
}

// run solves a file in a folder of its own, where Concorde may leave its working files.
func (p program) run(file string, seed int) (r result, err error) {
	folder, errFolder := os.MkdirTemp("", "versus")
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	file, errFile := filepath.Abs(file)
	path, errPath := filepath.Abs(p.path)
	if err := errors.Join(errFolder, errFile, errPath); err != nil {
		return r, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), p.limit)
	defer cancel()
	cmd := exec.CommandContext(ctx, path, slices.Concat(p.args, []string{strconv.Itoa(seed), file})...)
	cmd.Dir = folder
	output, err := cmd.Output()
	state := cmd.ProcessState
	if state == nil {
		return r, err
	}
	r = result{seconds: (state.UserTime() + state.SystemTime()).Seconds(), peak: peakMemory(state)}
	if match := p.optimum.FindSubmatch(output); match != nil {
		r.length = string(match[1])
	}
	return r, nil
}
