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

// Write replaces the file at path with what fill writes; the writer is buffered. If that fails
// the old file stays. A symbolic link is followed, even to a file that is yet to be made, and a
// device or pipe is written in place.
func Write(path string, fill func(io.Writer) error) error { return realDisk().write(path, fill) }

// Create makes the file at path unless it exists, which is no error. Of several processes
// that create one path at once, the first wins.
func Create(path string, data []byte) error { return realDisk().create(path, data) }

func (d disk) write(path string, fill func(io.Writer) error) error {
	target, old, err := resolve(path)
	if err != nil {
		return describe(path, err)
	}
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
	if old != nil {
		_ = d.chmod(f, old.Mode().Perm()) // some file systems have no permissions
	}
	return describe(path, d.publish(f, target, os.Rename))
}

func (d disk) create(path string, data []byte) error {
	target, _, err := resolve(path)
	if err != nil {
		return describe(path, err)
	}
	f, err := createBeside(target)
	if err != nil {
		return describe(path, err)
	}
	defer discard(f)
	if _, err := f.Write(data); err != nil {
		return describe(path, err)
	}
	return describe(path, d.publish(f, target, d.renameUnlessTaken))
}

// Check reports whether Write could create path now. It leaves nothing behind.
func Check(path string) error {
	target, old, err := resolve(path)
	switch {
	case err != nil:
		return describe(path, err)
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

// resolve returns the file that path leads to, which need not exist, and its description if it does.
func resolve(path string) (string, fs.FileInfo, error) {
	info, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return "", nil, err // a loop of links, for one
	}
	for {
		next, notLink := os.Readlink(path)
		switch {
		case notLink != nil:
			return path, info, nil //nolint:nilerr // the chain of links ends here
		case filepath.IsAbs(next):
			path = next
		default:
			path = folderOf(path) + next
		}
	}
}

// folderOf returns path up to its last separator. Unlike filepath.Dir it does not clean
// the result, which would misread a ".." that follows a link.
func folderOf(path string) string {
	folder, _ := filepath.Split(path)
	return folder
}

// createBeside makes a hidden file in the target's folder, since a rename is atomic only within
// one file system. Unlike os.CreateTemp it leaves the permissions to the umask.
func createBeside(target string) (*os.File, error) {
	return os.OpenFile(folderOf(target)+".nocross-"+rand.Text()+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

func buffered(f *os.File, fill func(io.Writer) error) error {
	w := bufio.NewWriterSize(f, 64<<10)
	if err := fill(w); err != nil {
		return err
	}
	return w.Flush()
}

// discard drops a temporary file. After a rename both calls fail, harmlessly.
func discard(f *os.File) {
	_ = f.Close()
	_ = os.Remove(f.Name())
}

// describe words an error by the path that the caller knows, not by the temporary one.
func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		err = fault.Err
	} else if fault, ok := errors.AsType[*os.LinkError](err); ok {
		err = fault.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
