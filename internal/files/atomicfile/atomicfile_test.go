package atomicfile_test

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/nocross-solver/nocross/internal/files/atomicfile"
)

func say(s string) func(io.Writer) error {
	return func(w io.Writer) error { _, err := io.WriteString(w, s); return err }
}

func wantFolder(t *testing.T, path, content string, entries int) {
	t.Helper()
	got, err := os.ReadFile(path)
	names, _ := os.ReadDir(filepath.Dir(path))
	if err != nil || string(got) != content || len(names) != entries {
		t.Errorf("the file holds %.20q (error %v) among %v; want %q among %d", got, err, names, content, entries)
	}
}

func TestAFailedWriteKeepsTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "f")
	if err := errors.Join(atomicfile.Check(path), atomicfile.Write(path, say("old"))); err != nil {
		t.Fatal(err)
	}
	fault := errors.New("halfway")
	err := atomicfile.Write(path, func(w io.Writer) error { return errors.Join(say(strings.Repeat("new", 1e5))(w), fault) })
	if !errors.Is(err, fault) {
		t.Errorf("got the error %v", err)
	}
	wantFolder(t, path, "old", 1)
}

func TestALinkAndItsTargetsPermissionsSurvive(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	if err := errors.Join(os.WriteFile(target, nil, 0o600), os.Symlink(target, link)); err != nil {
		t.Skip(err)
	}
	if err := atomicfile.Write(link, say("new")); err != nil {
		t.Fatal(err)
	}
	wantFolder(t, target, "new", 2)
	if info, _ := os.Stat(target); info.Mode().Perm() != 0o600 {
		t.Errorf("the permissions are now %v", info.Mode())
	}
}

func TestADanglingLinkIsFollowed(t *testing.T) {
	t.Chdir(t.TempDir())
	// The ".." is that of real/inner, and not of the shortcut to it.
	if err := errors.Join(os.MkdirAll("real/inner", 0o777), os.Symlink("real/inner", "shortcut"),
		os.Symlink("../target", "real/inner/link"), os.Symlink("shortcut/link", "first"), os.Symlink("loop", "loop")); err != nil {
		t.Skip(err)
	}
	if err := errors.Join(atomicfile.Check("first"), atomicfile.Write("first", say("new"))); err != nil {
		t.Fatal(err)
	}
	wantFolder(t, "real/target", "new", 2)
	if atomicfile.Check("loop") == nil || atomicfile.Write("loop", say("new")) == nil {
		t.Error("a link to itself passed for a file")
	}
}

func TestErrorsNameThePathAsGiven(t *testing.T) {
	path := filepath.Join(t.TempDir(), "missing", "f")
	for _, err := range []error{atomicfile.Check(path), atomicfile.Write(path, say("x"))} {
		if !errors.Is(err, fs.ErrNotExist) || !strings.HasPrefix(err.Error(), "cannot write "+path+": ") {
			t.Errorf("got the error %v", err)
		}
	}
	if err := atomicfile.Check(t.TempDir()); err == nil {
		t.Error("a folder passed for a file")
	}
}

func TestAFullDeviceIsAnError(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip(err)
	}
	if err := atomicfile.Write("/dev/full", say("x")); !errors.Is(err, syscall.ENOSPC) {
		t.Errorf("got the error %v", err)
	}
}
