package kit

import (
	"context"
	"os"
	"path/filepath"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/heatmap"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// scoreFiles is the flag that names a heat-map, or a folder with one for each instance.
type scoreFiles string

func (s scoreFiles) apply(opts solve.Options) solve.Options {
	if s != "" {
		opts.EdgeScores = s.read
	}
	return opts
}

func (s scoreFiles) read(_ context.Context, in *tsp.Instance) (func(a, b int) float64, error) {
	path, err := s.find(filepath.Base(in.Name()))
	if err != nil {
		return nil, err
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, text.Fault(path, err)
	}
	defer f.Close()
	return heatmap.Read(f, path, in.Len())
}

func (s scoreFiles) find(name string) (string, error) {
	if !IsFolder(string(s)) {
		return string(s), nil
	}
	for _, extension := range []string{".npy", ".csv"} {
		path := filepath.Join(string(s), name+extension)
		if _, err := os.Stat(path); err == nil {
			return path, nil
		}
	}
	return "", input.At(string(s), 0, "the folder has neither %s.npy nor %[1]s.csv", name)
}

// CheckScoresOfSeveral refuses one heat-map for a run over several instances.
func (f *SolverFlags) CheckScoresOfSeveral() error {
	if f.scores != "" && !IsFolder(string(f.scores)) {
		return input.Errorf("for several instances, --edge-scores takes a folder that has NAME.npy or NAME.csv for each")
	}
	return nil
}

// IsFolder reports whether there is a folder at path.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
