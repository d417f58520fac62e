// Package atomicfile writes a file whole or not at all: a reader, or a run that follows a
// crash, sees the old content or the new and never a part.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Write replaces the file at path with what fill writes; the writer is buffered. On any error
// the old file stays. A symbolic link is followed, and a device or pipe is written in place.
func Write(path string, fill func(io.Writer) error) error {
	target, old := resolve(path)
	if isStream(path, old) {
		f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return describe(path, err)
		}
		return describe(path, errors.Join(buffered(f, fill), f.Close()))
	}
	f, err := createBeside(target)
	if err != nil {
		return describe(path, err)
	}
	defer discard(f)
	if err := buffered(f, fill); err != nil {
		var fault *fs.PathError
		if errors.As(err, &fault) && fault.Path == f.Name() {
			return describe(path, fault)
		}
		return err
	}
	return describe(path, publish(f, target, old))
}

// Check reports whether Write could create path now. It leaves nothing behind.
func Check(path string) error {
	target, old := resolve(path)
	switch {
	case old != nil && old.IsDir():
		return describe(path, errors.New("it is a folder"))
	case isStream(path, old):
		return nil
	}
	f, err := createBeside(target)
	if err != nil {
		return describe(path, err)
	}
	discard(f)
	return nil
}

// isStream includes /dev/stdout and its kin, which lead to a regular file when the shell redirects them.
func isStream(path string, info fs.FileInfo) bool {
	return info != nil && (!info.Mode().IsRegular() || strings.HasPrefix(path, "/dev/std") || strings.HasPrefix(path, "/dev/fd/"))
}

// resolve returns the file that path leads to, and its description if it exists.
func resolve(path string) (string, fs.FileInfo) {
	info, err := os.Stat(path)
	if err != nil {
		return path, nil
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target, info
	}
	return path, info
}

// createBeside makes a hidden file in the target's folder, since a rename is atomic only within
// one file system. Unlike os.CreateTemp it leaves the permissions to the umask.
func createBeside(target string) (*os.File, error) {
	name := filepath.Join(filepath.Dir(target), ".nocross-"+rand.Text()+".tmp")
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

func buffered(f *os.File, fill func(io.Writer) error) error {
	w := bufio.NewWriterSize(f, 64<<10)
	if err := fill(w); err != nil {
		return err
	}
	return w.Flush()
}

func publish(f *os.File, target string, old fs.FileInfo) error {
	if old != nil {
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	if err := f.Sync(); err != nil {
		return err
	}
	if err := f.Close(); err != nil {
		return err
	}
	return os.Rename(f.Name(), target)
}

// discard drops a temporary file. After publish both calls fail, harmlessly.
func discard(f *os.File) {
	_ = f.Close()
	_ = os.Remove(f.Name())
}

// describe words an error by the path that the caller knows, not by the temporary one.
func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	var pathErr *fs.PathError
	var linkErr *os.LinkError
	switch {
	case errors.As(err, &pathErr):
		err = pathErr.Err
	case errors.As(err, &linkErr):
		err = linkErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
