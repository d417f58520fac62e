package tourcmd

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/batch/instances"
	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

const (
	tsplibExtensions = ".tsp .atsp .gtsp .sop .oplib .vrp .tsptw .tw"
	otherExtensions  = ".csv .tsv .txt .xlsx .gpx .kml .kmz .geojson .json .npy .npz"
)

func hasExtension(path, extensions string) bool {
	return slices.Contains(strings.Fields(extensions), filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz")))
}

// expand replaces each folder by the instances under it, less what an earlier batch wrote to out.
// Any other path stays, so that a missing file is reported in its turn.
func expand(cmd *cobra.Command, paths []string, out string) ([]string, error) {
	var all []string
	for _, path := range paths {
		if !kit.IsFolder(path) {
			all = append(all, path)
			continue
		}
		files, err := kit.VisibleFiles(path)
		if err != nil {
			return nil, text.Fault(path, err)
		}
		benchmarks := map[string]bool{}
		for _, file := range files {
			benchmarks[instances.Stem(file)] = benchmarks[instances.Stem(file)] || hasExtension(file, tsplibExtensions)
		}
		files = slices.DeleteFunc(files, func(file string) bool {
			switch {
			case hasExtension(file, tsplibExtensions):
				return false
			case !hasExtension(file, otherExtensions), isBatchOutput(file) && kit.SameFile(filepath.Dir(file), out):
				return true
			case hasExtension(file, ".csv .tsv .txt") && lists(file, benchmarks):
				kit.Warnf(cmd, "%s lists the folder's TSPLIB files, so it was not taken for an instance", file)
				return true
			}
			return false
		})
		if len(files) == 0 {
			return nil, input.At(path, 0, "the folder holds no instance: no file ends in one of %s %s", tsplibExtensions, otherExtensions)
		}
		all = append(all, files...)
	}
	return all, nil
}

// lists reports whether a row of a table starts with one of the names, as in a list of optima.
func lists(file string, names map[string]bool) bool {
	f, err := os.Open(file)
	if err != nil {
		return false
	}
	defer f.Close()
	top, _ := io.ReadAll(io.LimitReader(f, 16<<10)) // a fault is reported when the file is solved
	for line := range strings.Lines(string(top)) {
		// A name that is short, or a number, may well be a stop's.
		cells := strings.FieldsFunc(line, func(c rune) bool { return strings.ContainsRune(",;:\t \"", c) })
		if len(cells) > 1 && names[cells[0]] && len(cells[0]) > 3 && strings.Trim(cells[0], "0123456789") != "" {
			return true
		}
	}
	return false
}
