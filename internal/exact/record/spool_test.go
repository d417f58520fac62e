package record

import (
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/work"
)

// overfill puts in lists until some have left the memory.
func overfill(s *spool) (lists map[span][]int64) {
	random := rand.New(rand.NewPCG(1, 1))
	for lists = map[span][]int64{}; s.flushed == 0; {
		list := make([]int64, 1+random.IntN(5000))
		for i := range list {
			list[i] = int64(random.Uint64()) >> random.IntN(16)
		}
		lists[s.put(list)] = list
	}
	return lists
}

func useTemporaryFolder(t *testing.T, folder string) {
	t.Setenv("TMPDIR", folder)
	t.Setenv("TMP", folder)
}

func TestASpoolGivesBackWhatLeftTheMemory(t *testing.T) {
	folder := t.TempDir()
	useTemporaryFolder(t, folder)
	var s spool
	for at, want := range overfill(&s) {
		if got := s.get(nil, at); !slices.Equal(got, want) {
			t.Fatalf("the list at %v has changed: %v", at, s.err)
		}
	}
	s.close()
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("the spool left %v behind", left)
	}
}

func TestASpoolWithNoFileFailsTheCertificate(t *testing.T) {
	useTemporaryFolder(t, filepath.Join(t.TempDir(), "missing"))
	r := New()
	defer r.Close()
	overfill(&r.spool)
	if err := r.Write(io.Discard, Claim{Nodes: 4}, work.Free()); !os.IsNotExist(err) {
		t.Error(err)
	}
}
