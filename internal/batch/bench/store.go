package bench

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/nocross-solver/nocross/internal/batch/parts"
	"github.com/nocross-solver/nocross/internal/input"
)

// The runs lie in a folder of their own, beside the reports.
const (
	runsFolder   = "runs"
	settingsFile = "_settings.json"
	partExt      = ".json"
)

// Store keeps a suite's trials, in a folder that other processes may add to, or only in memory.
// It is a jobs.Store.
type Store struct {
	dir      string // empty for memory
	variants []string
	suiteID  string

	mu      sync.Mutex
	trials  map[string]Trial // by hash
	pending []Trial
}

// settings is what must not differ within a folder.
type settings struct {
	Build    string        `json:"build"`
	Repeats  int           `json:"repeats"`
	Variants []VariantSpec `json:"variants"`
}

// part is the content of one file of trials.
type part struct {
	SuiteID string  `json:"suite"`
	Trials  []Trial `json:"trials"`
}

// OpenStore starts a store in dir, or goes on with the one that is there. It refuses the trials
// of another suite, and those of another build, whose times would say nothing about this one.
// With an empty dir, nothing is written.
func OpenStore(dir string, spec Spec, build string) (*Store, error) {
	want := settings{build, spec.Repeats, spec.Variants}
	if dir == "" {
		return newStore("", want), nil
	}
	if err := claim(filepath.Join(dir, runsFolder), want); err != nil {
		return nil, err
	}
	s, have, err := readStore(dir)
	if err != nil {
		return nil, err
	}
	if diff := parts.Differences(have, want); diff != "" {
		return nil, input.At(s.dir, 0, "these runs were made with other settings (%s): remove them, or use another folder", diff)
	}
	return s, s.load()
}

// ReadResults returns the trials that any build has stored in dir, and their variants.
// A variant's models are only digests.
func ReadResults(dir string) (Results, []VariantSpec, error) {
	s, have, err := readStore(dir)
	if err != nil {
		return Results{}, nil, err
	}
	results, err := s.Results()
	return results, have.Variants, err
}

func newStore(dir string, with settings) *Store {
	s := &Store{dir: dir, trials: map[string]Trial{}}
	for _, v := range with.Variants {
		s.variants = append(s.variants, v.Name)
	}
	return s
}

// claim gives a folder of runs its settings, unless it has some.
func claim(runs string, want settings) error {
	proposed, err := json.MarshalIndent(want, "", "  ")
	if err == nil {
		err = os.MkdirAll(runs, 0o777)
	}
	if err == nil {
		_, err = parts.Claim(filepath.Join(runs, settingsFile), proposed)
	}
	return err
}

// readStore returns the store in dir with its settings, and no trials yet.
func readStore(dir string) (_ *Store, have settings, err error) {
	path := filepath.Join(dir, runsFolder, settingsFile)
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, have, input.At(dir, 0, "this is not a folder that `nocross bench --out` has written: %w", err)
	}
	if err := json.Unmarshal(data, &have); err != nil {
		return nil, have, input.At(path, 0, "the settings are damaged: %w", err)
	}
	s := newStore(filepath.Dir(path), have)
	s.suiteID = fmt.Sprintf("%x", parts.KeyOf(string(data)))
	return s, have, nil
}

// load reads every part in the folder.
func (s *Store) load() error {
	paths, err := parts.List(s.dir, partExt)
	if err != nil {
		return err
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		if err := s.loadPart(path, data); err != nil {
			return input.At(path, 0, "%w; remove the file, and its instances will be run again", err)
		}
	}
	return nil
}

func (s *Store) loadPart(path string, data []byte) error {
	if err := parts.Verify(path, bytes.NewReader(data)); err != nil {
		return fmt.Errorf("the file is damaged: %w", err)
	}
	var p part
	if err := json.Unmarshal(data, &p); err != nil {
		return err
	}
	for _, t := range p.Trials {
		if p.SuiteID != s.suiteID || len(t.Runs) != len(s.variants) {
			return errors.New("the file belongs to another benchmark")
		}
		s.trials[t.Hash] = t
	}
	return nil
}

// Has reports whether the instance with this hash has been measured.
func (s *Store) Has(hash string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	_, ok := s.trials[hash]
	return ok
}

// Add takes a trial, which is on disk after the next Commit.
func (s *Store) Add(t Trial) error {
	if len(t.Runs) != len(s.variants) {
		return fmt.Errorf("the trial of %s has %d runs in place of %d", t.Name, len(t.Runs), len(s.variants))
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.trials[t.Hash] = t
	s.pending = append(s.pending, t)
	return nil
}

// Commit writes the pending trials as one part.
func (s *Store) Commit() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.dir != "" && len(s.pending) > 0 {
		data, err := json.Marshal(part{s.suiteID, s.pending})
		if err != nil {
			return err
		}
		if err := parts.Write(s.dir, partExt, data); err != nil {
			return err
		}
	}
	s.pending = nil
	return nil
}

// Results returns every trial, by size and then by name, with those that other shards have added.
func (s *Store) Results() (Results, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.dir != "" {
		if err := s.load(); err != nil {
			return Results{}, err
		}
	}
	trials := slices.SortedFunc(maps.Values(s.trials), func(a, b Trial) int {
		return cmp.Or(cmp.Compare(a.Nodes, b.Nodes), cmp.Compare(a.Name, b.Name), cmp.Compare(a.Hash, b.Hash))
	})
	return Results{s.variants, trials}, nil
}
