package tourcmd

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/batch/instances"
	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/files/atomicfile"
	"github.com/nocross-solver/nocross/internal/files/csvfile"
	"github.com/nocross-solver/nocross/internal/input"
)

const (
	resultsName   = "results.csv"
	lineExtension = ".txt" // of a file with an instance and its tour on each line
	linesSuffix   = ".tours" + lineExtension
)

func isBatchOutput(path string) bool {
	return filepath.Base(path) == resultsName || strings.HasSuffix(path, linesSuffix)
}

// batchFiles are the files that a batch writes as it goes. Each appears once it is complete.
type batchFiles struct {
	all *atomicfile.Stream // of --tour, or nil

	folder  string // of --out, or empty
	results *atomicfile.Stream
	table   csvfile.Writer
	taken   map[string]bool // the names in the folder so far, in lower case as some file systems see them

	lines      *atomicfile.Stream // for the current input, if that has an instance on each line
	linesName  string
	linesIndex int
}

func createBatchFiles(folder string, tours, inputs []string) (*batchFiles, error) {
	f, outputs := &batchFiles{folder: folder, taken: map[string]bool{}}, tours
	if folder != "" {
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return nil, fmt.Errorf("--out: %w", err)
		}
		outputs = append(slices.Clip(outputs), filepath.Join(folder, resultsName))
	}
	for _, path := range inputs {
		if slices.ContainsFunc(outputs, func(output string) bool { return kit.SameFile(output, path) }) {
			return nil, input.At(path, 0, "this is a file being solved: choose another name for the output")
		}
		if kit.SameFile(filepath.Dir(path), folder) {
			f.taken[strings.ToLower(filepath.Base(path))] = true
		}
	}
	if err := kit.CheckOutput(outputs...); err != nil {
		return nil, err
	}
	if len(tours) > 0 {
		f.all = atomicfile.NewStream(tours[0])
	}
	if folder != "" {
		f.results = atomicfile.NewStream(filepath.Join(folder, resultsName))
		f.table = csvfile.NewWriter(f.results)
		_ = f.table.Row(resultHeadings()...) // later calls return the error too
	}
	return f, nil
}

func (f *batchFiles) add(o outcome) error {
	if f.all != nil {
		if _, err := f.all.Write(o.tourLine); err != nil {
			return err
		}
	}
	if f.folder == "" {
		return nil
	}
	name, err := f.writeTour(o)
	return errors.Join(err, f.table.Row(append(o.cells, name)...))
}

// writeTour returns the name of the file in the folder that got the tour, if any did.
func (f *batchFiles) writeTour(o outcome) (name string, err error) {
	if f.lines != nil && f.linesIndex != o.index {
		if err, f.lines = f.lines.Close(), nil; err != nil {
			return "", err
		}
	}
	switch {
	case o.line > 0:
		if f.lines == nil {
			f.linesName, f.linesIndex = f.claim(o.file, linesSuffix), o.index
			f.lines = atomicfile.NewStream(filepath.Join(f.folder, f.linesName))
		}
		_, err = f.lines.Write(o.tourLine)
		return f.linesName, err
	case o.tourFile != nil:
		name = f.claim(o.file, ".tour")
		return name, atomicfile.Write(filepath.Join(f.folder, name), func(w io.Writer) error {
			_, err := w.Write(o.tourFile)
			return err
		})
	}
	return "", nil
}

// claim names an output after its input, with a number if another input has had that name.
func (f *batchFiles) claim(file, suffix string) string {
	name := instances.Stem(file) + suffix
	for i := 2; f.taken[strings.ToLower(name)]; i++ {
		name = fmt.Sprintf("%s-%d%s", instances.Stem(file), i, suffix)
	}
	f.taken[strings.ToLower(name)] = true
	return name
}

// close publishes the files, unless the batch has failed with the given error.
func (f *batchFiles) close(failure error) (err error) {
	if f.results != nil {
		_ = f.table.Flush() // closing the stream returns the error too
	}
	for _, stream := range []*atomicfile.Stream{f.all, f.lines, f.results} {
		if stream != nil && failure != nil {
			stream.Discard()
		} else if stream != nil {
			err = errors.Join(err, stream.Close())
		}
	}
	return errors.Join(failure, err)
}
