package kit

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// ExpandPaths turns files and folders into a list of instance files, each once, in a repeatable
// order. A folder gives all the .tsp files under it, gzipped or not, or else its .atsp files.
// Only if it has neither does it give its tables, arrays and maps, since a table beside TSPLIB files is more likely
// a list of their optima.
func ExpandPaths(paths []string) ([]string, error) {
	var files []string
	seen := map[string]bool{}
	for _, path := range paths {
		found, err := instancesAt(path)
		if err != nil {
			return nil, err
		}
		for _, file := range found {
			if clean := filepath.Clean(file); !seen[clean] {
				seen[clean] = true
				files = append(files, file)
			}
		}
	}
	return files, nil
}

func instancesAt(path string) ([]string, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, text.Fault(path, err)
	}
	if !info.IsDir() {
		return []string{path}, nil
	}
	files, err := VisibleFiles(path)
	if err != nil {
		return nil, text.Fault(path, err)
	}
	others := strings.Fields(".csv .tsv .txt .npy .npz .xlsx .gpx .kml .kmz .geojson")
	for _, extensions := range [][]string{{".tsp", ".gtsp", ".sop", ".oplib", ".vrp", ".tsptw", ".tw"}, {".atsp"}, others, {".json"}} {
		found := slices.DeleteFunc(slices.Clone(files), func(file string) bool {
			return !slices.Contains(extensions, filepath.Ext(strings.TrimSuffix(strings.ToLower(file), ".gz")))
		})
		if len(found) > 0 {
			return found, nil
		}
	}
	return nil, input.At(path, 0, "the folder holds no .tsp, .atsp, .csv, .tsv or .txt file, nor any other instance")
}

// VisibleFiles returns the files under a folder in a repeatable order, less the hidden ones.
func VisibleFiles(folder string) ([]string, error) {
	var files []string
	// The closing separator makes the walk follow a folder that is a symbolic link.
	root := folder + string(filepath.Separator)
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == root {
			return err
		}
		hidden := strings.HasPrefix(entry.Name(), ".")
		if hidden && entry.IsDir() {
			return fs.SkipDir
		}
		if !hidden && !entry.IsDir() {
			files = append(files, path)
		}
		return nil
	})
	return files, err
}
