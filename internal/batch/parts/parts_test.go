package parts_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/nocross-solver/nocross/internal/batch/parts"
)

func TestAllClaimsGetOneAnswer(t *testing.T) {
	dir := t.TempDir()
	var answers [8]string
	var claimants sync.WaitGroup
	for i := range answers {
		claimants.Go(func() {
			answer, err := parts.Claim(filepath.Join(dir, "_settings"), fmt.Append(nil, "claimant ", i))
			if answers[i] = string(answer); err != nil {
				t.Error(err)
			}
		})
	}
	claimants.Wait()
	for _, answer := range answers {
		if answer != answers[0] || !strings.HasPrefix(answer, "claimant ") {
			t.Fatalf("got %q", answers)
		}
	}
	if left, _ := os.ReadDir(dir); len(left) != 1 {
		t.Errorf("the folder holds %v", left)
	}
}

func TestOnlyWholePartsAreListed(t *testing.T) {
	dir := t.TempDir()
	err := errors.Join(parts.Write(dir, ".txt", []byte("abc")), parts.Write(dir, ".txt", []byte("abc")))
	for _, name := range []string{".unfinished.txt", "_settings.txt", "notes.md"} {
		err = errors.Join(err, os.WriteFile(filepath.Join(dir, name), nil, 0o666))
	}
	paths, listErr := parts.List(dir, ".txt")
	// The digest of "abc" is the first example of FIPS 180.
	if err != nil || listErr != nil || len(paths) != 1 || filepath.Base(paths[0]) != "part-ba7816bf8f01cfea414140de5dae2223.txt" {
		t.Fatalf("got %v, with the errors %v and %v", paths, err, listErr)
	}
	for content, want := range map[string]error{"abc": nil, "abd": parts.ErrChecksum} {
		if err := parts.Verify(paths[0], strings.NewReader(content)); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", content, err, want)
		}
	}
}
