// Package text turns a file, however it was saved, into plain UTF-8 lines and numbers.
package text

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/nocross-solver/nocross/internal/input"
)

// MaxSize is the most bytes that a file may hold, before and after unpacking.
const MaxSize = 256 << 20

var errTooLarge = errors.New("the file is larger than the limit of 256 MiB")

// Read returns all of r as UTF-8 with "\n" for line ends. It unpacks gzip, and decodes UTF-16
// and Windows-1252. Errors blame the named file.
func Read(r io.Reader, file string) (string, error) {
	s, err := decode(r)
	if err != nil {
		return "", Fault(file, err)
	}
	if strings.Contains(s, "\r") {
		s = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(s)
	}
	// DOS programs end a file with Ctrl-Z.
	return strings.TrimRight(strings.TrimLeft(s, "\ufeff"), "\x1a"), nil
}

// Fault words a failure to open or read a file as bad input.
func Fault(file string, err error) error {
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	return input.At(file, 0, "%w", err)
}

func decode(r io.Reader) (string, error) {
	if f, ok := r.(interface{ Stat() (fs.FileInfo, error) }); ok {
		if info, err := f.Stat(); err == nil && info.Size() > MaxSize {
			return "", errTooLarge
		}
	}
	s, err := unpack(r)
	if err != nil {
		return "", err
	}
	if err := refuseArchive(s); err != nil {
		return "", err
	}
	if enc := encodingOf(s); enc != nil {
		if s, err = slurp(enc.NewDecoder().Reader(strings.NewReader(s))); err != nil {
			return "", err
		}
	}
	if strings.Contains(s, "\x00") {
		return "", errors.New("this is not a text file: it holds zero bytes")
	}
	return s, nil
}

func unpack(r io.Reader) (string, error) {
	buffered := bufio.NewReader(r)
	magic, err := buffered.Peek(2)
	if err != nil && !errors.Is(err, io.EOF) {
		return "", err
	}
	if !bytes.Equal(magic, []byte{0x1f, 0x8b}) {
		return slurp(buffered)
	}
	var s string
	unzipped, err := gzip.NewReader(buffered)
	if err == nil {
		s, err = slurp(unzipped)
	}
	if err != nil && !errors.Is(err, errTooLarge) {
		return "", errors.New("the gzip file is damaged or cut short: " + err.Error())
	}
	return s, err
}

// slurp reads in chunks and joins them last, so that an endless stream costs MaxSize and no more.
func slurp(r io.Reader) (string, error) {
	var chunks [][]byte
	total := 0
	for chunk := make([]byte, 0, 16<<10); ; {
		n, err := r.Read(chunk[len(chunk):cap(chunk)])
		chunk, total = chunk[:len(chunk)+n], total+n
		switch {
		case total > MaxSize:
			return "", errTooLarge
		case errors.Is(err, io.EOF):
			var all strings.Builder
			all.Grow(total)
			for _, c := range append(chunks, chunk) {
				all.Write(c)
			}
			return all.String(), nil
		case err != nil:
			return "", err
		case len(chunk) == cap(chunk):
			chunks = append(chunks, chunk)
			chunk = make([]byte, 0, min(total, 4<<20))
		}
	}
}

func refuseArchive(s string) error {
	switch {
	case strings.HasPrefix(s, "PK\x03\x04"), strings.HasPrefix(s, "\xd0\xcf\x11\xe0"):
		return errors.New("this is a workbook or a zip archive: save the sheet as CSV, or unpack the archive")
	case strings.HasPrefix(s, "\xfd7zXZ"), strings.HasPrefix(s, "\x28\xb5\x2f\xfd"), strings.HasPrefix(s, "BZh91AY"):
		return errors.New("the file is compressed, and not with gzip: unpack it first")
	}
	return nil
}

// encodingOf returns nil for UTF-8. UTF-16 with no byte-order mark shows in its zero bytes,
// since these files are mostly digits.
func encodingOf(s string) encoding.Encoding {
	var zeros [2]int
	head := s[:min(len(s), 512)]
	for i := range len(head) {
		if head[i] == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case strings.HasPrefix(s, "\xff\xfe"), zeros[1] > len(head)/4 && zeros[0] < zeros[1]/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case strings.HasPrefix(s, "\xfe\xff"), zeros[0] > len(head)/4 && zeros[1] < zeros[0]/4:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case !utf8.ValidString(s):
		return charmap.Windows1252
	}
	return nil
}
