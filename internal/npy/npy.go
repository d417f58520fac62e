// Package npy reads NumPy's .npy and .npz files as tables of numbers. Only commands import it:
// a program that just solves carries no linear algebra.
package npy

import (
	"archive/zip"
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"codeberg.org/sbinet/npyio/npy"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// HeadSize is how much of a file [Recognise] wants to see.
const HeadSize = 512

const magic = "\x93NUMPY"

var (
	errDamaged = errors.New("the NumPy file is damaged or cut short")
	errPickle  = errors.New("this is a pickle, which could run code and is never read: save an array of numbers, with numpy.save")
)

// Recognise reports whether a file that starts so is for [Open]: an array, an archive of arrays,
// or a pickle, which Open refuses by name.
func Recognise(head []byte) bool {
	return bytes.HasPrefix(head, []byte(magic)) || strings.HasSuffix(firstMember(head), ".npy") || isPickle(head)
}

// isPickle knows the binary protocols, bare or in the archive that torch.save writes.
func isPickle(head []byte) bool {
	return len(head) > 1 && head[0] == 0x80 && 2 <= head[1] && head[1] <= 5 || strings.HasSuffix(firstMember(head), ".pkl")
}

// firstMember returns the name of the first file in a zip archive, and of any other file nothing.
func firstMember(head []byte) string {
	const lengthAt, nameAt = 26, 30
	if len(head) < nameAt || !bytes.HasPrefix(head, []byte("PK\x03\x04")) {
		return ""
	}
	return string(head[nameAt:min(len(head), nameAt+int(binary.LittleEndian.Uint16(head[lengthAt:])))])
}

// Open returns the one array of a .npy file, or all those of a .npz file. Their numbers are read later, from r.
func Open(r io.Reader) ([]Array, error) {
	buffered := bufio.NewReader(r)
	head, _ := buffered.Peek(HeadSize) // a fault is met again
	switch {
	case isPickle(head):
		return nil, errPickle
	case firstMember(head) != "":
		return openArchive(r, buffered)
	}
	reader, err := readHeader(buffered)
	if err != nil {
		return nil, err
	}
	return []Array{newArray("", reader, func() (*npy.Reader, error) { return reader, nil })}, nil
}

// openArchive reads a file in place, and the whole of anything else into memory.
func openArchive(source, fromStart io.Reader) ([]Array, error) {
	var at io.ReaderAt
	var size int64
	if f, ok := source.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			at, size = f, info.Size()
		}
	}
	if at == nil {
		all, err := io.ReadAll(io.LimitReader(fromStart, text.MaxSize+1))
		if err != nil {
			return nil, err
		}
		if len(all) > text.MaxSize {
			return nil, errors.New("from a pipe, an archive may have 256 MiB: name it as a file")
		}
		at, size = bytes.NewReader(all), int64(len(all))
	}
	archive, err := zip.NewReader(at, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written to disk
		return nil, errDamaged
	}
	var arrays []Array
	for _, member := range archive.File {
		name, isArray := strings.CutSuffix(member.Name, ".npy")
		if !isArray {
			continue
		}
		open := func() (*npy.Reader, error) { return openMember(member) }
		reader, err := open()
		if err != nil {
			return nil, fmt.Errorf("the array %s: %w", text.Quote(name), err)
		}
		arrays = append(arrays, newArray(name, reader, open))
	}
	return arrays, nil
}

func openMember(member *zip.File) (*npy.Reader, error) {
	r, err := member.Open() // which holds nothing but memory
	if err != nil {
		return nil, errDamaged
	}
	return readHeader(bufio.NewReader(&checked{r, member.UncompressedSize64}))
}

// checked holds back the last bytes of a member if its checksum is wrong. Package zip tells only
// those who read past the end, which a reader that knows the array's size never does.
type checked struct {
	io.Reader
	left uint64
}

func (c *checked) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.left -= uint64(n)
	if c.left == 0 && err == nil {
		_, err = io.Copy(io.Discard, c.Reader)
		if err == nil {
			err = io.EOF
		}
	}
	if errors.Is(err, zip.ErrChecksum) {
		return 0, err
	}
	return n, err
}

// readHeader guards the library, which trusts the length and the syntax of a header.
func readHeader(r *bufio.Reader) (reader *npy.Reader, err error) {
	const versionAt, lengthAt, longest = 6, 8, 1 << 16
	head, _ := r.Peek(lengthAt + 4)
	if len(head) < lengthAt+4 || head[versionAt] > 1 && binary.LittleEndian.Uint32(head[lengthAt:]) > longest {
		return nil, errDamaged
	}
	defer func() {
		if recover() != nil || err != nil {
			reader, err = nil, errDamaged
		}
	}()
	return npy.NewReader(r)
}
