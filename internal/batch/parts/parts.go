// Package parts keeps results in a folder that many processes add to at once, with no lock.
//
// A part is a file that appears whole or not at all and never changes. It is named after the
// SHA-256 of its content, so writers need not agree on names and any damage shows.
package parts

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/atomicfile"
)

// ErrChecksum reports a part whose content is not the one it is named after.
var ErrChecksum = errors.New("its checksum does not match its name")

// Name returns the file name of the part with this content. ext includes the dot.
func Name(data []byte, ext string) string {
	sum := sha256.Sum256(data)
	return nameOf(sum[:], ext)
}

func nameOf(sum []byte, ext string) string {
	return "part-" + hex.EncodeToString(sum[:16]) + ext
}

// Write adds a part to dir.
func Write(dir, ext string, data []byte) error {
	return atomicfile.Write(filepath.Join(dir, Name(data, ext)), func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// List returns the paths of dir's files that end in ext, sorted. Like Arrow's dataset readers,
// it passes over names that start with a dot or an underscore, which covers unfinished writes.
func List(dir, ext string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	var paths []string
	for _, e := range entries {
		if name := e.Name(); strings.HasSuffix(name, ext) && name[0] != '.' && name[0] != '_' {
			paths = append(paths, filepath.Join(dir, name))
		}
	}
	return paths, nil
}

// Verify reads content to its end, and returns ErrChecksum unless it belongs at path.
func Verify(path string, content io.Reader) error {
	h := sha256.New()
	if _, err := io.Copy(h, content); err != nil {
		return err
	}
	if filepath.Base(path) != nameOf(h.Sum(nil), filepath.Ext(path)) {
		return ErrChecksum
	}
	return nil
}

// Claim creates the file at path with data unless it exists, and returns what it then holds.
// Of several processes that claim one path at once, all get the same answer.
func Claim(path string, data []byte) ([]byte, error) {
	if held, err := os.ReadFile(path); !errors.Is(err, fs.ErrNotExist) {
		return held, err
	}
	if err := atomicfile.Create(path, data); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}
