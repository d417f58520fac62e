package tourcmd

import (
	"context"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/files/atomicfile"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// checkCertificateFile refuses, before the search, a file that could not be written after it.
func (f *solveFlags) checkCertificateFile(cmd *cobra.Command, source string) error {
	path := f.certificate
	isPath := func(other string) bool {
		return filepath.Clean(other) == filepath.Clean(path) || kit.SameFile(other, path)
	}
	switch {
	case !cmd.Flags().Changed("certificate"):
		return nil
	case path == "" || path == "-":
		return input.Errorf("--certificate needs the name of a file")
	case slices.ContainsFunc(slices.Concat([]string{source, f.initialTour}, f.outputs.tours, f.outputs.plots), isPath):
		return input.At(path, 0, "another input or output has this name: choose another for the certificate")
	}
	return kit.CheckOutput(path)
}

// solve solves, and writes the certificate if one is asked for. If only that fails, there is a result too.
func (f *solveFlags) solve(ctx context.Context, in *tsp.Instance, opts solve.Options) (solve.Result, error) {
	if f.certificate == "" {
		return solve.Solve(ctx, in, opts)
	}
	file := &lateFile{path: f.certificate}
	opts.Certificate = file
	result, err := solve.Solve(ctx, in, opts)
	switch {
	case file.Stream == nil:
	case err != nil:
		file.Discard()
	default:
		err = file.Close()
	}
	return result, err
}

// lateFile is begun by its first write, so a solve that is killed leaves nothing behind.
type lateFile struct {
	*atomicfile.Stream
	path string
}

func (f *lateFile) Write(p []byte) (int, error) {
	if f.Stream == nil {
		f.Stream = atomicfile.NewStream(f.path)
	}
	return f.Stream.Write(p)
}
