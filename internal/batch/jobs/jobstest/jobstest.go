// Package jobstest gives tests instance files, and a store that shows what was lost or counted twice.
package jobstest

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"github.com/nocross-solver/nocross/internal/files/atomicfile"
	"github.com/nocross-solver/nocross/tsp"
)

// Files writes a different instance under each name, and returns the paths.
func Files(tb testing.TB, names ...string) []string {
	tb.Helper()
	dir := tb.TempDir()
	paths := make([]string, len(names))
	for i, name := range names {
		paths[i] = filepath.Join(dir, name+".tsp")
		in, err := tsp.New(name, tsp.Euc2D, []tsp.Point{{}, {X: 10}, {Y: float64(10 + i)}})
		if err == nil {
			err = atomicfile.Write(paths[i], in.Write)
		}
		if err != nil {
			tb.Fatal(err)
		}
	}
	return paths
}

// Result names the instance that was worked on.
type Result struct{ Name, Hash string }

// Identify is the least work that gives a Result.
func Identify(_ context.Context, in *tsp.Instance) (Result, error) {
	return Result{in.Name(), in.Hash()}, nil
}

// Store keeps results in memory. Unlike a real one, it keeps all the copies that it is given.
type Store struct {
	// Fault, if set, is what Commit returns, after it has dropped the pending results.
	Fault error

	mu        sync.Mutex
	pending   []Result
	committed map[string][]string // names by hash
}

// Has reports whether a result with this hash has been committed.
func (s *Store) Has(hash string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.committed[hash] != nil
}

// Add takes a result.
func (s *Store) Add(r Result) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.pending = append(s.pending, r)
	return nil
}

// Commit keeps the results that were added.
func (s *Store) Commit() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	pending := s.pending
	s.pending = nil
	if s.Fault != nil {
		return s.Fault
	}
	if s.committed == nil {
		s.committed = map[string][]string{}
	}
	for _, r := range pending {
		s.committed[r.Hash] = append(s.committed[r.Hash], r.Name)
	}
	return nil
}

// Want fails the test unless each name, and no other, was committed exactly once.
func (s *Store) Want(tb testing.TB, names ...string) {
	tb.Helper()
	s.mu.Lock()
	defer s.mu.Unlock()
	got := slices.Concat(slices.Collect(maps.Values(s.committed))...)
	slices.Sort(got)
	if !slices.Equal(got, slices.Sorted(slices.Values(names))) {
		tb.Errorf("the store has %v, want %v", got, names)
	}
}
